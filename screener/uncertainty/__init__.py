"""From the doubt in a model to the doubt in a result, and what would lessen it."""
