"""Imports and exports of corpora, outputs and the lexicon."""
