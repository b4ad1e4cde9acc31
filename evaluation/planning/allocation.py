"""A partly made plan, with the counts that say how even it is."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

SYSTEM_WEIGHT = 8
OVERLAP_WEIGHT = 4
SOURCE_WEIGHT = 1
CROWDED_WEIGHT = 60  # a sentence that fills over half of a rater's list cannot be kept apart
PAIRED_WEIGHT = -500  # in a paired plan, meeting a sentence again is the aim

Assigned = tuple[int, int]  # a screen and its rater, each by its index in a list


class Screen(NamedTuple):
    """What one rater judges at once: a translation, a document, or several systems' outputs side by side."""

    source: str  # the key of its sentence or document
    systems: tuple[str, ...]
    size: int = 1  # its number of items


class Allocation:
    """Unevenness is a weighted sum of squares of three counts: how often a rater sees a system, how many
    screens two raters share, and how often a rater meets a source. `cost` is what one assignment adds.
    """

    def __init__(
        self,
        screens: Sequence[Screen],
        raters: int,
        screens_each: int,
        stay_bonus: Mapping[Assigned, int] | None = None,
        paired: bool = False,
    ) -> None:
        self.screens = screens
        self.paired = paired
        self.raters_of: list[list[int]] = [[] for _ in screens]
        self.loads = [0] * raters  # in items
        self.by_source: dict[str, list[int]] = defaultdict(list)
        for index, screen in enumerate(screens):
            self.by_source[screen.source].append(index)
        self._stay_bonus = stay_bonus or {}
        self._max_per_source = max(1, (screens_each + 1) // 2)
        self._systems: list[Counter[str]] = [Counter() for _ in range(raters)]
        self._sources: list[dict[str, int]] = [{} for _ in range(raters)]
        self._shared = [[0] * raters for _ in range(raters)]

    def add(self, screen: int, rater: int) -> None:
        self._count(screen, rater, 1)
        self.raters_of[screen].append(rater)

    def remove(self, screen: int, rater: int) -> None:
        self.raters_of[screen].remove(rater)
        self._count(screen, rater, -1)

    def size(self, screens: Sequence[int]) -> int:
        return sum(self.screens[screen].size for screen in screens)

    def lacks(self, rater: int, screens: Sequence[int]) -> bool:
        return not any(rater in self.raters_of[screen] for screen in screens)

    def is_split(self, screen: int, rater: int) -> bool:
        """Whether the rater has only some of the screens of this one's source."""
        source = self.screens[screen].source
        return self._sources[rater][source] < len(self.by_source[source])

    def cost(self, screen: int, rater: int) -> int:
        """Of giving the screen to a rater who does not have it."""
        source, systems, _ = self.screens[screen]
        met = self._sources[rater].get(source, 0)
        if self.paired:
            cost = met * PAIRED_WEIGHT
        else:
            cost = met * (SOURCE_WEIGHT if met < self._max_per_source else CROWDED_WEIGHT)
        seen, shared = self._systems[rater], self._shared[rater]
        for system in systems:
            cost += SYSTEM_WEIGHT * seen[system]
        for other in self.raters_of[screen]:
            cost += OVERLAP_WEIGHT * shared[other]
        return cost - self._stay_bonus.get((screen, rater), 0) if self._stay_bonus else cost

    def move(self, screen: int, giver: int, taker: int) -> int:
        """Move a screen to another rater, and return the change in unevenness."""
        self.remove(screen, giver)
        change = self.cost(screen, taker) - self.cost(screen, giver)
        self.add(screen, taker)
        return change

    def cost_of_move(self, screens: Sequence[int], giver: int, taker: int) -> int:
        change = sum(self.move(screen, giver, taker) for screen in screens)
        for screen in screens:
            self.remove(screen, taker)
            self.add(screen, giver)
        return change

    def screens_by_rater(self) -> list[list[int]]:
        lists: list[list[int]] = [[] for _ in self.loads]
        for screen, raters in enumerate(self.raters_of):
            for rater in raters:
                lists[rater].append(screen)
        return lists

    def _count(self, screen: int, rater: int, step: int) -> None:
        source, systems, size = self.screens[screen]
        self.loads[rater] += step * size
        met = self._sources[rater]
        met[source] = met.get(source, 0) + step
        for system in systems:
            self._systems[rater][system] += step
        for other in self.raters_of[screen]:
            self._shared[rater][other] += step
            self._shared[other][rater] += step
