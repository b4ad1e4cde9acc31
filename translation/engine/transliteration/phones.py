"""How English words sound in Sinhala script: K R IH K AH T is written ක්‍රිකට්."""

import math
from collections.abc import Sequence
from itertools import islice, product

from translation.engine.transliteration.letters import skeleton
from translation.engine.transliteration.tables import read_costs, read_table

MAX_SKELETONS = 8
_PHONES = read_table("phones")
_CONSONANTS = {row["phone"]: [option.strip("-") for option in row["consonants"].split()] for row in _PHONES}
_LETTERS = {row["phone"]: tuple(read_costs(row["letters"]).items()) for row in _PHONES}


def phone_skeletons(phones: Sequence[str]) -> set[str]:
    choices = product(*(_CONSONANTS[phone] for phone in phones))
    return {skeleton("".join(consonants)) for consonants in islice(choices, MAX_SKELETONS)}


def borrowing_cost(phones: Sequence[str], letters: str) -> float:
    """Infinite unless every phone is written in one of its usual ways."""
    reached = {0: 0.0}
    for phone in phones:
        after: dict[int, float] = {}
        for at, cost in reached.items():
            for option, step in _LETTERS[phone]:
                if letters.startswith(option, at):
                    after[at + len(option)] = min(cost + step, after.get(at + len(option), math.inf))
        if not after:
            return math.inf
        reached = after
    return reached.get(len(letters), math.inf)
