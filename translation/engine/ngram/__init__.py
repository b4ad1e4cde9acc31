"""English n-gram models: the bundled trigram, and others trained from text or read from ARPA."""

from translation.engine.ngram.arpa import ArpaModel
from translation.engine.ngram.bundled import bundled_model
from translation.engine.ngram.model import (
    END,
    START,
    WORD,
    History,
    LanguageModel,
    english_stem,
    english_words,
)
from translation.engine.ngram.training import read_model, train_model

__all__ = [
    "END",
    "START",
    "WORD",
    "ArpaModel",
    "History",
    "LanguageModel",
    "bundled_model",
    "english_stem",
    "english_words",
    "read_model",
    "train_model",
]
