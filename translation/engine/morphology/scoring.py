"""Turns parses into ranked readings: the cost of the letters, plus the rarity of the word and of the parse."""

import math
from collections.abc import Iterable, Mapping
from functools import lru_cache

from translation.engine.lexicon import Lexeme, Origin
from translation.engine.morphology.index import Parse
from translation.engine.morphology.paradigms import spelled
from translation.engine.script.counts import WordCounts, frequency_cost
from translation.engine.words import Features, Reading

MARGIN = 7.5
MOST_READINGS = 8
DICTIONARY_COST = 2.0
WRITTEN_COST = 0.7  # Singlish is mostly speech, while the counts are mostly news
PRONOUN_BONUS = 1.5  # and talk is about "I" and "you"
UNSEEN_SHARE = 0.02  # of a headword's count, which any of its forms is allowed though unattested
LEAST_HEADWORD_COUNT = 100  # a word that someone put in the lexicon is in use
PHRASE_SHARE = 0.3  # of its rarest word's count


class Scorer:
    def __init__(self, counts: WordCounts) -> None:
        self.count = lru_cache(maxsize=50_000)(counts.count_letters)
        self._headword_count = lru_cache(maxsize=50_000)(self._count_headword)

    def _count_phrase(self, letters: str) -> float:
        """The counts are of single words, so a phrase is judged by its rarest."""
        words = letters.split()
        if len(words) == 1:
            return self.count(letters)
        return max(self.count("".join(words)), PHRASE_SHARE * min(map(self.count, words), default=0))

    def _count_headword(self, lexeme: Lexeme) -> float:
        count = self._count_phrase(spelled(lexeme.sinhala))
        if lexeme.origin is not Origin.CURATED:
            return count + 5
        # The news seldom uses a verb's spoken present, which is its headword.
        return count * (4 if lexeme.pos == "VERB" else 1) + LEAST_HEADWORD_COUNT

    def cost(self, parse: Parse, attested: Mapping[str, int] | None, latin: bool) -> float:
        """`attested` holds the counts of all words of this sound, where they are already at hand."""
        if attested is None or " " in parse.letters:
            count = self._count_phrase(parse.letters)
        else:
            count = attested.get(parse.letters, 0)
        headword = self._headword_count(parse.lexeme)
        # A form much commoner than its headword owes its count to some other word.
        borrowed = min(math.log(count / headword) / 2, 3.0) if count > headword else 0.0
        return (
            frequency_cost(count + UNSEEN_SHARE * headword * math.exp(-parse.cost))
            + parse.cost
            + borrowed
            + WRITTEN_COST * (parse.written and latin)
            - PRONOUN_BONUS * (latin and parse.lexeme.pos == "PRON" and bool(parse.lexeme.animacy))
            + DICTIONARY_COST * (parse.lexeme.origin is not Origin.CURATED)
        )


def ranked(readings: Iterable[Reading]) -> list[Reading]:
    """The cheapest reading of each analysis, best first, as far as they are plausible."""
    best: dict[tuple[Lexeme, Features], Reading] = {}
    ordered = sorted(readings, key=lambda reading: reading.cost)
    for reading in ordered:
        if reading.cost > ordered[0].cost + MARGIN or len(best) == MOST_READINGS:
            break
        best.setdefault((reading.lexeme, reading.features), reading)
    return list(best.values())
