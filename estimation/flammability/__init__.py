"""A screening estimate of whether a fluid burns. It is no safety classification."""
