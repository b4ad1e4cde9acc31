"""Reads one token: its Sinhala candidates and its readings, as speech and as writing."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from operator import itemgetter

from translation.engine.morphology import guesses
from translation.engine.morphology.english import English
from translation.engine.morphology.index import StemIndex
from translation.engine.morphology.loans import in_sinhala_script
from translation.engine.morphology.preferences import learned_preferences, preferred
from translation.engine.morphology.scoring import MARGIN, Scorer, distinct, ranked
from translation.engine.morphology.search import LOOSE_LETTERS, NEVER, SURE_COST, SURE_LETTERS, Search
from translation.engine.morphology.sound_tables import SoundTables
from translation.engine.morphology.unknown_words import UnknownWords
from translation.engine.transliteration import model
from translation.engine.transliteration.counts import WordCounts, frequency_cost
from translation.engine.transliteration.letters import romanize, sounds, spell, write
from translation.engine.transliteration.typing_model import typing_cost
from translation.engine.transliteration.unattested import unattested_cost
from translation.engine.types.lexicon import Lexicon, Origin
from translation.engine.types.tokens import is_abbreviation
from translation.engine.types.words import Candidate, Reading, TokenKind

MAX_WORD_LENGTH = 40
MAX_CANDIDATES = 6
LITERAL_COST = 8.0
COMMON_WORD_COST = 10.0
NAME_MARGIN = 6.0
PLAIN_PARSE = 3.0
MAX_SPOKEN_BIAS = 2.5
WRITTEN_BIAS_WEIGHT = 1.4
RAREST_RESPELLING = 24.0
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
    spoken_bias: float = 0.0  # on a spoken read: how much more the token would cost as writing

    def cost_as(self, letters: str) -> float | None:
        """The cost of this token for these letters; None if it cannot stand for them."""
        if not self.latin:
            return model.misspelling_cost(self.typed, letters)
        cost = typing_cost(self.typed, letters)
        # A spelling that the lexicon lists need not sound like its word: plz.
        is_listed = self.sure and cost > SURE_LETTERS and self.candidates[0].sinhala == write(letters)
        return SURE_LETTERS if is_listed else cost


class Reader:
    def __init__(self, lexicon: Lexicon, counts: WordCounts, earlier: SoundTables | None = None) -> None:
        self.tables = SoundTables(lexicon, earlier)
        self.index = StemIndex(self.tables)
        self.counts = counts
        self.scorers = (Scorer(counts.count_letters, spoken=False), Scorer(counts.count_letters, spoken=True))
        self.preferences = learned_preferences()
        self.english = English(lexicon, counts)
        self._unknown_words = UnknownWords(self.index, counts, self.english)
        self._in_script = lru_cache(maxsize=1_000)(self._sinhala)
        # A word is often met again with a capital.
        self._searched = lru_cache(maxsize=3_000)(self._search)

    def read(self, text: str, kind: TokenKind, spoken: bool) -> Read:
        if kind not in (TokenKind.SINHALA, TokenKind.LATIN):
            pos = _LITERAL_POS.get(kind) or ("PROPN" if is_abbreviation(text) else "SYM")
            return _opaque(text, pos, text, Origin.LITERAL)
        typed = spell(text) if kind is TokenKind.SINHALA else model.tidy(model.bare(text))
        if not typed or len(typed) > MAX_WORD_LENGTH:
            return _opaque(text, "NOUN", romanize(text) or text, Origin.UNKNOWN)
        if kind is TokenKind.SINHALA:
            return self._in_script(text, typed)[spoken]
        return self._latin(text, typed, self.scorers[spoken])

    def plain_cost(self, text: str, kind: TokenKind, spoken: bool) -> float:
        """The cost of a known word that is spelt as expected, without a full search."""
        if kind is TokenKind.SINHALA:
            letters = spell(text)
            parses = self.index.parse(sounds(letters)[0])
            found = [(p, 0.0) for p in parses if p.letters.replace(" ", "") == letters]
        else:
            typed = model.tidy(model.bare(text))
            parses = self.index.parse(model.typed_sounds(typed)[0]) if typed else []
            found = [(p, typing_cost(typed, p.letters.replace(" ", ""))) for p in parses]
        found = [(p, typing) for p, typing in found if typing < LOOSE_LETTERS and p.cost < PLAIN_PARSE]
        costs = self.scorers[spoken].costs([parse for parse, _ in found])
        return min((cost + typing for cost, (_, typing) in zip(costs, found, strict=True)), default=NEVER)

    def _sinhala(self, text: str, letters: str) -> tuple[Read, Read]:
        """The word as writing, and as speech."""
        keys = [sounds(letters)[0]]
        if letters.endswith("ං"):  # speech turns a last ම් into ං: යන්නං
            keys.append(keys[0][:-1] + "m")
        found = [
            (parse, errors, write(joined) if errors else text)
            for key in keys
            for parse in self.index.parse(key)
            if (errors := model.misspelling_cost(letters, joined := parse.letters.replace(" ", "")))
            is not None
        ]
        closest = min((errors for _, errors, _ in found), default=NEVER)
        unknown = []
        if closest:
            count = max(self.counts.count_letters(letters))
            rarity = frequency_cost(count) if count else unattested_cost(letters)
            unknown = [self._unknown_words.in_sinhala(text, letters, rarity + UNKNOWN_IN_SCRIPT_COST)]
        reads = []
        for scorer in self.scorers:
            priced = zip(found, scorer.costs([parse for parse, _, _ in found]), strict=True)
            known = [Reading(word, p.lexeme, p.features, cost + errors) for (p, errors, word), cost in priced]
            # However rare, a form that is spelt exactly is always on offer.
            readings = distinct([*ranked([*known, *unknown]), *(r for r in known if r.sinhala == text)])
            candidates = _candidates({reading.sinhala: reading.cost for reading in reversed(readings)})
            sure = closest < model.MISSPELLED_LETTER
            reads.append(Read(letters, False, tuple(keys), candidates, tuple(readings), sure))
        written, spoken = reads
        return written, replace(spoken, spoken_bias=written.readings[0].cost - spoken.readings[0].cost)

    def _search(self, text: str, typed: str, scorer: Scorer) -> tuple[Search, bool]:
        """Also says whether no common word sounds like it."""
        search = Search(typed, self.index, self.counts, scorer)
        search.by_sound()
        is_rare = search.best_known > COMMON_WORD_COST
        if scorer.spoken:
            search.further(_cheapest(self.english.readings(text, is_rare)))
        elif not search.sure:
            search.further(NEVER)
        return search, is_rare

    def _latin(self, text: str, typed: str, scorer: Scorer) -> Read:
        search, is_rare = self._searched(text.lower(), typed, scorer)
        foreign = list(self.english.readings(text, is_rare))
        as_whole = self.english.readings(text, False)
        whole = next((reading for reading in as_whole if reading.lexeme.origin is Origin.ENGLISH), None)
        if min(_cheapest(foreign), search.best_known) > SURE_COST:
            foreign += self.english.mistyped(text)
        rival = _cheapest(foreign)
        foreign = [
            self._unknown_words.named(r, search) if r.lexeme.origin is Origin.LITERAL else r
            for r in foreign
            if r.cost < min(rival, search.best_known) + MARGIN
        ]
        likeliest = sorted(search.candidates.items(), key=itemgetter(1))[:MAX_CANDIDATES]
        known = sorted(search.known, key=itemgetter(0))
        heard = [known[0][1]] if search.sure else [letters for letters, _ in likeliest[:3]]
        readings = [
            Reading(search.spelling(w, p), p.lexeme, p.features, cost, doubtful=search.is_loose(w, cost))
            for cost, w, p in known
            if cost <= known[0][0] + MARGIN
        ]
        readings += foreign
        if not any(r.lexeme.origin is Origin.LITERAL and r.cost < search.best + NAME_MARGIN for r in foreign):
            readings += self._unknown_words.in_latin(text, search, min(rival, search.best_known))
        if scorer.spoken:
            readings = ranked(preferred(typed, readings, self.preferences))
        else:
            readings = self._as_written(text, ranked(readings), search)
        candidates = tuple(Candidate(write(w), cost) for w, cost in likeliest if cost <= search.best + MARGIN)
        keys = _sounds(search.keys[0], heard)
        spoken_bias = _spoken_bias(search) if rival > search.best else 0.0
        return Read(typed, True, keys, candidates, tuple(readings), search.sure, whole, spoken_bias)

    def _as_written(self, text: str, readings: list[Reading], search: Search) -> list[Reading]:
        """Writing spells a word in the likeliest way, and has English words too in Sinhala script."""
        return [
            self._respelt(text, reading, search)
            if not at or reading.lexeme.origin is Origin.ENGLISH
            else reading
            for at, reading in enumerate(readings)
        ]

    def _respelt(self, text: str, reading: Reading, search: Search) -> Reading:
        spellings = search.candidates
        if len(search.typed) == 1 and text.isupper():  # an initial is written as its name: එස්
            spellings = in_sinhala_script(text, self.counts)
        elif reading.lexeme.origin is Origin.ENGLISH:
            heard = in_sinhala_script(reading.sinhala, self.counts)
            spellings = heard | {
                word: cost for word, cost in spellings.items() if cost < heard.get(word, RAREST_RESPELLING)
            }
        elif reading.sinhala.isascii():
            return reading
        if not spellings:
            return reading
        return replace(reading, sinhala=write(min(spellings, key=spellings.__getitem__)))


def _cheapest(readings: Iterable[Reading]) -> float:
    return min((reading.cost for reading in readings), default=NEVER)


def _spoken_bias(search: Search) -> float:
    """A word that the news lacks tells of chat only if the lexicon explains it."""
    is_known = search.best_known < search.best + 1
    bias = min(search.cost_in_writing() - search.best, MAX_SPOKEN_BIAS if is_known else 0.0)
    if not is_known:  # a name, or an ending typed apart, says less
        return max(bias, -1.0)
    # Speech has every written word at some small rate, which understates what such a word says.
    return max(WRITTEN_BIAS_WEIGHT * bias, -MAX_SPOKEN_BIAS) if bias < 0 else bias


def _sounds(typed: str, heard: list[str]) -> tuple[str, ...]:
    """The sounds under which a token may join its neighbours: as typed, and as the words it seems to be."""
    others = (keys[0] for keys in map(sounds, heard) if typed not in keys)
    return tuple(dict.fromkeys((typed, *others)))


def _opaque(text: str, pos: str, english: str, origin: Origin) -> Read:
    reading = Reading(text, guesses.ad_hoc(text, pos, english, origin), cost=LITERAL_COST)
    return Read("", False, (), (Candidate(text, LITERAL_COST),), (reading,))


def _candidates(costs: Mapping[str, float]) -> tuple[Candidate, ...]:
    return tuple(Candidate(*entry) for entry in sorted(costs.items(), key=itemgetter(1)))
