"""Readings for what the lexicon lacks: names, and unknown stems with a known ending."""

import math
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple

from translation.engine.morphology.classes import PRESENT
from translation.engine.morphology.endings import ENDINGS, SINGLE_TAILS, Ending, Tail
from translation.engine.morphology.index import amended
from translation.engine.transliteration.letters import VOWELS, plain, romanize, write
from translation.engine.transliteration.model import tidy
from translation.engine.transliteration.typing_model import typing_cost
from translation.engine.types.lexicon import Lexeme, Origin, Sense
from translation.engine.types.words import Case, Clitic, Features

_BACKED = str.maketrans("ඇඈ", "අආ")


class Guess(NamedTuple):
    headword: str
    pos: str
    features: Features
    animacy: str = ""


@lru_cache(maxsize=20_000)
def ad_hoc(sinhala: str, pos: str, english: str, origin: Origin, animacy: str = "", tag: str = "") -> Lexeme:
    return Lexeme(sinhala, pos, (Sense(english),), "", animacy, frozenset(tag.split()), origin=origin)


# For each slot that an unknown stem may fill: its part of speech and animacy, and what ends its headword.
_OPEN_SLOTS = {
    "case": ("NOUN", "", ("අ", "")),
    "indefinite": ("NOUN", "", ("අ",)),
    "things": ("NOUN", "", ("",)),
    "written_things": ("NOUN", "", ("අ",)),
    "personal": ("NOUN", "human", ("",)),
    "one_being": ("NOUN", "human", ("ආ",)),
    "people": ("NOUN", "human", ("",)),
    "present_n": ("VERB", "", (PRESENT,)),
    "present_nn": ("VERB", "", (PRESENT,)),
    "present": ("VERB", "", (PRESENT,)),
    "perfect": ("VERB", "", (PRESENT,)),
    "past": ("VERB", "", (PRESENT,)),
    "past_e": ("VERB", "", ("එ" + PRESENT,)),
    "verbal_noun": ("VERB", "", (PRESENT,)),
}


def _heard(ending: str) -> str:
    """Length is often lost, but a short ending has little else to go by: -කරුවා has no accusative -ව."""
    return ending if "ආ" in ending[:2] else plain(ending)


_OPEN_ENDINGS: dict[str, list[Ending]] = {}
for _ending in (ending for slot in _OPEN_SLOTS for ending in ENDINGS[slot] if ending.letters):
    _OPEN_ENDINGS.setdefault(_heard(_ending.letters), []).append(_ending)
_NAME_ENDINGS = (
    *ENDINGS["personal"],
    *(e for e in ENDINGS["case"] if e.features.case is not Case.ACCUSATIVE),
)


def _tails(letters: str) -> Iterator[tuple[str, Tail | None]]:
    yield letters, None
    for tail in SINGLE_TAILS:
        start = letters[: -len(tail.letters)]
        if letters.endswith(tail.letters) and len(start) > 2 and (start[-1] in VOWELS) == tail.after_vowel:
            yield start, tail


def _present_stem(stem: str, slot: str) -> str:
    """Undoes what a slot does to a regular verb; "" if no regular verb has such a stem."""
    if slot == "past" and stem.endswith(("උණ", "උන")):
        return stem[:-2] + "එ"
    if slot in ("past", "verbal_noun"):
        regular = stem.endswith("උව" if slot == "past" else "ඊම")
        return stem[:-2].translate(_BACKED) + "අ" if regular else ""
    if slot == "present_nn" and stem[-1] == "ආ":  # the length of a typed vowel is only a guess
        return stem[:-1] + "අ"
    return stem if (stem[-1] in "අඉඑ") != (slot == "past_e") else ""


def _guesses(letters: str, name: bool) -> Iterator[tuple[Guess, int, float]]:
    """Each guess, with the length of the ending that speaks for it and that ending's cost."""
    for word, tail in _tails(letters):
        clitics, cost = (tail.clitics, tail.cost + 2) if tail else ((), 0.0)
        if name and Clitic.COPULA in clitics:  # many names end in -i or -ya
            continue
        yield Guess(word, "NOUN", amended(Features(), clitics)), len(letters) - len(word), cost
        for at in range(3, len(word)):
            for ending in _OPEN_ENDINGS.get(_heard(word[at:]), ()):
                pos, animacy, closings = _OPEN_SLOTS[ending.slot]
                stem = _present_stem(word[:at], ending.slot) if pos == "VERB" else word[:at]
                if stem and (not name or ending in _NAME_ENDINGS):
                    for closing in closings:
                        guess = Guess(stem + closing, pos, amended(ending.features, clitics), animacy)
                        yield guess, len(letters) - at, cost + ending.cost


def guess(letters: str, count: Callable[[str], int], name: bool = False) -> Guess:
    """A long ending and a well-attested headword both speak for a guess. A name is split more warily."""

    def merit(entry: tuple[Guess, int, float]) -> float:
        found, length, cost = entry
        evidence = math.log(count(found.headword) + 1) / 2
        if not length:
            return evidence - cost
        if found.features.case is Case.ACCUSATIVE and length == 2:  # many things end in -ව
            cost += 2
        if name:
            return evidence + 0.5 * length - 1.2 - cost
        return evidence + 1.2 * length - (2.8 if found.pos == "VERB" else 1.5) - cost

    return max(_guesses(letters, name), key=merit)[0]


def typed_stem(text: str, letters: str, headword: str) -> str:
    """The typed letters that stand for a headword, so that Kasunta gives Kasun as its owner spells it."""
    if headword == letters:
        return text
    if not letters.startswith(headword):
        return romanize(write(headword))
    ends = range(max(len(text) - 9, 1), len(text) + 1)
    return text[: min(ends, key=lambda end: typing_cost(tidy(text[:end].lower()), headword))]
