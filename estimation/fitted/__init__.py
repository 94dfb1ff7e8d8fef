"""Tb, Tc and Pc by Gaussian processes on the structure."""
