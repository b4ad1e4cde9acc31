"""The general English trigram model that comes with pocketsphinx."""

import math
import threading
from functools import cache
from typing import Any

from translation.engine.ngram.model import UNKNOWN_SCORE, History, LanguageModel

_LOG_BASE = math.log(1.0001)
_NEVER = -1000.0  # pocketsphinx gives a word that it lacks a score far below this


class _BundledModel(LanguageModel):
    def __init__(self) -> None:
        super().__init__(order=3)
        self._model: Any = None
        # pocketsphinx keeps the last history's back-off weights inside the model.
        self._lock = threading.Lock()

    def knows(self, word: str) -> bool:
        return self.log_probability(word) != UNKNOWN_SCORE

    def _look_up(self, word: str, history: History) -> float:
        with self._lock:
            if self._model is None:
                import pocketsphinx

                path = pocketsphinx.get_model_path("en-us/en-us.lm.bin")
                self._model = pocketsphinx.NGramModel.readfile(path)
            score: float = self._model.prob([word, *reversed(history)]) * _LOG_BASE
        return score if score > _NEVER else UNKNOWN_SCORE


@cache
def bundled_model() -> LanguageModel:
    """The one shared instance. Its file is read at the first look-up."""
    return _BundledModel()
