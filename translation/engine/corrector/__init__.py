"""Repairs noisy English with phrases from other English text, after Chatterjee (2011, arXiv:1105.4318)."""

from translation.engine.corrector.correction import METHODS, Change, Correction, Corrector
from translation.engine.corrector.nearness import DISTANCES
from translation.engine.corrector.phrases import Phrases, read_phrases, train_phrases

__all__ = [
    "DISTANCES",
    "METHODS",
    "Change",
    "Correction",
    "Corrector",
    "Phrases",
    "read_phrases",
    "train_phrases",
]
