"""The English words and the names that comments are known to hold, in the ways that people type them."""

import math
import re
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache

from rapidfuzz import process
from rapidfuzz.distance import OSA

from translation.engine.transliteration.model import bare, tidy, typed_sounds, unstretched
from translation.engine.transliteration.tables import read_table

COMMENT_TOKENS = 330_000
DISCOUNT = 0.7
RESPELT_COST = 4.0  # it sounds like a listed spelling: gothabaya for gotabhaya
MISTYPED_COST = 6.0
MIN_RESPELT = 4
MIN_MISTYPED = 6
_STRETCHED = re.compile(r"(.)\1\1+")


def foreign_key(text: str) -> str:
    return _STRETCHED.sub(r"\1\1", bare(text))


def _sound(key: str) -> str:
    return typed_sounds(tidy(key))[0]


class Foreign:
    def __init__(self) -> None:
        self._listed: dict[str, dict[str, float]] = {}
        totals: Counter[str] = Counter()
        for row in read_table("learned/foreign"):
            count = int(row["count"])
            self._listed.setdefault(row["typed"], {})[row["english"]] = _cost(count)
            totals[row["english"]] += count
        self._costs = {word: _cost(count) for word, count in totals.items()}
        self._by_sound: dict[str, str] = {}
        for key, words in self._listed.items():
            for word in words if len(key) >= MIN_RESPELT else ():
                rival = self._by_sound.setdefault(sound := _sound(key), word)
                if totals[word] > totals[rival]:
                    self._by_sound[sound] = word
        self._long = [sound for sound in self._by_sound if len(sound) >= MIN_MISTYPED - 1]
        self.words = lru_cache(maxsize=20_000)(self._words)

    def listed(self, text: str) -> dict[str, float]:
        return self._listed.get(foreign_key(text), {})

    def _words(self, text: str) -> dict[str, float]:
        """The words that were typed so, or that sound so, with their costs. A name has a capital."""
        key = foreign_key(text)
        listed = self._listed.get(key, {})
        if not listed and (key[-1:] not in "aeiou" or _STRETCHED.search(text)):  # plzz and sooo, but not thee
            listed = self._listed.get(unstretched(key), {})
        if listed or len(key) < MIN_RESPELT:
            return listed
        word = self._by_sound.get(_sound(key))
        return {word: self._costs[word] + RESPELT_COST} if word else {}

    def mistyped(self, text: str) -> Iterator[tuple[str, float]]:
        key = foreign_key(text)
        if len(key) >= MIN_MISTYPED:
            sound = _sound(key)
            for near, _, _ in process.extract(sound, self._long, scorer=OSA.distance, score_cutoff=1):
                if near[0] == sound[0]:
                    yield self._by_sound[near], self._costs[self._by_sound[near]] + MISTYPED_COST


def _cost(count: int) -> float:
    return math.log(COMMENT_TOKENS / (count - DISCOUNT))


@lru_cache(maxsize=1)
def foreign() -> Foreign:
    return Foreign()
