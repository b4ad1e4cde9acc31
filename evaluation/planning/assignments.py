"""Assign screens to raters: K different raters each, with loads, systems and overlaps even."""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from random import Random
from statistics import median_high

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
    """Each rater's screens, by their index in `screens`.

    `paired` gives the screens of a sentence or document to the same raters, as far as even loads allow: a
    rater's harshness then cancels out of each comparison of two systems.
    """
    check_plan(raters, per_item)
    random = Random(seed)
    allocation = Allocation(screens, raters, len(screens) * per_item // raters, paired=paired)
    if paired:
        _assign_by_source(allocation, per_item, seed)
        even_loads(allocation, allocation.screens_by_rater(), range(raters), random)
    else:
        order = random.sample(range(len(screens)), len(screens))
        # The longest first, so that short ones can fill the gaps. Then system by system, so that even
        # loads at every moment mean even shares of each system.
        order.sort(key=lambda screen: (-screens[screen].size, screens[screen].systems))
        _assign(allocation, [[screen] for screen in order for _ in range(per_item)], range(raters), random)
        improve_by_swaps(allocation, allocation.screens_by_rater(), random)
    return allocation.screens_by_rater()


def replan_assignments(
    screens: Sequence[Screen],
    fixed: Collection[Assigned],
    waiting: Mapping[Assigned, int],
    raters: int,
    dropped: Collection[int],
    seed: int,
    *,
    unchanged: Collection[int] = (),
    vacant: Sequence[int] = (),
    newcomers: Sequence[int] = (),
    paired: bool = False,
) -> list[list[int]]:
    """Each rater's screens, after waiting ones left the dropped raters and reached any new ones.

    Fixed assignments stay. A waiting one's number says how much it is worth to leave it where it is.
    `unchanged` raters neither give nor take, so a dropped rater's screen may find nobody. `vacant` lists
    such screens, once for each rater that they lack. They go to `newcomers` alone, up to the usual load.
    """
    random = Random(seed)
    active = [rater for rater in range(raters) if rater not in dropped and rater not in unchanged]
    screens_each = (len(fixed) + len(waiting)) // max(raters - len(dropped), 1)
    allocation = Allocation(screens, raters, screens_each, waiting, paired)
    for screen, rater in (*fixed, *waiting):
        allocation.add(screen, rater)
    if vacant and newcomers:
        others = [load for rater, load in enumerate(allocation.loads) if load and rater not in dropped]
        _place(allocation, vacant, newcomers, random, median_high(others) if others else None)
    leaving = [(screen, rater) for screen, rater in waiting if rater in dropped]
    for screen, rater in leaving:
        allocation.remove(screen, rater)
    _place(allocation, [screen for screen, _ in leaving], active, random)
    movable: list[list[int]] = [[] for _ in range(raters)]
    lists = allocation.screens_by_rater()
    for rater in active:
        movable[rater] = [screen for screen in lists[rater] if (screen, rater) not in fixed]
    even_loads(allocation, movable, active, random)
    if not paired:  # where it is paired, each rater has every system equally often already
        improve_by_swaps(allocation, movable, random)
    return allocation.screens_by_rater()


def assign_new_screens(
    screens: Sequence[Screen],
    held: Collection[Assigned],
    new: Sequence[int],
    raters: int,
    takers: Sequence[int],
    per_item: int,
    seed: int,
) -> list[list[int]]:
    """Each rater's screens, after the `new` ones went to those takers who hold the same sentence or
    document, and failing them to the least loaded. Nothing that is held moves."""
    check_plan(len(takers), per_item)
    allocation = Allocation(screens, raters, len(screens) * per_item // raters, paired=True)
    for screen, rater in held:
        allocation.add(screen, rater)
    may_take, gained, left_over = set(takers), [0] * raters, []
    for screen in new:
        same = allocation.by_source[screens[screen].source]
        met = Counter(rater for each in same for rater in allocation.raters_of[each] if rater in may_take)
        chosen = sorted(met, key=lambda rater: (-met[rater], gained[rater]))[:per_item]
        for rater in chosen:
            allocation.add(screen, rater)
            gained[rater] += screens[screen].size
        left_over += [[screen]] * (per_item - len(chosen))
    _assign(allocation, left_over, takers, Random(seed))
    return allocation.screens_by_rater()


def _place(
    allocation: Allocation,
    wanting: Sequence[int],
    takers: Sequence[int],
    random: Random,
    max_load: int | None = None,
) -> None:
    """Find one more rater for each mention of a screen. In a paired plan a source's screens go together."""
    screens = allocation.screens
    groups: dict[tuple[int, str | int], list[int]] = defaultdict(list)
    mentions: Counter[int] = Counter()
    for screen in wanting:
        groups[mentions[screen], screens[screen].source if allocation.paired else screen].append(screen)
        mentions[screen] += 1
    order = random.sample(list(groups.values()), len(groups))
    order.sort(key=lambda group: -allocation.size(group))
    left_over = _assign(allocation, order, takers, random, max_load)
    _assign(allocation, [[screen] for group in left_over for screen in group], takers, random, max_load)


def _assign(
    allocation: Allocation,
    groups: Sequence[list[int]],
    raters: Sequence[int],
    random: Random,
    max_load: int | None = None,
) -> list[list[int]]:
    """Give each group of screens to one of the least loaded raters who lack them. Return those left over."""
    choices = max(MIN_CHOICES, CHOICES // max(sum(map(len, groups)), 1))
    lightest: list[int] = []
    left_over = []
    for group in groups:
        lightest = lightest or _least_loaded(allocation, raters, random)
        holders = {rater for screen in group for rater in allocation.raters_of[screen]}
        free = [rater for rater in lightest[: choices + len(holders)] if rater not in holders]
        free = free or _least_loaded(allocation, [rater for rater in raters if rater not in holders], random)
        if not free or (max_load is not None and allocation.loads[free[0]] >= max_load):
            left_over.append(group)
            continue
        chosen = min(free, key=lambda rater: sum(allocation.cost(screen, rater) for screen in group))
        for screen in group:
            allocation.add(screen, chosen)
        if chosen in lightest:
            lightest.remove(chosen)
    return left_over


def _least_loaded(allocation: Allocation, raters: Sequence[int], random: Random) -> list[int]:
    least = min((allocation.loads[rater] for rater in raters), default=0)
    found = [rater for rater in raters if allocation.loads[rater] == least]
    random.shuffle(found)
    return found


def _assign_by_source(allocation: Allocation, per_item: int, seed: int) -> None:
    groups = []
    for source, own in allocation.by_source.items():
        systems = sorted(system for screen in own for system in allocation.screens[screen].systems)
        groups.append(Screen(source, tuple(systems), allocation.size(own)))
    for rater, own in enumerate(plan_assignments(groups, len(allocation.loads), per_item, seed)):
        for group in own:
            for screen in allocation.by_source[groups[group].source]:
                allocation.add(screen, rater)
