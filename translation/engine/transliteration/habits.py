"""A typist's habits. One who types ඇ as e in one word is likely to do so in the next."""

import math
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from translation.engine.transliteration.letters import spell
from translation.engine.transliteration.typing_model import facing_runs


class Habit(NamedTuple):
    letters: str
    marks: tuple[str, ...]  # the marked ways to type them
    share: float  # of all typing, that is so marked
    prior_words: float = 1.0  # the fewer, the more one word says of the next
    unproven: float = 0.0  # what the marked way costs where no other word shows it


_HABITS = (
    Habit("ඇඈ", ("e",), 0.4),
    Habit("තථ", ("th",), 0.85),
    Habit("ඊඌ", ("ee", "ii", "oo", "uu"), 0.4),
    Habit("ආ", ("aa",), 0.05),
    Habit("එඒ", ("a",), 0.08, 0.6, 1.5),
    Habit("ඉ", ("e",), 0.05, 0.6, 1.5),
)

Way = tuple[int, bool]


@lru_cache(maxsize=50_000)
def ways(typed: str, sinhala: str) -> tuple[Way, ...]:
    """Each habit that this word shows, and whether it is typed in the marked way."""
    return tuple(
        (number, any(mark in run for mark in habit.marks))
        for run, letters in facing_runs(typed, spell(sinhala.replace(" ", "")))
        for number, habit in enumerate(_HABITS)
        if any(letter in habit.letters for letter in letters)
    )


def surprise(shown: Sequence[Way], elsewhere: Counter[Way]) -> float:
    """What the rest of the sentence adds to the cost of these ways. It is negative where they agree."""
    cost = 0.0
    for number, marked in shown:
        habit = _HABITS[number]
        usual = habit.share if marked else 1 - habit.share
        same, other = elsewhere[number, marked], elsewhere[number, not marked]
        cost += math.log(usual * (same + other + habit.prior_words) / (same + usual * habit.prior_words))
        if marked and not same:
            cost += habit.unproven
    return cost
