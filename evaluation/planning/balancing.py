"""Improve a plan by moving screens. `movable` holds the screens that each rater may give up."""

from collections.abc import Sequence
from itertools import pairwise
from random import Random

from evaluation.planning.allocation import Allocation

CANDIDATES = 24  # screens compared for one move
SWAPS_PER_SCREEN = 25
MAX_SWAPS = 30_000


def even_loads(
    allocation: Allocation, movable: list[list[int]], raters: Sequence[int], random: Random
) -> None:
    """Bring loads within one of each other, or as near as the answered screens allow."""
    takers = list(raters)
    while takers:
        taker = min(takers, key=allocation.loads.__getitem__)
        chain = _chain(allocation, movable, raters, taker)
        if not chain:
            takers.remove(taker)
        for giver, next_rater in pairwise(chain):
            _move_one(allocation, movable, giver, next_rater, random)


def _chain(allocation: Allocation, movable: list[list[int]], raters: Sequence[int], taker: int) -> list[int]:
    """Raters who can each pass a screen to the next, from an overloaded one to the taker.

    It is longer than two only where the taker already has everything that the overloaded can give.
    """
    loads = allocation.loads
    givers = sorted((rater for rater in raters if movable[rater]), key=loads.__getitem__, reverse=True)
    if not givers or loads[givers[0]] < loads[taker] + 2:
        return []
    chains, reached = [[taker]], {taker}
    for chain in chains:
        for giver in givers:
            if giver in reached or all(chain[0] in allocation.raters_of[screen] for screen in movable[giver]):
                continue
            if loads[giver] >= loads[taker] + 2:
                return [giver, *chain]
            reached.add(giver)
            chains.append([giver, *chain])
    return []


def _move_one(
    allocation: Allocation, movable: list[list[int]], giver: int, taker: int, random: Random
) -> None:
    own = movable[giver]
    sample = random.sample(range(len(own)), min(CANDIDATES, len(own)))
    candidates = [place for place in sample if taker not in allocation.raters_of[own[place]]]
    candidates = candidates or [
        next(p for p, screen in enumerate(own) if taker not in allocation.raters_of[screen])
    ]
    screen = own.pop(min(candidates, key=lambda place: allocation.cost_of_move(own[place], giver, taker)))
    allocation.move(screen, giver, taker)
    movable[taker].append(screen)


def improve_by_swaps(allocation: Allocation, movable: list[list[int]], random: Random) -> None:
    """Try swaps between raters, and keep each that does no harm. Loads do not change."""
    raters = [rater for rater, own in enumerate(movable) if own]
    if len(raters) < 2:
        return
    for _ in range(min(SWAPS_PER_SCREEN * sum(map(len, movable)), MAX_SWAPS)):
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
