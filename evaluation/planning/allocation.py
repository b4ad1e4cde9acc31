"""A plan in the making, with the counts that say how even it is."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

SYSTEM_WEIGHT = 8
OVERLAP_WEIGHT = 4
SENTENCE_WEIGHT = 1
CROWDED_WEIGHT = 60  # a sentence that fills over half of a rater's list cannot be kept apart

SignedInRater = tuple[int, int]  # an item and its rater, each by its place in a list


class Task(NamedTuple):
    """An item, as far as planning cares. A merged item has several systems."""

    sentence: str
    systems: tuple[int, ...]


class Allocation:
    """Unevenness is a weighted sum of squares of three counts: how often a rater sees a system, how many
    items two raters share, and how often a rater meets a sentence. `cost` is what one seat adds to it.
    """

    def __init__(
        self, tasks: Sequence[Task], raters: int, load: int, ties: Mapping[SignedInRater, int] | None = None
    ) -> None:
        self.tasks = tasks
        self.raters_of: list[list[int]] = [[] for _ in tasks]
        self.loads = [0] * raters
        self._ties = ties or {}
        self._room = max(1, (load + 1) // 2)
        self._systems: list[Counter[int]] = [Counter() for _ in range(raters)]
        self._sentences: list[dict[str, int]] = [{} for _ in range(raters)]
        self._shared = [[0] * raters for _ in range(raters)]

    def add(self, item: int, rater: int) -> None:
        self._count(item, rater, 1)
        self.raters_of[item].append(rater)

    def remove(self, item: int, rater: int) -> None:
        self.raters_of[item].remove(rater)
        self._count(item, rater, -1)

    def cost(self, item: int, rater: int) -> int:
        """Of allocation a rater who does not have the item."""
        sentence, systems = self.tasks[item]
        met = self._sentences[rater].get(sentence, 0)
        cost = met * (SENTENCE_WEIGHT if met < self._room else CROWDED_WEIGHT)
        seen, shared = self._systems[rater], self._shared[rater]
        for system in systems:
            cost += SYSTEM_WEIGHT * seen[system]
        for other in self.raters_of[item]:
            cost += OVERLAP_WEIGHT * shared[other]
        return cost - self._ties.get((item, rater), 0) if self._ties else cost

    def move(self, item: int, giver: int, taker: int) -> int:
        """Hand an item over, and return the change in unevenness."""
        self.remove(item, giver)
        change = self.cost(item, taker) - self.cost(item, giver)
        self.add(item, taker)
        return change

    def cost_of_move(self, item: int, giver: int, taker: int) -> int:
        change = self.move(item, giver, taker)
        self.remove(item, taker)
        self.add(item, giver)
        return change

    def items_by_rater(self) -> list[list[int]]:
        lists: list[list[int]] = [[] for _ in self.loads]
        for item, raters in enumerate(self.raters_of):
            for rater in raters:
                lists[rater].append(item)
        return lists

    def _count(self, item: int, rater: int, step: int) -> None:
        sentence, systems = self.tasks[item]
        self.loads[rater] += step
        met = self._sentences[rater]
        met[sentence] = met.get(sentence, 0) + step
        for system in systems:
            self._systems[rater][system] += step
        for other in self.raters_of[item]:
            self._shared[rater][other] += step
            self._shared[other][rater] += step
