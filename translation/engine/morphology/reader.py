"""Reads one token: its Sinhala candidates and its readings, as speech and as writing."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from operator import itemgetter

from translation.engine.lexicon import Lexicon, Origin
from translation.engine.morphology import guesses
from translation.engine.morphology.english import borrowed_lexeme, english_readings, in_sinhala_script
from translation.engine.morphology.index import StemIndex
from translation.engine.morphology.scoring import MARGIN, Scorer, distinct, ranked
from translation.engine.morphology.search import NEVER, SURE_LETTERS, Findings, Search
from translation.engine.script import model
from translation.engine.script.counts import WordCounts, frequency_cost
from translation.engine.script.letters import romanize, sounds, spell, write
from translation.engine.script.unattested import likeliest_letters, unattested_cost
from translation.engine.words import Candidate, Reading, TokenKind

LONGEST_WORD = 40
MOST_CANDIDATES = 6
LITERAL_COST = 8.0
UNATTESTED_COST = 17.0
LEAST_NAME_COST = 13.0
UNKNOWN_IN_SCRIPT_COST = 4.0
_LITERAL_POS = {TokenKind.NUMBER: "NUM", TokenKind.PUNCTUATION: "PUNCT"}


@dataclass(frozen=True, slots=True, eq=False)
class Read:
    """What is known of a token, whatever its neighbours. `typed` is tidy Latin, or spelled Sinhala."""

    typed: str
    latin: bool
    sounds: tuple[str, ...]
    candidates: tuple[Candidate, ...]
    readings: tuple[Reading, ...]
    sure: bool = False  # it is a known word, spelt much as expected
    english: Reading | None = None  # kept however unlikely, since `eka` or `karanawa` may follow


class Reader:
    def __init__(self, lexicon: Lexicon, counts: WordCounts) -> None:
        self.index = StemIndex(lexicon)
        self.counts = counts
        self._count = lru_cache(maxsize=50_000)(counts.count_letters)
        self.scorers = (Scorer(self._count, spoken=False), Scorer(self._count, spoken=True))
        self._unknown = lru_cache(maxsize=100)(self._guess)
        self._write = lru_cache(maxsize=1_000)(write)

    def read(self, text: str, kind: TokenKind) -> tuple[Read, Read]:
        """The token as written Sinhala, and as spoken."""
        if kind not in (TokenKind.SINHALA, TokenKind.LATIN):
            return _opaque(text, _LITERAL_POS.get(kind, "SYM"), text, Origin.LITERAL)
        typed = spell(text) if kind is TokenKind.SINHALA else model.tidy(model.bare(text))
        if not typed or len(typed) > LONGEST_WORD:
            return _opaque(text, "NOUN", romanize(text) or text, Origin.UNKNOWN)
        written, spoken = (
            self._sinhala(text, typed) if kind is TokenKind.SINHALA else self._latin(text, typed)
        )
        return written, spoken

    def may_be_known(self, text: str, kind: TokenKind) -> bool:
        """A quick test that spares a full search."""
        if kind is TokenKind.SINHALA:
            return bool(self.index.parse(sounds(spell(text))[0]))
        return bool(self.index.parse(model.typed_sounds(model.tidy(model.bare(text)))[0]))

    def _sinhala(self, text: str, letters: str) -> Iterator[Read]:
        keys = sounds(letters)[:1]
        if letters.endswith("ං"):  # speech turns a last ම් into ං: යන්නං
            keys.append(keys[0][:-1] + "m")
        found = [
            (parse, slips)
            for key in keys
            for parse in self.index.parse(key)
            if (slips := model.slip_cost(letters, parse.letters.replace(" ", ""))) is not None
        ]
        count = self._count(letters)
        unknown = (frequency_cost(count) if count else unattested_cost(letters)) + UNKNOWN_IN_SCRIPT_COST
        for scorer in self.scorers:
            costs = scorer.costs([parse for parse, _ in found])
            readings = [
                Reading(
                    write(p.letters.replace(" ", "")) if slips else text, p.lexeme, p.features, cost + slips
                )
                for (p, slips), cost in zip(found, costs, strict=True)
            ]
            sure = any(slips < model.SCRIPT_SLIP for _, slips in found)
            if all(slips for _, slips in found) and all(r.cost > unknown - 1 for r in readings):
                readings.append(self._stranger(text, letters, unknown, latin=False, name=False))
            # However rare, a form that is spelt exactly is always on offer.
            exact = [reading for reading, (_, slips) in zip(readings, found, strict=False) if not slips]
            readings = distinct([*ranked(readings), *exact])
            candidates = _candidates({reading.sinhala: reading.cost for reading in reversed(readings)})
            yield Read(letters, False, tuple(keys), candidates, tuple(readings), sure)

    def _latin(self, text: str, typed: str) -> Iterator[Read]:
        search = Search(typed, self.index, self.counts, self.scorers)
        search.by_sound()
        whole, glued = english_readings(text, self.counts, glued=not search.sure)
        english = [whole, *glued] if whole else glued
        rival = min((reading.cost for reading in english), default=NEVER)
        if not search.sure:
            search.further(rival)
        if search.best > UNATTESTED_COST:
            letters, cost = likeliest_letters(typed, self.counts if rival > UNATTESTED_COST else None)
            for found in search.findings:
                found.offer(letters, cost)
        for found in search.findings:
            known = ranked(
                Reading(letters, parse.lexeme, parse.features, cost)
                for cost, letters, parse in found.known
                if cost <= found.best_known + MARGIN
            )
            likeliest = sorted(found.candidates.items(), key=itemgetter(1))[:MOST_CANDIDATES]
            heard = [known[0].sinhala] if search.sure else [letters for letters, _ in likeliest[:3]]
            known = [Reading(self._write(r.sinhala), r.lexeme, r.features, r.cost) for r in known]
            others = [
                *self._printed(english, found),
                *self._strangers(text, search, found, min(rival, found.best_known)),
            ]
            yield Read(
                typed,
                latin=True,
                sounds=_sounds(search.keys[0], heard),
                candidates=tuple(
                    Candidate(self._write(letters), cost)
                    for letters, cost in likeliest
                    if cost <= found.best + MARGIN
                ),
                readings=tuple(ranked([*known, *others]) if others else known),
                sure=search.sure,
                english=whole,
            )

    def _printed(self, english: list[Reading], found: Findings) -> list[Reading]:
        """Chat keeps an English word as typed; print puts it into Sinhala script, where it has a spelling."""
        if found.scorer.spoken or not english or english[0].cost > found.best_known:
            return english
        letters = in_sinhala_script(english[0].sinhala, self.counts)
        return [replace(english[0], sinhala=write(letters)), *english[1:]] if letters else english

    def _strangers(self, text: str, search: Search, found: Findings, rival: float) -> Iterable[Reading]:
        """The reading as an unknown word, or as a name. A capital never outweighs a word that is known."""
        letters, cost = min(found.candidates.items(), key=itemgetter(1))
        explained = any(letters == entry[1] for entry in found.known)
        cost += found.scorer.unknown_cost
        if not text[0].isupper():
            wanted = not explained and cost < rival + MARGIN / 2
            return [self._stranger(text, letters, cost, latin=True, name=False)] if wanted else []
        close = [entry for entry in found.candidates.items() if search.typing(entry[0]) < SURE_LETTERS]
        if not search.sure and close and letters not in dict(close):
            letters, cost = min(close, key=itemgetter(1))  # Amaya is not a careless ammaya
        elif not search.sure and search.typing(letters) >= model.SWAPPED_LETTERS:
            # A name is more often rare than mistyped.
            letters, cost = (
                likeliest_letters(search.typed, None)[0],
                max(min(cost, rival - 0.1), UNATTESTED_COST),
            )
        elif explained:
            cost = max(cost, found.best_known + 1, LEAST_NAME_COST)
        return [self._stranger(text, letters, cost, latin=True, name=True)] if cost < rival + MARGIN else []

    def _stranger(self, text: str, letters: str, cost: float, latin: bool, name: bool) -> Reading:
        found = self._unknown(text, letters, latin, name)
        return Reading(found.sinhala, found.lexeme, found.features, cost)

    def _guess(self, text: str, letters: str, latin: bool, name: bool) -> Reading:
        if name and text.isupper() and len(text) < 8:  # initials: UN, CPU
            return Reading(text, guesses.made_up(text, "PROPN", text, Origin.LITERAL))
        if not latin and (loan := borrowed_lexeme(letters, self.counts)):
            return Reading(text, loan)
        found = guesses.guess(letters, self._count, name)
        may_be_loan = not latin and found.pos == "NOUN" and found.headword != letters
        if may_be_loan and (loan := borrowed_lexeme(found.headword, self.counts)):
            return Reading(text, loan, found.features)
        headword = write(found.headword)
        sense = guesses.typed_stem(text, letters, found.headword) if latin else romanize(headword)
        if name:
            lexeme = guesses.made_up(headword, "PROPN", sense, Origin.LITERAL)
        else:
            lexeme = guesses.made_up(headword, found.pos, sense, Origin.UNKNOWN, found.animacy)
        return Reading(write(letters) if latin else text, lexeme, found.features)


def _sounds(typed: str, heard: list[str]) -> tuple[str, ...]:
    """The sounds under which a token may join its neighbours: as typed, and as the words it seems to be."""
    others = (keys[0] for keys in map(sounds, heard) if typed not in keys)
    return tuple(dict.fromkeys((typed, *others)))


def _opaque(text: str, pos: str, english: str, origin: Origin) -> tuple[Read, Read]:
    reading = Reading(text, guesses.made_up(text, pos, english, origin), cost=LITERAL_COST)
    read = Read("", False, (), (Candidate(text, LITERAL_COST),), (reading,))
    return read, read


def _candidates(costs: Mapping[str, float]) -> tuple[Candidate, ...]:
    return tuple(Candidate(*entry) for entry in sorted(costs.items(), key=itemgetter(1)))
