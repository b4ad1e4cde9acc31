"""Finds the Sinhala words that one typed word may be: by sound, then as chat spelling, then as a typo."""

from collections.abc import Mapping
from operator import itemgetter

from rapidfuzz.distance import OSA

from translation.engine.morphology.index import Parse, StemIndex
from translation.engine.morphology.paradigms import spelled
from translation.engine.morphology.scoring import MARGIN, Scorer
from translation.engine.transliteration import model
from translation.engine.transliteration.counts import WordCounts, frequency_cost
from translation.engine.transliteration.letters import VOWELS, romanize, skeleton, sounds
from translation.engine.transliteration.typos import near_sounds, restored_vowels
from translation.engine.transliteration.unattested import UNATTESTED_COST, likeliest_letters, unattested_cost

MAX_NEAR_WORDS = 6
SURE_LETTERS = 2.5  # a known word typed this closely ends the search
SURE_COST = 15.0
TYPO_SEARCH_COST = 16.5
LISTED_SPELLING_COST = 10.0
CLIPPED_COST = 1.3
NEAR_MARGIN = 3.0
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
        self._attested: Mapping[str, int] = {}
        self._typing: dict[str, float] = {}

    def typing(self, letters: str) -> float:
        if letters not in self._typing:
            # A last vowel often tells singular from plural, so it is seldom left out: dawas, dawasa.
            is_clipped = self.typed[-1] not in "aeiouy" and letters[-1] in VOWELS
            self._typing[letters] = model.typing_cost(self.typed, letters) + (
                CLIPPED_COST if is_clipped else 0
            )
        return self._typing[letters]

    def by_sound(self) -> None:
        # Chat leaves out a last a more often than any other: oyat, kiyal.
        keys = self.keys if self.typed[-1] in "aeiou" else [*self.keys, self.keys[0] + "a"]
        self._attested = self._counts.by_sound(keys)
        self._add_parses([parse for key in keys for parse in self._index.parse(key)], self._attested)
        self._add_listed()
        for letters, count in self._attested.items():
            if frequency_cost(count) < self.best + MARGIN / 2:
                self._add_attested(letters, count)

    def further(self, rival: float) -> None:
        """Tries chat spellings, which drop vowels, and then typos. `rival` is the word's cost as English."""
        self._add_near(self._counts.by_skeleton(set(map(skeleton, self.keys))), rival)
        if min(self.best, rival) > SURE_COST:
            self._add_parses([p for key in restored_vowels(self.typed) for p in self._index.parse(key)], None)
        if min(self.best, rival) > TYPO_SEARCH_COST and len(self.keys[0]) > 3:
            self._add_near(self._counts.by_sound(near_sounds(self.keys[0])), rival)
        if self.best > UNATTESTED_COST:
            self._offer(*self.as_new_word(quickly=rival < UNATTESTED_COST and self.scorer.spoken))

    def as_new_word(self, quickly: bool = False) -> tuple[str, float]:
        if quickly:
            letters = model.transliterate(self.typed)
            return letters, unattested_cost(letters)
        letters, cost = likeliest_letters(self.typed, self._counts.sequences)
        if self.scorer.spoken:
            return letters, unattested_cost(letters)
        return letters, max(MIN_NEW_WORD_COST, NEW_WORD_COST + SEQUENCE_WEIGHT * cost)

    def cost_in_writing(self) -> float:
        """What the counts alone make of the word, which is enough to tell the registers apart."""
        costs = (
            frequency_cost(count) + self._typing[letters]
            for letters, count in self._attested.items()
            if letters in self._typing
        )
        return min(costs, default=NEVER)

    def _offer(self, letters: str, cost: float) -> None:
        if cost < self.candidates.get(letters, NEVER):
            self.candidates[letters] = cost
            self.best = min(self.best, cost)

    def _add(self, parse: Parse, letters: str, cost: float) -> None:
        self.known.append((cost, letters, parse))
        self.best_known = min(self.best_known, cost)
        self._offer(letters, cost)

    def _add_attested(self, letters: str, count: int) -> None:
        rarity = frequency_cost(self.scorer.scaled(letters, count))
        self._offer(letters, rarity + self.typing(letters))

    def _add_parses(self, parses: list[Parse], attested: Mapping[str, int] | None) -> None:
        priced = zip(self.scorer.costs(parses, attested), parses, strict=True)
        for cost, parse in sorted(priced, key=itemgetter(0)):
            if cost > self.best_known + MARGIN:
                break
            letters = parse.letters.replace(" ", "")
            typing = self.typing(letters)
            self._add(parse, letters, cost + typing)
            self.sure = self.sure or (typing < SURE_LETTERS and cost < SURE_COST)

    def _add_near(self, attested: Mapping[str, int], rival: float) -> None:
        """Aligning is slow, so only the words that are common and close in sound get that far."""
        limit = min(self.best, rival) + NEAR_MARGIN
        rough = []
        for letters, count in attested.items():
            cost = frequency_cost(self.scorer.scaled(letters, count))
            if cost + 2 < limit and letters not in self._typing:
                distance = min(OSA.distance(self.keys[0], sound) for sound in sounds(letters))
                rough.append((cost + 2.5 * distance, letters))
        for estimate, letters in sorted(rough)[:MAX_NEAR_WORDS]:
            if estimate > min(self.best, rival) + NEAR_MARGIN:
                break
            self._add_attested(letters, attested[letters])
            parses = self._index.parse(sounds(letters)[0])
            self._add_parses([p for p in parses if p.letters.replace(" ", "") == letters], attested)

    def _add_listed(self) -> None:
        """A Singlish spelling that the lexicon lists stands for the headword, with or without an ending."""
        for lexeme in self._index.latin_spellings.get(self.typed, ()):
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
            for lexeme in self._index.latin_spellings.get(self.typed[:at], ()):
                respelled = model.tidy(model.bare(romanize(lexeme.sinhala)) + self.typed[at:])
                keys = model.typed_sounds(respelled)
                parses = [parse for key in keys for parse in self._index.parse(key) if parse.lexeme is lexeme]
                for cost, parse in zip(self.scorer.costs(parses), parses, strict=True):
                    typing = model.typing_cost(respelled, parse.letters.replace(" ", ""))
                    self._add(parse, parse.letters, cost + typing + 1)
