"""Generating molecules, and sifting them down to a ranking."""
