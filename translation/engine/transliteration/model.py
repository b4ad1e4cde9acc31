"""Typed text made ready for look-up, and the cost of a misspelling in Sinhala script."""

import re
import unicodedata
from functools import lru_cache

from translation.engine.transliteration.letters import LETTERS, VOWELS, plain, squeeze
from translation.engine.transliteration.tables import read_table

MISSPELLED_LETTER = 4.0
SHORT_LAST_VOWEL = 2.0  # speech shortens a last vowel, and people write as they speak: යනව, ඉස්කෝලෙ
MAX_TYPED_SOUNDS = 6


_TIDYING, _ALTERNATIVES, _LOAN_SPELLINGS = (
    [(re.compile(r["pattern"]), r["replacement"]) for r in read_table("respellings") if r["stage"] == stage]
    for stage in ("tidy", "sound", "guess")
)
_NEEDS_TIDYING = re.compile(r"(.)\1\1|x|ht|singhe|[aeiou][aeiou]")
_SAME_SOUND = str.maketrans("vfzq", "wpsk")
_NOT_A_LETTER = re.compile("[^a-z]")

_LIKELIEST = {typed: row["letter"] for row in LETTERS for typed in row["guessed_for"].split()}
_TYPED_UNIT = re.compile("|".join(sorted(_LIKELIEST, key=len, reverse=True)))


def bare(text: str) -> str:
    """Lower-case a to z alone: no accents, hyphens or apostrophes."""
    if text.isascii() and text.isalpha():
        return text.lower()
    return _NOT_A_LETTER.sub("", unicodedata.normalize("NFKD", text).casefold())


def tidy(typed: str) -> str:
    """Shortens stretched letters and writes out glides: hondaiii becomes hondayi."""
    if _NEEDS_TIDYING.search(typed):
        for pattern, replacement in _TIDYING:
            typed = pattern.sub(replacement, typed)
    return typed


def unstretched(typed: str) -> str:
    """Without a repeat of its last letter: plzz."""
    return typed.rstrip(typed[-1:]) + typed[-1:]


@lru_cache(maxsize=20_000)
def typed_sounds(typed: str) -> tuple[str, ...]:
    """The index keys that tidy typed letters may stand for, the most literal first."""
    spellings = [typed]
    for pattern, replacement in _ALTERNATIVES:
        if len(spellings) < MAX_TYPED_SOUNDS and pattern.search(typed):
            spellings += [pattern.sub(replacement, spelling) for spelling in spellings]
    return tuple(dict.fromkeys(squeeze(s.replace("ae", "a").translate(_SAME_SOUND)) for s in spellings))


def transliterate(typed: str) -> str:
    """The likeliest letters, for a word that nothing attests."""
    for pattern, replacement in _LOAN_SPELLINGS:
        typed = pattern.sub(replacement, typed)
    return "".join(_LIKELIEST[unit] for unit in _TYPED_UNIT.findall(typed))


def misspelling_cost(written: str, letters: str) -> float | None:
    """The cost of writing one word for another in Sinhala script; None unless only like letters differ."""
    if written == letters:
        return 0.0
    if plain(written).replace("ං", "න") != plain(letters).replace("ං", "න") and (
        plain(written).replace("ං", "ම") != plain(letters)
    ):
        return None
    cost = MISSPELLED_LETTER * sum(a != b for a, b in zip(written, letters, strict=True))
    is_shortened = written[-1] != letters[-1] and written[-1] in plain(VOWELS)
    return cost - (MISSPELLED_LETTER - SHORT_LAST_VOWEL) if is_shortened else cost
