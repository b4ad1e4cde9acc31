"""Spells a typed word that the counts do not hold, borrowing the spelling of any parts that they do."""

import re

from translation.engine.script import model
from translation.engine.script.counts import WordCounts, frequency_cost

UNATTESTED_COST = 16.5
LETTER_COST = 0.3
SHORTEST_PART = 4
LONGEST_ENDING = 10
CLUSTER_COST = 2.0
# Sinhala has few runs of three consonants, so pnslt has lost its vowels rather than never had them.
_CLUSTER = re.compile("(?=[ක-ෆ]{2}(?![රය])[ක-ෆ])")
_LENGTHENED = {"එ": "ඒ", "ඔ": "ඕ"}


def unattested_cost(letters: str) -> float:
    return UNATTESTED_COST + LETTER_COST * len(letters) + CLUSTER_COST * len(_CLUSTER.findall(letters))


def _attested(typed: str, counts: WordCounts) -> tuple[float, str] | None:
    words = counts.by_sound(model.typed_sounds(typed))
    priced = ((model.typing_cost(typed, letters), count, letters) for letters, count in words.items())
    return min(((frequency_cost(n) + cost, letters) for cost, n, letters in priced if cost < 4), default=None)


def _by_letter(typed: str) -> str:
    letters = model.transliterate(typed)
    # A last e or o is long in nearly every Sinhala word.
    return letters[:-1] + _LENGTHENED.get(letters[-1:], letters[-1:])


def likeliest_letters(typed: str, counts: WordCounts | None) -> tuple[str, float]:
    """The longest attested start, then the rest: as a word if it is one, and otherwise letter by letter."""
    for at in range(len(typed) - 1, max(SHORTEST_PART, len(typed) - LONGEST_ENDING) - 1, -1):
        if counts is None:
            break
        start, rest = typed[:at], typed[at:]
        if rest[0] == "h" or rest[0] == start[-1]:
            continue
        before_vowel = rest[0] in "aeiou" and start[-1] not in "aeiou"
        if found := _attested(start + "a" * before_vowel, counts):
            end = _attested(rest, counts) if len(rest) > 1 and not before_vowel else None
            letters = (found[1][:-1] if before_vowel else found[1]) + (end[1] if end else _by_letter(rest))
            return letters, unattested_cost(letters) - (len(rest) < at)
    letters = _by_letter(typed)
    return letters, unattested_cost(letters)
