"""Improve a plan by moving screens. `movable` holds the screens that each rater may give up."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, pairwise
from random import Random
from statistics import median_low

from evaluation.planning.allocation import Allocation

CANDIDATES = 24  # screens compared for one move
SWAPS_PER_SCREEN = 25
MAX_SWAPS = 30_000
# Documents differ in length, so their loads cannot be equal. Within this share of the mean load, it is
# better to leave a document's systems with one rater.
TOLERATED_GAP = 0.25


def even_loads(
    allocation: Allocation, movable: list[list[int]], raters: Sequence[int], random: Random
) -> None:
    """Bring loads within one item of each other, or as near as answers and screens' sizes allow."""
    if not raters or not allocation.screens:
        return
    balancer = _Balancer(allocation, movable, raters, random)
    gap = median_low(screen.size for screen in allocation.screens)
    if allocation.paired:
        balancer.run(median_low(map(allocation.size, allocation.by_source.values())), whole_sources=True)
        if gap > 1:
            gap = max(gap, int(TOLERATED_GAP * sum(allocation.loads[r] for r in raters) / len(raters)))
    balancer.run(gap, whole_sources=False)


class _Balancer:
    def __init__(
        self, allocation: Allocation, movable: list[list[int]], raters: Sequence[int], random: Random
    ) -> None:
        self.allocation = allocation
        self.movable = movable
        self.raters = raters
        self.random = random
        self._may_give = [set(screens) for screens in movable]
        self._single_items = all(screen.size == 1 for screen in allocation.screens)

    def run(self, tolerated: int, whole_sources: bool) -> None:
        """Every move narrows the gap between two loads, so this ends."""
        loads = self.allocation.loads
        takers = list(self.raters)
        while takers:
            taker = min(takers, key=loads.__getitem__)
            givers = sorted((r for r in self.raters if self.movable[r]), key=loads.__getitem__, reverse=True)
            gaps = [(giver, loads[giver] - loads[taker]) for giver in givers]
            wide = [(giver, gap) for giver, gap in gaps if gap > tolerated]
            if any(self._move(giver, taker, gap - 1, whole_sources) for giver, gap in wide):
                continue
            chain = self._chain(givers, taker) if wide and self._single_items and not whole_sources else []
            for giver, next_rater in pairwise(chain):
                self._move(giver, next_rater, 1, whole_sources=False)
            if not chain:
                takers.remove(taker)

    def _move(self, giver: int, taker: int, max_size: int, whole_sources: bool) -> bool:
        allocation, own = self.allocation, self.movable[giver]

        def fitting(screens: Iterable[int]) -> Iterator[list[int]]:
            for screen in screens:
                group = self._same_source(screen, giver) if whole_sources else [screen]
                if allocation.size(group) <= max_size and allocation.lacks(taker, group):
                    yield group

        wanted = CANDIDATES // 3 if whole_sources else CANDIDATES
        sample = self.random.sample(own, min(wanted, len(own)))
        if allocation.paired and not whole_sources:
            sample += islice((screen for screen in own if allocation.is_split(screen, giver)), CANDIDATES)
        candidates = list(fitting(sample)) or list(islice(fitting(own), wanted))
        if not candidates:
            return False
        for screen in min(candidates, key=lambda group: allocation.cost_of_move(group, giver, taker)):
            allocation.move(screen, giver, taker)
            own.remove(screen)
            self._may_give[giver].remove(screen)
            self.movable[taker].append(screen)
            self._may_give[taker].add(screen)
        return True

    def _same_source(self, screen: int, rater: int) -> list[int]:
        screens = self.allocation.by_source[self.allocation.screens[screen].source]
        return [each for each in screens if each in self._may_give[rater]]

    def _chain(self, givers: Sequence[int], taker: int) -> list[int]:
        """Raters who can each pass a screen to the next, for a taker who already has everything that the
        overloaded raters can give."""
        loads, raters_of = self.allocation.loads, self.allocation.raters_of
        chains, reached = [[taker]], {taker}
        for chain in chains:
            for giver in givers:
                if giver in reached or all(chain[0] in raters_of[screen] for screen in self.movable[giver]):
                    continue
                if loads[giver] >= loads[taker] + 2:
                    return [giver, *chain]
                reached.add(giver)
                chains.append([giver, *chain])
        return []


def improve_by_swaps(allocation: Allocation, movable: list[list[int]], random: Random) -> None:
    """Try swaps between raters, and keep each that does no harm and leaves their loads no further apart."""
    raters = [rater for rater, own in enumerate(movable) if own]
    if len(raters) < 2:
        return
    for _ in range(min(SWAPS_PER_SCREEN * sum(map(len, movable)), MAX_SWAPS)):
        one, other = random.choice(raters), random.choice(raters)
        here, there = random.randrange(len(movable[one])), random.randrange(len(movable[other]))
        given, taken = movable[one][here], movable[other][there]
        if other in allocation.raters_of[given] or one in allocation.raters_of[taken]:
            continue
        gap = allocation.loads[one] - allocation.loads[other]
        if abs(gap - 2 * (allocation.screens[given].size - allocation.screens[taken].size)) > abs(gap):
            continue
        if allocation.move(given, one, other) + allocation.move(taken, other, one) <= 0:
            movable[one][here], movable[other][there] = taken, given
        else:
            allocation.move(given, other, one)
            allocation.move(taken, one, other)
