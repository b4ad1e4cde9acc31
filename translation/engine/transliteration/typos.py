"""The sounds that a word may have had before its vowels were dropped or a key was mistyped."""

import re
from itertools import combinations, islice

from rapidfuzz import process
from rapidfuzz.distance import OSA

from translation.engine.transliteration.model import typed_sounds

MAX_RESTORED = 12
MAX_SLIPS = 3
_CONSONANTS = "bcdghjklmnprstwy"
_KEYBOARD = ("qwertyuiop", "asdfghjkl", "zxcvbnm")
_NEIGHBOURS = {
    letter: row[max(at - 1, 0) : at] + row[at + 1 : at + 2]
    for row in _KEYBOARD
    for at, letter in enumerate(row)
}
_MEANT = {"a": "e", "e": "ia", "i": "e", "o": "u"}
_CONSONANT_UNIT = re.compile("(?:[kgcjtdpbs]h|[^aeiou])(?![aeiou]|(?<=[kgcjtdpbs])h)")


def restored_vowels(typed: str) -> list[str]:
    """Chat drops the vowel a above all. Most consonants have a vowel, so the fullest words come first."""
    gaps = [match.end() for match in _CONSONANT_UNIT.finditer(typed)]
    choices = (chosen for size in range(len(gaps), 0, -1) for chosen in combinations(gaps, size))
    words = (
        "a".join(typed[start:end] for start, end in zip((0, *chosen), (*chosen, None), strict=True))
        for chosen in islice(choices, MAX_RESTORED)
    )
    return [typed_sounds(word)[0] for word in words]


def other_vowels(sound: str) -> list[str]:
    """Many type by the English names of the letters: a for එ, and e for ඉ."""
    return [
        sound[:at] + other + sound[at + 1 :]
        for at, letter in enumerate(sound)
        for other in _MEANT.get(letter, "")
    ]


def nearest_sounds(sound: str, among: list[str]) -> list[str]:
    """A long word is still known by sight after two or three slips."""
    most = min(len(sound) // 3, MAX_SLIPS)
    return [
        near for near, _, _ in process.extract(sound, among, scorer=OSA.distance, score_cutoff=most, limit=8)
    ]


def near_sounds(sound: str) -> set[str]:
    """One letter added, swapped, missed or hit beside its key. A first letter is seldom wrong."""
    near = set()
    for at in range(1, len(sound)):
        start, letter, end = sound[:at], sound[at], sound[at + 1 :]
        near.add(start + end)
        near.add(start + end[:1] + letter + end[1:])
        near.update(start + other + end for other in _NEIGHBOURS.get(letter, ""))
        if letter in "aeiou" or start[-1] in "aeiou":
            near.update(start + other + letter + end for other in _CONSONANTS)
    return near
