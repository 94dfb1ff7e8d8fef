"""A result with some of its inputs changed."""
