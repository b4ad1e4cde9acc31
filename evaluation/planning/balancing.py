"""Mend a plan by handing items over. `movable` holds the items that each rater may give up."""

from collections.abc import Sequence
from itertools import pairwise
from random import Random

from evaluation.planning.allocation import Allocation

OFFERS = 24  # items weighed for one hand-over
SWAPS_PER_SEAT = 25
MAX_SWAPS = 30_000


def level(allocation: Allocation, movable: list[list[int]], raters: Sequence[int], random: Random) -> None:
    """Bring loads within one of each other, or as near as the answered items allow."""
    takers = list(raters)
    while takers:
        taker = min(takers, key=allocation.loads.__getitem__)
        chain = _chain(allocation, movable, raters, taker)
        if not chain:
            takers.remove(taker)
        for giver, next_rater in pairwise(chain):
            _hand_over(allocation, movable, giver, next_rater, random)


def _chain(allocation: Allocation, movable: list[list[int]], raters: Sequence[int], taker: int) -> list[int]:
    """Raters who can each pass an item to the next, from an overloaded one to the taker.

    It is longer than two only where the taker already has everything that the overloaded can give.
    """
    loads = allocation.loads
    givers = sorted((rater for rater in raters if movable[rater]), key=loads.__getitem__, reverse=True)
    if not givers or loads[givers[0]] < loads[taker] + 2:
        return []
    chains, reached = [[taker]], {taker}
    for chain in chains:
        for giver in givers:
            if giver in reached or all(chain[0] in allocation.raters_of[item] for item in movable[giver]):
                continue
            if loads[giver] >= loads[taker] + 2:
                return [giver, *chain]
            reached.add(giver)
            chains.append([giver, *chain])
    return []


def _hand_over(
    allocation: Allocation, movable: list[list[int]], giver: int, taker: int, random: Random
) -> None:
    items = movable[giver]
    sample = random.sample(range(len(items)), min(OFFERS, len(items)))
    offers = [place for place in sample if taker not in allocation.raters_of[items[place]]]
    offers = offers or [next(p for p, item in enumerate(items) if taker not in allocation.raters_of[item])]
    item = items.pop(min(offers, key=lambda place: allocation.cost_of_move(items[place], giver, taker)))
    allocation.move(item, giver, taker)
    movable[taker].append(item)


def polish(allocation: Allocation, movable: list[list[int]], random: Random) -> None:
    """Try swaps between raters, and keep each that does no harm. Loads do not change."""
    raters = [rater for rater, items in enumerate(movable) if items]
    if len(raters) < 2:
        return
    for _ in range(min(SWAPS_PER_SEAT * sum(map(len, movable)), MAX_SWAPS)):
        one, other = random.choice(raters), random.choice(raters)
        here, there = random.randrange(len(movable[one])), random.randrange(len(movable[other]))
        given, taken = movable[one][here], movable[other][there]
        if other in allocation.raters_of[given] or one in allocation.raters_of[taken]:
            continue
        if allocation.move(given, one, other) + allocation.move(taken, other, one) <= 0:
            movable[one][here], movable[other][there] = taken, given
        else:
            allocation.move(given, other, one)
            allocation.move(taken, one, other)
