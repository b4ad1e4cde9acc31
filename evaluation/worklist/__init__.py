"""From ratings to the lexicon. Nothing here gives out a rater's name or a single score."""
