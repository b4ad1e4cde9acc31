"""Finds every way to make a sound from the lexicon's stems, an ending and clitics."""

import re
from collections import defaultdict
from collections.abc import Container, Iterator
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from translation.engine.morphology.endings import ENDINGS, HELPERS, TAILS, Ending, Tail
from translation.engine.morphology.paradigms import stems
from translation.engine.morphology.sound_tables import SoundTables
from translation.engine.transliteration.letters import VOWELS, sounds, spell, squeeze, write
from translation.engine.types.lexicon import Lexeme
from translation.engine.types.words import Clitic, Features, Form

NEGATION = spell("නො")
NEGATION_COST = 1.0
REFLEXIVE_COST = 2.0
LONE_LEAD_COST = 4.0
_IF = re.compile(" ?නඅ[මංන](?=(?:නඒ|කඕ)?$)")
_PERFECT_SLOTS = frozenset({"perfect", "written_perfect", "=perfect"})


class Parse(NamedTuple):
    letters: str
    lexeme: Lexeme
    features: Features
    cost: float
    written: bool = False


def _endings_by_sound() -> dict[str, dict[str, list[Ending]]]:
    found: defaultdict[str, dict[str, list[Ending]]] = defaultdict(dict)
    for slot, endings in ENDINGS.items():
        for ending in endings:
            for sound in sounds(ending.letters):
                found[sound].setdefault(slot, []).append(ending)
    return dict(found)


def _tails_by_sound() -> dict[str, list[Tail]]:
    found = defaultdict(list)
    for tail in TAILS:
        found[sounds(tail.letters)[0]].append(tail)
    return dict(found)


ENDINGS_BY_SOUND = _endings_by_sound()
TAILS_BY_SOUND = _tails_by_sound()


@lru_cache(maxsize=10_000)
def amended(
    features: Features, clitics: tuple[Clitic, ...], voice: str = "", negated: bool = False
) -> Features:
    return replace(
        features,
        clitics=features.clitics + clitics,
        voice=features.voice or voice,
        negated=features.negated or negated,
    )


def splits(sound: str, endings: Container[str]) -> Iterator[tuple[str, str]]:
    """Each start and known end of a sound. They may share a letter, since doubling is not heard: බත්+ට."""
    for at in range(len(sound) + 1):
        end = sound[at:]
        if end in endings:
            yield sound[:at], end
            if end and end[0] not in "aeiou":
                yield sound[: at + 1], end


def attach(parse: Parse, tail: Tail) -> Parse | None:
    if (parse.letters[-1] in VOWELS) != tail.after_vowel:
        return None
    features = amended(parse.features, tail.clitics)
    return Parse(parse.letters + tail.letters, parse.lexeme, features, parse.cost + tail.cost, parse.written)


def spaced(parse: Parse) -> str:
    """In Sinhala script, where නම් is a word of its own."""
    if Clitic.IF in parse.features.clitics:
        return write(_IF.sub(" නඅම", parse.letters))
    return write(parse.letters)


@lru_cache(maxsize=1_000)
def _onsets(verb: Lexeme) -> frozenset[str]:
    """How its forms may start."""
    words = (word for word in (verb.sinhala, *verb.spellings) if not word.isascii())
    return frozenset(s[:1] for word in words for stem in stems(word, verb) for s in sounds(stem.letters))


class StemIndex:
    def __init__(self, tables: SoundTables) -> None:
        self._tables = tables
        self._stems, self._compounds = tables.stems, tables.compounds
        self.may_continue = tables.may_continue
        self._whole = lru_cache(maxsize=20_000)(self._without_clitics)
        self.helpers = {role: tables.verbs.get(verb) for role, verb in HELPERS.items()}

    def spelt_in_latin(self, typed: str) -> list[Lexeme]:
        return [lexeme for (lexeme,) in self._tables.latin_spellings.get(typed, ())]

    def latin_phrase(self, words: tuple[str, ...]) -> Lexeme | None:
        return next((lexeme for (lexeme,) in self._tables.latin_phrases.get(words, ())), None)

    def starts_compound(self, sound: str) -> bool:
        return sound in self._compounds

    def is_perfect(self, sound: str) -> bool:
        return any(not _PERFECT_SLOTS.isdisjoint(stem.slots) for stem, _ in self._stems.get(sound, ()))

    def parse(self, sound: str) -> list[Parse]:
        parses = list(self._whole(sound))
        for start, end in splits(sound, TAILS_BY_SOUND):
            for parse in self._whole(start) if start else ():
                parses += filter(None, (attach(parse, tail) for tail in TAILS_BY_SOUND[end]))
        return parses

    def _without_clitics(self, sound: str) -> list[Parse]:
        parses = self._verb_group(sound)
        # Apart from its verb, a compound's first word still carries the meaning: අමතක, සිදු.
        leads: dict[str, Lexeme] = {}
        for lead, _, lexeme in self._compounds.get(sound, ()):
            if " " not in lead.strip() and len(lead.strip()) > 2:
                leads.setdefault(lead.strip(), lexeme)
        for lead, lexeme in leads.items():
            if all(parse.letters != lead or parse.cost > 2 for parse in parses):
                parses.append(Parse(lead, lexeme, Features(form=Form.PERFECT), LONE_LEAD_COST))
        for at in range(1, len(sound) + 1):
            if sound[:at] in self._compounds:
                parses += self._compound_verbs(sound[:at], sound[at:])
        return parses

    def _compound_verbs(self, start: str, end: str) -> Iterator[Parse]:
        verbs = self._tables.verbs
        # The sound loses a letter where the words meet in දිග අරිනවා and අත් හරිනවා.
        for rest in dict.fromkeys((end, start[-1] + end, "h" + end)):
            fitting = [
                (lead, verbs[verb], lexeme)
                for lead, verb, lexeme in self._compounds[start]
                if rest[:1] in _onsets(verbs[verb]) or rest.startswith("no")
            ]
            if fitting and squeeze(start + rest) == start + end:
                for last in self._verb_group(rest):
                    for lead, verb, lexeme in fitting:
                        if last.lexeme is verb:
                            yield last._replace(letters=lead + last.letters, lexeme=lexeme)

    def _verb_group(self, sound: str) -> list[Parse]:
        """A word, or a verb's perfect with ගන්නවා after it: හදාගන්නවා "make for oneself"."""
        parses = self._negatable(sound)
        for at in range(2, len(sound) - 1):
            if sound[at] in "gn" and sound[:at] in self._stems:
                parses += self._reflexives(sound[:at], sound[at:])
        return parses

    def _reflexives(self, start: str, end: str) -> Iterator[Parse]:
        perfects = [found for found in self._stems[start] if not _PERFECT_SLOTS.isdisjoint(found[0].slots)]
        for helper in self._negatable(end) if perfects else ():
            for stem, lexeme in perfects if helper.lexeme is self.helpers["reflexive"] else ():
                cost = helper.cost + stem.cost + REFLEXIVE_COST
                features = amended(helper.features, (), stem.voice)
                yield Parse(f"{stem.letters} {helper.letters}", lexeme, features, cost, helper.written)

    def _negatable(self, sound: str) -> list[Parse]:
        parses = self._inflected(sound)
        if sound.startswith("no"):
            for letters, lexeme, features, cost, written in self._inflected(sound[2:]):
                if features.form or lexeme.pos == "ADJ":
                    negated = amended(features, (), negated=True)
                    parses.append(Parse(NEGATION + letters, lexeme, negated, cost + NEGATION_COST, written))
        return parses

    def _inflected(self, sound: str) -> list[Parse]:
        parses = []
        for start, end in splits(sound, ENDINGS_BY_SOUND):
            slots = ENDINGS_BY_SOUND[end]
            for stem, lexeme in self._stems.get(start, ()):
                for slot in stem.slots:
                    for ending in slots.get(slot, ()):
                        features = amended(ending.features, (), stem.voice) if stem.voice else ending.features
                        cost, written = stem.cost + ending.cost, ending.register == "written"
                        parses.append(Parse(stem.letters + ending.letters, lexeme, features, cost, written))
        return parses
