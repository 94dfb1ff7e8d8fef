"""Blends: one phase-equilibrium solver over a cubic or over CoolProp's mixture model."""
