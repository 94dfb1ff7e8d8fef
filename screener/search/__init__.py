"""The search over all blends of a pool of refrigerants."""
