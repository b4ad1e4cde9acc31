"""The left-to-right order of outputs that are shown side by side."""

from collections import Counter
from collections.abc import Hashable, Sequence
from random import Random
from typing import TypeVar

Label = TypeVar("Label", bound=Hashable)
OWN_WEIGHT = 4  # balance within one rater's list comes before balance over all raters
SHUFFLES = 3


class ColumnOrder:
    """Puts each system in each column about equally often, in no pattern that a rater could learn."""

    def __init__(self, random: Random) -> None:
        self._random = random
        self._counts: Counter[tuple[Hashable, Hashable, int]] = Counter()

    def choose(self, rater: Hashable, labels: Sequence[Label]) -> list[Label]:
        if len(labels) < 2:
            return list(labels)
        shuffles = [self._random.sample(labels, len(labels)) for _ in range(SHUFFLES)]
        orders = [order[start:] + order[:start] for order in shuffles for start in range(len(order))]
        best = min(orders, key=lambda order: self._cost(rater, order))
        for column, label in enumerate(best):
            self._counts[rater, label, column] += 1
            self._counts[None, label, column] += 1
        return best

    def _cost(self, rater: Hashable, order: Sequence[Label]) -> float:
        counts = self._counts
        repeats = sum(
            OWN_WEIGHT * counts[rater, label, column] + counts[None, label, column]
            for column, label in enumerate(order)
        )
        # Without some chance, two systems would simply take turns on the left.
        return repeats + self._random.uniform(0, 4 * OWN_WEIGHT)
