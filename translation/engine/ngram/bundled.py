"""The general English trigram model: CMU Sphinx's, which `benchmarks/english_model.py` wrote in this format.

The file is a line of JSON, which gives each array's place, and then the arrays, in little-endian order. Words
are numbered from the commonest. Each word's followers are sorted, so a look-up is a binary search in a file
that all processes share.
"""

import json
import mmap
from bisect import bisect_left
from functools import cache, cached_property
from pathlib import Path
from typing import Any, NamedTuple

from translation.engine.ngram.model import UNKNOWN_SCORE, History, LanguageModel

PATH = Path(__file__).with_name("data") / "english.trigrams"


class Tables(NamedTuple):
    """`X_starts[n]` to `X_starts[n + 1]` are the rows of X that belong to word, or context, number n."""

    words: Any  # in the file, a line each; once loaded, each word's number
    word_scores: Any
    word_backoffs: Any
    bigram_starts: Any
    bigram_words: Any
    bigram_scores: Any  # this and the next two of its kind are bytes that index `levels`
    context_starts: Any  # a context is two words that begin a trigram
    context_words: Any
    context_backoffs: Any
    trigram_starts: Any
    trigram_words: Any
    trigram_scores: Any
    score_levels: Any
    backoff_levels: Any


class _BundledModel(LanguageModel):
    def __init__(self) -> None:
        super().__init__(order=3)

    @cached_property
    def _tables(self) -> Tables:
        with PATH.open("rb") as file:
            places = json.loads(file.readline())
            content = memoryview(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ))
        arrays = {name: content[start:end].cast(kind) for name, (kind, start, end) in places.items()}
        words = str(arrays.pop("words"), "utf-8").split("\n")
        return Tables(words=dict(zip(words, range(len(words)), strict=True)), **arrays)

    def knows(self, word: str) -> bool:
        return word in self._tables.words

    def _look_up(self, word: str, history: History) -> float:
        tables = self._tables
        if (number := tables.words.get(word)) is None:
            return UNKNOWN_SCORE
        if not history or (last := tables.words.get(history[-1])) is None:
            return float(tables.word_scores[number])
        backoff = 0.0
        if len(history) > 1 and (first := tables.words.get(history[-2])) is not None:
            context = _find(tables.context_starts, tables.context_words, first, last)
            if context is not None:
                if (row := _find(tables.trigram_starts, tables.trigram_words, context, number)) is not None:
                    return float(tables.score_levels[tables.trigram_scores[row]])
                backoff = tables.backoff_levels[tables.context_backoffs[context]]
        if (row := _find(tables.bigram_starts, tables.bigram_words, last, number)) is not None:
            return float(backoff + tables.score_levels[tables.bigram_scores[row]])
        return float(backoff + tables.word_backoffs[last] + tables.word_scores[number])


def _find(starts: Any, words: Any, before: int, word: int) -> int | None:
    end = starts[before + 1]
    row = bisect_left(words, word, starts[before], end)
    return row if row < end and words[row] == word else None


@cache
def bundled_model() -> LanguageModel:
    """The one shared instance. Its file is opened at the first look-up."""
    return _BundledModel()
