"""How far a model may be off, and the same model with other constants."""
