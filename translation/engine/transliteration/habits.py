"""A typist's habits. One who types ඇ as e in one word is likely to do so in the next."""

import math
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache

from translation.engine.transliteration.letters import spell
from translation.engine.transliteration.model import facing_runs

# For each sound: its letters, the marked way to type it, and the share of all typing that is so marked.
_HABITS = (
    ("ඇඈ", ("e",), 0.5),
    ("තථ", ("th",), 0.9),
    ("ඊඌ", ("ee", "ii", "oo", "uu"), 0.45),
    ("ආ", ("aa",), 0.05),
)
PRIOR_WORDS = 1.0

Way = tuple[int, bool]


@lru_cache(maxsize=10_000)
def ways(typed: str, sinhala: str) -> tuple[Way, ...]:
    """Each habit that this word shows, and whether it is typed in the marked way."""
    return tuple(
        (habit, any(mark in run for mark in marks))
        for run, letters in facing_runs(typed, spell(sinhala))
        for habit, (sound, marks, _) in enumerate(_HABITS)
        if any(letter in sound for letter in letters)
    )


def surprise(shown: Sequence[Way], elsewhere: Counter[Way]) -> float:
    """What the rest of the sentence adds to the cost of these ways. It is negative where they agree."""
    cost = 0.0
    for habit, marked in shown:
        usual = _HABITS[habit][2] if marked else 1 - _HABITS[habit][2]
        same, other = elsewhere[habit, marked], elsewhere[habit, not marked]
        cost += math.log(usual * (same + other + PRIOR_WORDS) / (same + usual * PRIOR_WORDS))
    return cost
