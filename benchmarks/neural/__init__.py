"""Makes the shipped neural model, and measures it."""
