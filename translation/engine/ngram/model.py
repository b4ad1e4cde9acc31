"""The interface of an n-gram model. Every score is a natural logarithm: higher is likelier."""

import math
import re
from abc import ABC, abstractmethod
from collections.abc import Iterable
from functools import lru_cache

History = tuple[str, ...]  # the words before, in reading order

START, END, UNKNOWN = "<s>", "</s>", "<unk>"
UNKNOWN_SCORE = math.log(1e-8)  # nine in ten of the bundled model's words are likelier
WORD = re.compile(r"\d+(?:[.,:]\d+)+|[^\W_]+(?:['’][^\W_]+)*")


def english_words(text: str) -> tuple[str, ...]:
    """The words as a model knows them: in lower case, without punctuation."""
    return tuple(word.lower().replace("’", "'") for word in WORD.findall(text))


def english_stem(word: str) -> str:
    """Crude, but it joins govern, governs and government, which matters more in a small corpus."""
    word = word.lower().removesuffix("'s")
    return (word.removesuffix("s") if len(word) > 3 else word)[:5]


class LanguageModel(ABC):
    """Safe to share between threads. Single words are given as `english_words` returns them."""

    def __init__(self, order: int) -> None:
        self.order = order
        self._cached = lru_cache(maxsize=1 << 17)(self._look_up)

    @abstractmethod
    def _look_up(self, word: str, history: History) -> float: ...

    @abstractmethod
    def knows(self, word: str) -> bool: ...

    def log_probability(self, word: str, history: History = ()) -> float:
        return self._cached(word, self._recent(history))

    def extend(self, history: History, words: Iterable[str]) -> tuple[float, History]:
        """The score of `words` after `history`, and the history that they leave."""
        total, history = 0.0, self._recent(history)
        for word in words:
            total += self._cached(word, history)
            history = self._recent((*history, word))
        return total, history

    def score(self, sentence: str) -> float:
        """The log-probability of a whole sentence, its end included. It favours shorter sentences."""
        return self.extend((START,), (*english_words(sentence), END))[0]

    def perplexity(self, sentences: Iterable[str]) -> float | None:
        """Per word and sentence end, over the sentences that have words; None if none has."""
        total, count = 0.0, 0
        for sentence in sentences:
            if words := english_words(sentence):
                total += self.extend((START,), (*words, END))[0]
                count += len(words) + 1
        return math.exp(-total / count) if count else None

    def _recent(self, history: History) -> History:
        return history[1 - self.order :] if self.order > 1 else ()
