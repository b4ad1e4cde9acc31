"""Assign screens to raters: K different raters each, loads within one, systems and overlaps even."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from functools import partial
from random import Random

from evaluation.planning.allocation import Allocation, Assigned, Screen
from evaluation.planning.balancing import even_loads, improve_by_swaps
from translation.common.errors import UserError

# Raters compared for all the assignments together. A small plan compares everybody each time; in a large
# one a few suffice, since each choice corrects the unevenness left by earlier ones.
CHOICES = 1_000_000
MIN_CHOICES = 4


def check_plan(raters: int, per_item: int) -> None:
    if raters < 1:
        raise UserError("A campaign needs at least one rater.")
    if per_item < 1:
        raise UserError("Each item needs at least one rater.")
    if per_item > raters:
        raise UserError(
            f"Each item is to go to {per_item} different raters, but the campaign has only {raters}. "
            "Add raters, or ask for fewer raters per item."
        )


def plan_assignments(
    screens: Sequence[Screen], raters: int, per_item: int, seed: int, *, paired: bool = False
) -> list[list[int]]:
    """Each rater's screens, by their place in `screens`.

    `paired` gives a sentence's screens to the same raters, as far as even loads allow: a rater's
    harshness then cancels out of a comparison of old with new.
    """
    check_plan(raters, per_item)
    random = Random(seed)
    allocation = Allocation(screens, raters, len(screens) * per_item // raters)
    if paired:
        _assign_by_source(allocation, per_item, seed)
        even_loads(allocation, allocation.screens_by_rater(), range(raters), random)
    else:
        order = random.sample(range(len(screens)), len(screens))
        # Assigned system by system, so that even loads at every moment mean even shares of each system.
        order.sort(key=lambda screen: screens[screen].systems)
        _assign(allocation, [screen for screen in order for _ in range(per_item)], range(raters), random)
        improve_by_swaps(allocation, allocation.screens_by_rater(), random)
    return allocation.screens_by_rater()


def replan_assignments(
    screens: Sequence[Screen],
    answered: Collection[Assigned],
    waiting: Mapping[Assigned, int],
    raters: int,
    dropped: Collection[int],
    seed: int,
) -> list[list[int]]:
    """Each rater's screens, after open ones left the dropped raters and reached any new ones.

    Answered assignments stay. An open assignment's number says how much it is worth to leave it where it is.
    """
    random = Random(seed)
    active = [rater for rater in range(raters) if rater not in dropped]
    load = (len(answered) + len(waiting)) // max(len(active), 1)
    allocation = Allocation(screens, raters, load, waiting)
    unassigned = [screen for screen, rater in waiting if rater in dropped]
    for screen, rater in (*answered, *(assignment for assignment in waiting if assignment[1] not in dropped)):
        allocation.add(screen, rater)
    unassigned.sort(key=lambda screen: screens[screen].systems)
    _assign(allocation, unassigned, active, random)
    movable = [
        [screen for screen in own if (screen, rater) not in answered]
        for rater, own in enumerate(allocation.screens_by_rater())
    ]
    even_loads(allocation, movable, active, random)
    improve_by_swaps(allocation, movable, random)
    return allocation.screens_by_rater()


def _assign(allocation: Allocation, screens: Sequence[int], raters: Sequence[int], random: Random) -> None:
    """Give each assignment to one of the least loaded raters who lack its screen."""
    choices = max(MIN_CHOICES, CHOICES // max(len(screens), 1))
    lightest: list[int] = []
    for screen in screens:
        if not lightest:
            lightest = _least_loaded(allocation, raters, random)
        holders = allocation.raters_of[screen]
        free = [rater for rater in lightest[: choices + len(holders)] if rater not in holders]
        free = free or _least_loaded(allocation, [rater for rater in raters if rater not in holders], random)
        if not free:
            raise UserError(
                "Too few raters would be left to give every item to different people. Add a rater first."
            )
        chosen = min(free, key=partial(allocation.cost, screen))
        allocation.add(screen, chosen)
        if chosen in lightest:
            lightest.remove(chosen)


def _least_loaded(allocation: Allocation, raters: Sequence[int], random: Random) -> list[int]:
    least = min((allocation.loads[rater] for rater in raters), default=0)
    found = [rater for rater in raters if allocation.loads[rater] == least]
    random.shuffle(found)
    return found


def _assign_by_source(allocation: Allocation, per_item: int, seed: int) -> None:
    by_source = defaultdict(list)
    for index, screen in enumerate(allocation.screens):
        by_source[screen.source].append(index)
    groups = [
        Screen(
            source, tuple(sorted(system for screen in own for system in allocation.screens[screen].systems))
        )
        for source, own in by_source.items()
    ]
    for rater, own in enumerate(plan_assignments(groups, len(allocation.loads), per_item, seed)):
        for group in own:
            for screen in by_source[groups[group].source]:
                allocation.add(screen, rater)
