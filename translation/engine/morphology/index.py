"""Finds every way to make a sound from the lexicon's stems, an ending and clitics."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Container, Iterator
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from translation.engine.morphology.endings import ENDINGS, HELPERS, TAILS, Ending, Stem, Tail
from translation.engine.morphology.paradigms import simple_verbs, split_compound, stems
from translation.engine.transliteration.letters import VOWELS, sounds, spell, squeeze, write
from translation.engine.transliteration.model import bare, tidy
from translation.engine.types.lexicon import Lexeme, Lexicon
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


def typed_words(phrase: str) -> tuple[str, ...]:
    return tuple(tidy(bare(word)) for word in phrase.split())


class StemIndex:
    def __init__(self, lexicon: Lexicon) -> None:
        self._stems: dict[str, list[tuple[Stem, Lexeme]]] = {}
        self._compounds: dict[str, list[tuple[str, Lexeme, Lexeme]]] = {}
        self._lone_leads: dict[str, dict[str, Lexeme]] = {}
        self.latin_spellings: dict[str, list[Lexeme]] = {}
        self.latin_phrases: dict[tuple[str, ...], Lexeme] = {}
        self._onsets: defaultdict[Lexeme, set[str]] = defaultdict(set)  # how a verb's forms may start
        self._whole = lru_cache(maxsize=5_000)(self._without_clitics)
        verbs = simple_verbs(lexicon)
        self.helpers = {role: verbs.get(verb) for role, verb in HELPERS.items()}
        for lexeme in lexicon:
            for word in (lexeme.sinhala, *lexeme.spellings):
                if word.isascii():
                    self.latin_spellings.setdefault(tidy(bare(word)), []).append(lexeme)
                    if " " in word:
                        self.latin_phrases.setdefault(typed_words(word), lexeme)
                elif compound := split_compound(word, lexeme, verbs):
                    self._add_compound(*compound, lexeme)
                else:
                    self._add_stems(word, lexeme)
        self._starts = sorted((*self._stems, *self._compounds))

    def _add_compound(self, lead: str, verb: Lexeme, lexeme: Lexeme) -> None:
        for sound in sounds(lead):
            self._compounds.setdefault(sound, []).append((lead, verb, lexeme))
            if " " not in lead.strip() and len(lead.strip()) > 2:
                self._lone_leads.setdefault(sound, {}).setdefault(lead.strip(), lexeme)

    def _add_stems(self, word: str, lexeme: Lexeme) -> None:
        for stem in stems(word, lexeme):
            for sound in sounds(stem.letters):
                self._stems.setdefault(sound, []).append((stem, lexeme))
                if lexeme.pos == "VERB":
                    self._onsets[lexeme].add(sound[:1])

    def may_continue(self, sound: str) -> bool:
        """Whether some stem starts with this sound."""
        at = bisect_left(self._starts, sound)
        return at < len(self._starts) and self._starts[at].startswith(sound)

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
        for lead, lexeme in self._lone_leads.get(sound, {}).items():
            if all(parse.letters != lead or parse.cost > 2 for parse in parses):
                parses.append(Parse(lead, lexeme, Features(form=Form.PERFECT), LONE_LEAD_COST))
        for at in range(1, len(sound) + 1):
            if sound[:at] in self._compounds:
                parses += self._compound_verbs(sound[:at], sound[at:])
        return parses

    def _compound_verbs(self, start: str, end: str) -> Iterator[Parse]:
        # The sound loses a letter where the words meet in දිග අරිනවා and අත් හරිනවා.
        for rest in dict.fromkeys((end, start[-1] + end, "h" + end)):
            fitting = [
                compound
                for compound in self._compounds[start]
                if rest[:1] in self._onsets.get(compound[1], ()) or rest.startswith("no")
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
