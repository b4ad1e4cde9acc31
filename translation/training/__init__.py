"""Training the learned models on a corpus: dev scores before and after, putting them in use, and undoing."""
