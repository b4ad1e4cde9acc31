"""Finds the Sinhala words that one typed word may be: by sound, then as chat spelling, then as a typo."""

import math
from collections.abc import Iterable, Mapping
from operator import attrgetter, itemgetter

from rapidfuzz.distance import Levenshtein

from translation.engine.morphology.index import Parse, StemIndex, spaced
from translation.engine.morphology.paradigms import spelled
from translation.engine.morphology.scoring import MARGIN, Scorer
from translation.engine.transliteration import model
from translation.engine.transliteration.counts import CORPUS_TOKENS, Count, WordCounts, frequency_cost
from translation.engine.transliteration.letters import folded, romanize, skeleton, sounds, write
from translation.engine.transliteration.typing_model import typing_cost
from translation.engine.transliteration.typos import (
    near_sounds,
    nearest_sounds,
    other_vowels,
    restored_vowels,
)
from translation.engine.transliteration.unattested import (
    UNATTESTED_COST,
    likeliest_letters,
    unattested_in_chat,
)

MAX_NEAR_WORDS = 6
SURE_LETTERS = 2.5  # a known word typed this closely ends the search
SURE_COST = 16.0
TYPO_SEARCH_COST = 16.5
LISTED_SPELLING_COST = 10.0
LOOSE_LETTERS = 4.0
RARE_COST = 13.5
LONG_SHOT_WEIGHT = 0.6
ROUGH_EDITS = (13, 40, 28)  # tenths of a cost, for a letter that was left out, added or changed
NEAR_MARGIN = 2.5
MIN_NEAR_COST = 2.5
COMMON_COST = 8.0
COMMON_ALLOWANCE = 2.0
NEW_WORD_COST = 15.0
MIN_NEW_WORD_COST = 18.5
SEQUENCE_WEIGHT = 0.4
NEVER = 1e9


class Search:
    """`candidates` prices each word, and `known` each parse, for one register."""

    def __init__(self, typed: str, index: StemIndex, counts: WordCounts, scorer: Scorer) -> None:
        self.typed = typed
        self.keys = model.typed_sounds(typed)
        self.scorer = scorer
        self.candidates: dict[str, float] = {}
        self.known: list[tuple[float, str, Parse]] = []
        self.best = self.best_known = NEVER
        self.sure = False
        self._index = index
        self._counts = counts
        self._attested: Mapping[str, Count] = {}
        self._typing: dict[str, float] = {}

    def typing(self, letters: str) -> float:
        if letters not in self._typing:
            self._typing[letters] = typing_cost(self.typed, letters, self.scorer.spoken)
        return self._typing[letters]

    def spelling(self, letters: str, parse: Parse) -> str:
        """Formal text keeps the typist's spacing. Chat is put into standard spelling, with its spaces."""
        if not self.scorer.spoken or letters != parse.letters.replace(" ", ""):
            return write(letters)
        if not parse.lexeme.spellings:
            return spaced(parse)
        alike = (
            other
            for _, word, other in self.known
            if other.lexeme is parse.lexeme
            and other.features == parse.features
            and folded(word) == folded(letters)
        )
        return spaced(min(alike, key=attrgetter("cost")))

    def is_loose(self, letters: str, cost: float) -> bool:
        """Whether reading the typed word as these letters is a guess."""
        return cost > SURE_COST and self.typing(letters) > LOOSE_LETTERS

    def by_sound(self) -> None:
        # Chat leaves out a last a more often than any other: oyat, kiyal.
        keys = self.keys if self.typed[-1] in "aeiou" else (*self.keys, self.keys[0] + "a")
        self._attested = self._counts.by_sound(keys)
        self._add_parses([parse for key in keys for parse in self._index.parse(key)], self._attested)
        self._add_listed()
        for letters, count in self._attested.items():
            if self._rarity(letters, count) < self.best + MARGIN / 2:
                self._add_attested(letters, count)

    def further(self, rival: float) -> None:
        """Tries chat spellings, which drop vowels, and then typos. `rival` is the word's cost as English."""
        self._add_near(self._counts.by_skeleton(set(map(skeleton, self.keys)), self._least(rival)), rival)
        if self.sure:
            return
        if min(self.best_known, rival) > SURE_COST:
            keys = [*restored_vowels(self.typed), *(other_vowels(self.keys[0]) if self.scorer.spoken else ())]
            self._add_parses([parse for key in keys for parse in self._index.parse(key)], None)
        best = self.best_known if self.scorer.spoken else self.best
        if min(best, rival) > TYPO_SEARCH_COST and len(self.keys[0]) > 3:
            self._add_near(self._counts.by_sound(self._mistyped(), self._least(rival)), rival)
        if self.best > UNATTESTED_COST:
            # Spelling it well is slow, and is wasted where it will not be read as a new word.
            is_needless = min(rival, self.best_known) < unattested_in_chat(self.typed) + 1
            self._offer(*self.as_new_word(quickly=is_needless and self.scorer.spoken))

    def _mistyped(self) -> Iterable[str]:
        sound = self.keys[0]
        if not self.scorer.spoken:
            return near_sounds(sound)
        starts = "aei" if sound[0] in "aei" else sound[0]
        return [near for start in starts for near in nearest_sounds(sound, self._counts.common_sounds(start))]

    def as_new_word(self, quickly: bool = False) -> tuple[str, float]:
        if quickly:
            letters = model.transliterate(self.typed)
            return letters, unattested_in_chat(letters)
        letters, cost = likeliest_letters(self.typed, self._counts.sequences)
        if self.scorer.spoken:
            return letters, unattested_in_chat(letters)
        return letters, max(MIN_NEW_WORD_COST, NEW_WORD_COST + SEQUENCE_WEIGHT * cost)

    def cost_in_writing(self) -> float:
        """What the counts alone make of the word, which is enough to tell the registers apart."""
        costs = (
            frequency_cost(count.written) + self._typing[letters]
            for letters, count in self._attested.items()
            if letters in self._typing and count.written
        )
        return min(costs, default=NEVER)

    def _rarity(self, letters: str, count: Count) -> float:
        return frequency_cost(self.scorer.scaled(letters, count))

    def _least(self, rival: float) -> float:
        """The count that a loosely typed word needs, to be worth a look."""
        rarest = max(min(self._limit(rival), 30.0) - MIN_NEAR_COST, COMMON_COST)
        return CORPUS_TOKENS * math.exp(-rarest)

    def _limit(self, rival: float) -> float:
        """A dearer word would not be among the likely readings."""
        unknown = self.scorer.as_unknown(self.best) if self.scorer.spoken else self.best
        return min(self.best_known, unknown, rival) + NEAR_MARGIN

    def _priced(self, letters: str, rarity: float) -> float:
        """A rare word that is also loosely typed is more often a chance likeness to some other word."""
        typing = self.typing(letters)
        is_long_shot = typing > LOOSE_LETTERS and rarity > RARE_COST
        return rarity + typing + (LONG_SHOT_WEIGHT * (typing - LOOSE_LETTERS) if is_long_shot else 0.0)

    def _offer(self, letters: str, cost: float) -> None:
        if cost < self.candidates.get(letters, NEVER):
            self.candidates[letters] = cost
            self.best = min(self.best, cost)

    def _add(self, parse: Parse, letters: str, cost: float) -> None:
        self.known.append((cost, letters, parse))
        self.best_known = min(self.best_known, cost)
        self._offer(letters, cost)

    def _add_attested(self, letters: str, count: Count) -> None:
        self._offer(letters, self._priced(letters, self._rarity(letters, count)))

    def _add_parses(self, parses: list[Parse], attested: Mapping[str, Count] | None) -> None:
        priced = zip(self.scorer.costs(parses, attested), parses, strict=True)
        for cost, parse in sorted(priced, key=itemgetter(0)):
            if cost > self.best_known + MARGIN:
                break
            letters = parse.letters.replace(" ", "")
            self._add(parse, letters, self._priced(letters, cost))
            self.sure = self.sure or (self.typing(letters) < SURE_LETTERS and cost < SURE_COST)

    def _add_near(self, attested: Mapping[str, Count], rival: float) -> None:
        """Aligning is slow, so only the words that are common and close in sound get that far."""
        limit = self._limit(rival)
        rough = []
        for letters, count in attested.items():
            cost = self._rarity(letters, count)
            # Context may yet speak for a very common word: enna for ඉන්න.
            allowance = COMMON_ALLOWANCE if cost < COMMON_COST else 0.0
            if cost + MIN_NEAR_COST < limit + allowance and letters not in self._typing:
                edits = (Levenshtein.distance(self.keys[0], s, weights=ROUGH_EDITS) for s in sounds(letters))
                rough.append((cost + 1 + min(edits) / 10 - allowance, allowance, letters))
        for estimate, allowance, letters in sorted(rough)[:MAX_NEAR_WORDS]:
            if estimate > self._limit(rival):
                break
            self._add_attested(letters, attested[letters])
            if self.candidates[letters] < self._limit(rival) + allowance:
                parses = self._index.parse(sounds(letters)[0])
                alike = [p for p in parses if folded(p.letters.replace(" ", "")) == folded(letters)]
                self._add_parses(alike, None)

    def _add_listed(self) -> None:
        """A Singlish spelling that the lexicon lists stands for the headword, with or without an ending."""
        listed = self._index.spelt_in_latin
        for lexeme in listed(self.typed) or listed(model.unstretched(self.typed)):
            headword = spelled(lexeme.sinhala)
            parses = self._index.parse(sounds(headword)[0])
            parses = [parse for parse in parses if parse.lexeme is lexeme and parse.letters == headword]
            for cost, parse in zip(self.scorer.costs(parses), parses, strict=True):
                # iskole is listed for ඉස්කෝලය, but it spells that word's form ඉස්කෝලේ.
                spelt = (
                    letters
                    for _, letters, other in self.known
                    if (other.lexeme, other.features) == (lexeme, parse.features)
                    and self.typing(letters) < SURE_LETTERS
                )
                self._add(parse, next(spelt, headword), min(cost + 0.5, LISTED_SPELLING_COST + parse.cost))
                self.sure = True
        for at in range(3, len(self.typed)):
            for lexeme in listed(self.typed[:at]):
                respelled = model.tidy(model.bare(romanize(lexeme.sinhala)) + self.typed[at:])
                keys = model.typed_sounds(respelled)
                parses = [parse for key in keys for parse in self._index.parse(key) if parse.lexeme is lexeme]
                for cost, parse in zip(self.scorer.costs(parses), parses, strict=True):
                    typing = typing_cost(respelled, parse.letters.replace(" ", ""))
                    self._add(parse, parse.letters, cost + typing + 1)
