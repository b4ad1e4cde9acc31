"""The linguist's admin. Every process imports it, so it loads the analyser only inside functions."""

from translation.corpus.admin import corpora, lexemes, suggestions

__all__ = ["corpora", "lexemes", "suggestions"]
