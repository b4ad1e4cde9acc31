"""The sounds that a word may have had before its vowels were dropped or a key was mistyped."""

import re
from itertools import combinations, islice

from translation.engine.transliteration.model import typed_sounds

MAX_RESTORED = 12
_CONSONANTS = "bcdghjklmnprstwy"
_KEYBOARD = ("qwertyuiop", "asdfghjkl", "zxcvbnm")
_NEIGHBOURS = {
    letter: row[max(at - 1, 0) : at] + row[at + 1 : at + 2]
    for row in _KEYBOARD
    for at, letter in enumerate(row)
}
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
