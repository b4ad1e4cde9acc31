"""Word-to-word translation tables learned from sentence pairs, by IBM Models 1 and 2."""

from translation.engine.alignment.model import Alignment
from translation.engine.alignment.suggesting import Suggestion, suggestions
from translation.engine.alignment.training import train_alignment

__all__ = ["Alignment", "Suggestion", "suggestions", "train_alignment"]
