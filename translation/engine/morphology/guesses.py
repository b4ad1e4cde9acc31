"""Readings for what the lexicon lacks: English words, names, and unknown stems with a known ending."""

import math
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple

from translation.engine.lexicon import Lexeme, Origin, Sense
from translation.engine.morphology.classes import PRESENT
from translation.engine.morphology.endings import ENDINGS, TAILS, Ending, Tail
from translation.engine.morphology.index import amended
from translation.engine.script.counts import EnglishWord, WordCounts
from translation.engine.script.letters import VOWELS, plain, romanize, write
from translation.engine.script.model import tidy, transliterate, typing_cost
from translation.engine.words import Case, Features, Reading

ENGLISH_COST = 3.0  # about one typed word in twenty is English
COMMONEST_ENGLISH = 8.5  # "the", "me" and "one" are far rarer in Singlish than in English
GLUED_COST = 3.0
_BACKED = str.maketrans("ඇඈ", "අආ")


class Guess(NamedTuple):
    headword: str
    pos: str
    features: Features
    animacy: str = ""


@lru_cache(maxsize=20_000)
def made_up(sinhala: str, pos: str, english: str, origin: Origin, animacy: str = "", tag: str = "") -> Lexeme:
    return Lexeme(
        sinhala, pos, (Sense(english),), animacy=animacy, tags=frozenset(tag.split()), origin=origin
    )


# For each slot that an unknown stem may fill: its part of speech and animacy, and what ends its headword.
_OPEN_SLOTS = {
    "case": ("NOUN", "", ("අ", "")),
    "indefinite": ("NOUN", "", ("අ",)),
    "things": ("NOUN", "", ("",)),
    "written_things": ("NOUN", "", ("අ",)),
    "personal": ("NOUN", "human", ("",)),
    "one_being": ("NOUN", "human", ("ආ",)),
    "present_n": ("VERB", "", (PRESENT,)),
    "present_nn": ("VERB", "", (PRESENT,)),
    "present": ("VERB", "", (PRESENT,)),
    "perfect": ("VERB", "", (PRESENT,)),
    "past": ("VERB", "", (PRESENT,)),
    "past_e": ("VERB", "", ("එ" + PRESENT,)),
    "verbal_noun": ("VERB", "", (PRESENT,)),
}
_OPEN_ENDINGS: dict[str, list[Ending]] = {}
for _ending in (ending for slot in _OPEN_SLOTS for ending in ENDINGS[slot] if ending.letters):
    _OPEN_ENDINGS.setdefault(plain(_ending.letters), []).append(_ending)
_SINGLE_TAILS = [tail for tail in TAILS if len(tail.clitics) == 1]
_NAME_ENDINGS = [ending for ending in ENDINGS["personal"]] + [
    ending for ending in ENDINGS["case"] if ending.features.case is not Case.ACCUSATIVE
]


def _tails(letters: str) -> Iterator[tuple[str, Tail | None]]:
    yield letters, None
    for tail in _SINGLE_TAILS:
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
    return stem if (stem[-1] in "අඉඑ") != (slot == "past_e") else ""


def _guesses(letters: str, name: bool) -> Iterator[tuple[Guess, int, float]]:
    """Each guess, with the length of the ending that speaks for it and that ending's cost."""
    for word, tail in _tails(letters):
        clitics, cost = (tail.clitics, tail.cost + 1) if tail else ((), 0.0)
        yield Guess(word, "NOUN", amended(Features(), clitics)), len(letters) - len(word), cost
        for at in range(3, len(word)):
            for ending in _OPEN_ENDINGS.get(plain(word[at:]), ()):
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
        if name:
            return evidence + 0.5 * length - 1.2 * bool(length) - cost
        return evidence + 1.2 * length - (2.8 if found.pos == "VERB" else 1.5) * bool(length) - cost

    return max(_guesses(letters, name), key=merit)[0]


def typed_stem(text: str, letters: str, headword: str) -> str:
    """The typed letters that stand for a headword, so that Kasunta gives Kasun as its owner spells it."""
    if headword == letters:
        return text
    if not letters.startswith(headword):
        return romanize(write(headword))
    ends = range(max(len(text) - 9, 1), len(text) + 1)
    return text[: min(ends, key=lambda end: typing_cost(tidy(text[:end].lower()), headword))]


def _english_pos(word: str, entry: EnglishWord) -> str:
    if "ADJ" in entry.lemmas and ("VERB" not in entry.lemmas or "NOUN" not in entry.lemmas):
        return "ADJ"
    if word.endswith("ly") and "ADV" in entry.lemmas:
        return "ADV"
    return next((pos for pos in ("NOUN", "ADJ", "VERB", "ADV") if pos in entry.lemmas), "PROPN")


def english_reading(text: str, entry: EnglishWord, features: Features, extra: float = 0.0) -> Reading:
    word = text.lower()
    pos = _english_pos(word, entry)
    if features != Features() and pos != "PROPN" and not features.clitics:
        pos = "NOUN"
    lemma = entry.lemmas.get("NOUN", word) if pos == "NOUN" else word
    if lemma != word and not features.indefinite:
        features = Features(features.case, plural=True, clitics=features.clitics)
    # A word that the tables give no part of speech is a name or a function word, and keeps its capitals.
    lexeme = made_up(word, pos, text if pos == "PROPN" else lemma, Origin.ENGLISH)
    cost = max(entry.cost, COMMONEST_ENGLISH) + ENGLISH_COST + extra + max(4 - len(word), 0) / 2
    return Reading(text, lexeme, features, cost)


def _glued_endings() -> dict[str, list[tuple[Features, float]]]:
    found: dict[str, list[tuple[Features, float]]] = {}
    for slot in ("word", "loan", "case", "indefinite", "things", "personal"):
        for ending in ENDINGS[slot]:
            typed = romanize(write(ending.letters))
            if typed:
                found.setdefault(typed, []).append((ending.features, ending.cost + 3 * (len(typed) == 1)))
            for tail in _SINGLE_TAILS if typed or slot == "word" else ():
                if not typed or (typed[-1] in "aeiou") == tail.after_vowel:
                    glued = (amended(ending.features, tail.clitics), ending.cost + tail.cost)
                    found.setdefault(typed + romanize(write(tail.letters)), []).append(glued)
    return found


_GLUED_ENDINGS = _glued_endings()


def english_readings(text: str, counts: WordCounts, glued: bool) -> Iterator[Reading]:
    """The word as English, and with `glued`, as English with a Sinhala ending: busata, classwalata."""
    word = text.lower()
    if entry := counts.english(word):
        yield english_reading(text, entry, Features())
    for at in range(3, len(word)) if glued else ():
        endings = _GLUED_ENDINGS.get(tidy(word[at:].replace("v", "w").lstrip("'’-")))
        if endings and (entry := counts.english(word[:at])):
            for features, cost in endings:
                found = english_reading(text[:at], entry, features, cost + GLUED_COST)
                yield Reading(text, found.lexeme, found.features, found.cost)


def unattested_letters(typed: str, counts: WordCounts) -> str:
    return transliterate(typed)
