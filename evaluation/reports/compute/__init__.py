"""Read a campaign or a corpus, and compute its figures with `evaluation.stats`."""
