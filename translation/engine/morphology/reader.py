"""Reads one token: its Sinhala candidates and its readings."""

from collections.abc import Iterator
from dataclasses import dataclass

from rapidfuzz.distance import OSA

from translation.engine.lexicon import Lexicon, Origin
from translation.engine.morphology import guesses
from translation.engine.morphology.index import Parse, StemIndex
from translation.engine.morphology.paradigms import spelled
from translation.engine.morphology.scoring import MARGIN, Scorer, ranked
from translation.engine.script import model
from translation.engine.script.counts import WordCounts, frequency_cost
from translation.engine.script.letters import romanize, skeleton, sounds, spell, write
from translation.engine.script.slips import near_sounds, restored_vowels
from translation.engine.words import Candidate, Features, Reading, TokenKind

LONGEST_WORD = 40
MOST_CANDIDATES = 6
MOST_NEAR_WORDS = 6
UNKNOWN_COST = 3.0
UNATTESTED_COST = 17.5
UNATTESTED_LETTER_COST = 0.3
LITERAL_COST = 8.0
SURE_LETTERS = 3.0  # a known word typed this closely ends the search for chat spellings and slips
SURE_COST = 15.0
LISTED_SPELLING_COST = 10.0
_LITERAL_POS = {TokenKind.NUMBER: "NUM", TokenKind.PUNCTUATION: "PUNCT"}


@dataclass(frozen=True, slots=True, eq=False)
class Read:
    """What is known of a token, whatever its neighbours. `typed` is tidy Latin, or spelled Sinhala."""

    typed: str
    latin: bool
    sounds: tuple[str, ...]
    candidates: tuple[Candidate, ...]
    readings: tuple[Reading, ...]


class _Search:
    """Gathers the candidates and known readings of one typed word."""

    def __init__(self, reader: "Reader", typed: str) -> None:
        self.reader = reader
        self.typed = typed
        self.candidates: dict[str, float] = {}
        self.known: list[tuple[float, str, Parse]] = []
        self.best = self.best_known = 1e9
        self.sure = False
        self._typing: dict[str, float] = {}

    def typing(self, letters: str) -> float:
        if letters not in self._typing:
            self._typing[letters] = model.typing_cost(self.typed, letters)
        return self._typing[letters]

    def offer(self, letters: str, cost: float) -> None:
        self.candidates[letters] = min(cost, self.candidates.get(letters, cost))
        self.best = min(self.best, cost)

    def add_parses(self, parses: list[Parse], attested: dict[str, int] | None) -> None:
        priced = [(self.reader.scorer.cost(parse, attested, latin=True), parse) for parse in parses]
        for cost, parse in sorted(priced, key=lambda entry: entry[0]):
            if cost > self.best_known + MARGIN:
                break
            typing = self.typing(parse.letters.replace(" ", ""))
            self.add_known(parse, cost + typing)
            self.sure = self.sure or (typing < SURE_LETTERS and cost < SURE_COST)

    def add_known(self, parse: Parse, cost: float) -> None:
        letters = parse.letters.replace(" ", "")
        self.known.append((cost, letters, parse))
        self.best_known = min(self.best_known, cost)
        self.offer(letters, cost)

    def add_sounds(self, keys: list[str]) -> None:
        attested = self.reader.counts.by_sound(keys)
        self.add_parses([parse for key in keys for parse in self.reader.index.parse(key)], attested)
        for letters, count in attested.items():
            if (cost := frequency_cost(count)) < self.best + MARGIN / 2:
                self.offer(letters, cost + self.typing(letters))

    def add_near(self, attested: dict[str, int], sound: str) -> None:
        """Aligning is slow, so only the words that are common and close in sound get that far."""
        rough = sorted(
            (frequency_cost(count) + 2.5 * OSA.distance(sound, sounds(letters)[0]), letters)
            for letters, count in attested.items()
            if letters not in self._typing and frequency_cost(count) + 2 < self.best + UNKNOWN_COST
        )
        for estimate, letters in rough[:MOST_NEAR_WORDS]:
            if estimate > self.best + UNKNOWN_COST:
                break
            self.offer(letters, frequency_cost(attested[letters]) + self.typing(letters))
            parses = self.reader.index.parse(sounds(letters)[0])
            self.add_parses([p for p in parses if p.letters.replace(" ", "") == letters], attested)

    def add_listed(self) -> None:
        """A Singlish spelling that the lexicon lists stands for the headword, with or without an ending."""
        for at in range(len(self.typed), 0, -1):
            rest = self.typed[at:]
            for lexeme in (
                self.reader.index.latin_spellings.get(self.typed[:at], ()) if at > 2 or not rest else ()
            ):
                headword = spelled(lexeme.sinhala)
                respelled = model.tidy(model.bare(romanize(lexeme.sinhala)) + rest)
                keys = model.typed_sounds(respelled) if rest else sounds(headword)[:1]
                for parse in (parse for key in keys for parse in self.reader.index.parse(key)):
                    if parse.lexeme is lexeme and (rest or parse.letters == headword):
                        cost = self.reader.scorer.cost(parse, None, latin=True)
                        if rest:
                            cost += 1 + model.typing_cost(respelled, parse.letters.replace(" ", ""))
                        self.add_known(parse, cost if rest else min(cost, LISTED_SPELLING_COST + parse.cost))
                        self.sure = self.sure or not rest


class Reader:
    def __init__(self, lexicon: Lexicon, counts: WordCounts) -> None:
        self.index = StemIndex(lexicon)
        self.counts = counts
        self.scorer = Scorer(counts)

    def read(self, text: str, kind: TokenKind) -> Read:
        if kind is TokenKind.SINHALA and (letters := spell(text)):
            return self._read_sinhala(text, letters)
        if kind is TokenKind.LATIN and (typed := model.tidy(model.bare(text))):
            return self._read_latin(text, typed)
        lexeme = guesses.made_up(text, _LITERAL_POS.get(kind, "SYM"), text, Origin.LITERAL)
        return Read("", False, (), (Candidate(text, 0.0),), (Reading(text, lexeme, cost=LITERAL_COST),))

    def _read_sinhala(self, text: str, letters: str) -> Read:
        keys = sounds(letters)
        readings = []
        if len(letters) <= LONGEST_WORD:
            for parse in (parse for key in sinhala_sounds(letters) for parse in self.index.parse(key)):
                joined = parse.letters.replace(" ", "")
                if (slips := model.slip_cost(letters, joined)) is not None:
                    cost = slips + self.scorer.cost(parse, None, latin=False)
                    readings.append(
                        Reading(write(joined) if slips else text, parse.lexeme, parse.features, cost)
                    )
        count = self.scorer.count(letters) if len(letters) <= LONGEST_WORD else 0
        cost = frequency_cost(count) if count else _unattested_cost(letters)
        # What is written is more often meant than a slip is made, but a known word is what can be translated.
        if not readings or min(reading.cost for reading in readings) > cost + 2 * UNKNOWN_COST:
            readings.append(self._unknown(text, letters, cost + 2 * UNKNOWN_COST, name=False))
        readings = ranked(readings)
        candidates = {reading.sinhala: reading.cost for reading in reversed(readings)}
        return Read(letters, False, tuple(keys), _candidates(candidates), tuple(readings))

    def _read_latin(self, text: str, typed: str) -> Read:
        if len(typed) > LONGEST_WORD:
            reading = Reading(text, guesses.made_up(text, "NOUN", text, Origin.UNKNOWN), cost=UNATTESTED_COST)
            return Read("", True, (), (Candidate(text, reading.cost),), (reading,))
        keys = model.typed_sounds(typed)
        search = _Search(self, typed)
        search.add_listed()
        search.add_sounds(keys if typed[-1] in "aeiou" else [*keys, keys[0] + "a"])
        english = list(guesses.english_readings(text, self.counts, glued=not search.sure))
        if not search.sure:
            self._search_further(search, keys, min((reading.cost for reading in english), default=1e9))
        if search.best > UNATTESTED_COST:
            letters = guesses.unattested_letters(typed, self.counts)
            search.offer(letters, _unattested_cost(letters))
        limit = search.best_known + MARGIN
        known = [
            Reading(write(letters), parse.lexeme, parse.features, cost)
            for cost, letters, parse in search.known
            if cost <= limit
        ]
        readings = ranked([*known, *english, *self._strangers(text, search, english)])
        likeliest = sorted(search.candidates.items(), key=lambda entry: entry[1])[:MOST_CANDIDATES]
        candidates = {write(letters): cost for letters, cost in likeliest if cost <= search.best + MARGIN}
        heard = sounds(min(search.known, key=lambda entry: entry[0])[1] if search.known else likeliest[0][0])
        own = (keys[0],) if keys[0] in heard else (keys[0], heard[0])
        return Read(typed, True, own, _candidates(candidates), tuple(readings))

    def _search_further(self, search: _Search, keys: list[str], english: float) -> None:
        """Tries chat spellings, which drop vowels, and then slips of one consonant."""
        search.add_near(self.counts.by_skeleton(set(map(skeleton, keys))), keys[0])
        if min(search.best_known, english) > SURE_COST:
            search.add_parses(
                [p for key in restored_vowels(search.typed) for p in self.index.parse(key)], None
            )
        if min(search.best, english) > UNATTESTED_COST - 1 and len(keys[0]) > 3:
            search.add_near(self.counts.by_sound(near_sounds(keys[0])), keys[0])

    def _strangers(self, text: str, search: _Search, english: list[Reading]) -> Iterator[Reading]:
        """The readings as an unknown word or a name. A capital never outweighs a word that is known."""
        letters, cost = min(search.candidates.items(), key=lambda entry: entry[1])
        explained = any(letters == entry[1] and entry[0] < cost + UNKNOWN_COST for entry in search.known)
        rival = min([search.best_known, *(reading.cost for reading in english)])
        if not text[0].isupper():
            if not explained and cost + UNKNOWN_COST < rival + MARGIN / 2:
                yield self._unknown(text, letters, cost + UNKNOWN_COST, name=False)
            return
        slipped = search.typing(letters) >= model.SWAPPED_LETTERS
        if slipped:
            letters = model.transliterate(search.typed)
        if explained and not slipped:
            cost = max(cost + UNKNOWN_COST, LITERAL_COST + 2 * UNKNOWN_COST)
        else:
            cost += 0.5 if slipped and explained else UNKNOWN_COST
        if cost < rival + MARGIN:
            yield self._unknown(text, letters, cost, name=True)

    def _unknown(self, text: str, letters: str, cost: float, name: bool) -> Reading:
        short = letters if len(letters) <= LONGEST_WORD else ""
        found = (
            guesses.guess(short, self.scorer.count, name)
            if short
            else guesses.Guess(letters, "NOUN", Features())
        )
        headword = write(found.headword)
        latin = not "\u0d80" <= text[0] <= "\u0dff"
        sense = guesses.typed_stem(text, letters, found.headword) if latin else romanize(headword)
        if name:
            lexeme = guesses.made_up(headword, "PROPN", sense, Origin.LITERAL)
        else:
            lexeme = guesses.made_up(headword, found.pos, sense, Origin.UNKNOWN, found.animacy)
        return Reading(write(letters) if latin else text, lexeme, found.features, cost)


def sinhala_sounds(letters: str) -> list[str]:
    """One key finds every word with these letters; a last ං may also be a spoken ම්."""
    keys = sounds(letters)[:1]
    return [*keys, keys[0][:-1] + "m"] if letters.endswith("ං") else keys


def _unattested_cost(letters: str) -> float:
    return UNATTESTED_COST + UNATTESTED_LETTER_COST * len(letters)


def _candidates(costs: dict[str, float]) -> tuple[Candidate, ...]:
    return tuple(Candidate(*entry) for entry in sorted(costs.items(), key=lambda entry: entry[1]))
