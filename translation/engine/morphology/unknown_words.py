"""Readings for a word that the lexicon lacks: a name, a loan in Sinhala script, or an unknown word."""

from dataclasses import replace
from functools import lru_cache
from operator import itemgetter

from translation.engine.morphology.english import English
from translation.engine.morphology.guesses import Guess, ad_hoc, guess, typed_stem
from translation.engine.morphology.index import StemIndex
from translation.engine.morphology.loans import borrowed_word
from translation.engine.morphology.scoring import MARGIN
from translation.engine.morphology.search import SURE_LETTERS, Search
from translation.engine.transliteration.counts import WordCounts
from translation.engine.transliteration.letters import plain, romanize, sounds, write
from translation.engine.transliteration.typing_model import SWAPPED_LETTERS
from translation.engine.transliteration.unattested import UNATTESTED_COST
from translation.engine.types.lexicon import Origin
from translation.engine.types.words import Features, Reading

MIN_NAME_COST = 13.0
NAME_MARGIN = 2.5
MAX_INITIALS = 7


class UnknownWords:
    def __init__(self, index: StemIndex, counts: WordCounts, english: English) -> None:
        self._index = index
        self._counts = counts
        self._english = english
        # Both registers ask about the same word, one after the other.
        self._guess = lru_cache(maxsize=100)(self._guess_letters)
        self._loans = lru_cache(maxsize=100)(self._loan)

    def _count(self, letters: str) -> int:
        return max(self._counts.count_letters(letters))

    def _evidence(self, headword: str) -> int:
        """The count of a word that the lexicon explains says nothing for an unknown headword spelt alike."""
        count = self._count(headword)
        is_known = count and any(
            parse.letters == headword for parse in self._index.parse(sounds(headword)[0])
        )
        return 0 if is_known else count

    def _guess_letters(self, letters: str, name: bool) -> Guess:
        return guess(letters, self._count if name else self._evidence, name)

    def _loan(self, letters: str) -> Reading | None:
        found = self._guess(letters, False)
        stems = {letters: Features()} | ({found.headword: found.features} if found.pos == "NOUN" else {})
        for stem, features in stems.items():
            if loan := borrowed_word(stem, self._counts):
                reading = self._english.reading("", loan[0].title(), loan[1], features, 0.0)
                pos = "NOUN" if reading.lexeme.pos == "PHRASE" else reading.lexeme.pos
                return replace(reading, lexeme=replace(reading.lexeme, sinhala=write(stem), pos=pos))
        return None

    def in_sinhala(self, text: str, letters: str, cost: float) -> Reading:
        if loan := self._loans(letters):
            return Reading(text, loan.lexeme, loan.features, cost)
        found = self._guess(letters, False)
        headword = write(found.headword)
        lexeme = ad_hoc(headword, found.pos, romanize(headword), Origin.UNKNOWN, found.animacy)
        return Reading(text, lexeme, found.features, cost)

    def in_latin(self, text: str, search: Search, rival: float) -> list[Reading]:
        """`rival` is the cost of the best reading as a known or an English word."""
        letters, cost = min(search.candidates.items(), key=itemgetter(1))
        explained = any(plain(letters) == plain(known) for _, known, _ in search.known)
        cost = search.scorer.as_unknown(cost)
        if not text[0].isupper():
            wanted = not explained and cost < rival + MARGIN / 2
            # kalsiyam is a loan typed as it is said. A name that matches so loosely is mere chance.
            if wanted and cost < rival and (loan := self._loans(letters)) and loan.lexeme.pos != "PROPN":
                return [Reading(write(letters), loan.lexeme, loan.features, cost)]
            return [self._typed(text, letters, cost, name=False)] if wanted else []
        if text.isupper() and len(text) <= MAX_INITIALS:
            # Initials pass for chat spelling, DNA for දින, but writing has no chat spelling.
            if not search.scorer.spoken and not _spells_known_word(search):
                cost = min(cost, rival - 0.1)
            elif explained:
                cost = max(cost, MIN_NAME_COST)
            return [Reading(text, ad_hoc(text, "PROPN", text, Origin.LITERAL), cost=cost)]
        letters, cost = _as_name(search, letters, cost, rival)
        return [self._typed(text, letters, cost, name=True)] if cost < rival + MARGIN else []

    def named(self, reading: Reading, search: Search) -> Reading:
        """A listed name takes its Sinhala spelling from the likeliest word that is typed as it is."""
        close = [
            (cost, word) for word, cost in search.candidates.items() if search.typing(word) < SURE_LETTERS
        ]
        is_unlikely = reading.cost > search.best_known + NAME_MARGIN
        sinhala = write(min(close)[1] if close else search.as_new_word(quickly=is_unlikely)[0])
        if reading.features != Features():
            return replace(reading, sinhala=sinhala)
        return replace(reading, sinhala=sinhala, lexeme=replace(reading.lexeme, sinhala=sinhala))

    def _typed(self, text: str, letters: str, cost: float, name: bool) -> Reading:
        found = self._guess(letters, name)
        headword, stem = write(found.headword), typed_stem(text, letters, found.headword)
        if name:
            lexeme = ad_hoc(headword, "PROPN", stem, Origin.LITERAL)
        else:
            lexeme = ad_hoc(headword, found.pos, stem, Origin.UNKNOWN, found.animacy)
        return Reading(write(letters), lexeme, found.features, cost, doubtful=name)


def _spells_known_word(search: Search) -> bool:
    """However rare the word is."""
    return search.sure or any(search.typing(letters) < SURE_LETTERS for _, letters, _ in search.known)


def _as_name(search: Search, letters: str, cost: float, rival: float) -> tuple[str, float]:
    """A capital never outweighs a known word that is spelt as expected."""
    if search.sure:
        return letters, max(cost, search.best_known + 1, MIN_NAME_COST)
    close = {word: cost for word, cost in search.candidates.items() if search.typing(word) < SURE_LETTERS}
    if close and letters not in close:  # Amaya is not a careless ammaya
        return min(close.items(), key=itemgetter(1))
    if search.typing(letters) >= SWAPPED_LETTERS:  # a name is more often rare than mistyped
        return search.as_new_word()[0], max(min(cost, rival - NAME_MARGIN), UNATTESTED_COST)
    return letters, cost
