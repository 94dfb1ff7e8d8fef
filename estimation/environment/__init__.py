"""What a fluid does in the atmosphere, and what the law says of it."""
