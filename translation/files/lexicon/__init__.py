"""The lexicon in files: import, export, and the shipped lexemes."""
