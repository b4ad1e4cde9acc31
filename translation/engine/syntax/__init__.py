"""From the readings of words to phrases and clauses."""

from translation.engine.syntax.sentences import parse

__all__ = ["parse"]
