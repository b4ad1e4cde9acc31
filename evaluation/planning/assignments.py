"""Deal items to raters: K different raters each, loads within one, systems and overlaps even."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from functools import partial
from random import Random

from evaluation.planning.allocation import Allocation, SignedInRater, Task
from evaluation.planning.balancing import level, polish
from translation.common.errors import UserError

# Raters weighed for all the seats together. A small plan weighs everybody for each seat; in a large one
# a few suffice, since each choice mends the unevenness left by earlier ones.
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
    tasks: Sequence[Task], raters: int, per_item: int, seed: int, *, paired: bool = False
) -> list[list[int]]:
    """Each rater's items, by their place in `tasks`.

    `paired` gives a sentence's items to the same raters, as far as even loads allow: a rater's
    harshness then cancels out of a comparison of old with new.
    """
    check_plan(raters, per_item)
    random = Random(seed)
    allocation = Allocation(tasks, raters, len(tasks) * per_item // raters)
    if paired:
        _deal_sentences(allocation, per_item, seed)
        level(allocation, allocation.items_by_rater(), range(raters), random)
    else:
        items = random.sample(range(len(tasks)), len(tasks))
        # Dealt system by system, so that even loads at every moment mean even shares of each system.
        items.sort(key=lambda item: tasks[item].systems)
        _deal(allocation, [item for item in items for _ in range(per_item)], range(raters), random)
        polish(allocation, allocation.items_by_rater(), random)
    return allocation.items_by_rater()


def replan_assignments(
    tasks: Sequence[Task],
    answered: Collection[SignedInRater],
    open_seats: Mapping[SignedInRater, int],
    raters: int,
    dropped: Collection[int],
    seed: int,
) -> list[list[int]]:
    """Each rater's items, after open ones left the dropped raters and reached any new ones.

    Answered seats stay. An open seat's number says how much it is worth to leave it where it is.
    """
    random = Random(seed)
    active = [rater for rater in range(raters) if rater not in dropped]
    load = (len(answered) + len(open_seats)) // max(len(active), 1)
    allocation = Allocation(tasks, raters, load, open_seats)
    orphans = [item for item, rater in open_seats if rater in dropped]
    for item, rater in (*answered, *(seat for seat in open_seats if seat[1] not in dropped)):
        allocation.add(item, rater)
    orphans.sort(key=lambda item: tasks[item].systems)
    _deal(allocation, orphans, active, random)
    movable = [
        [item for item in items if (item, rater) not in answered]
        for rater, items in enumerate(allocation.items_by_rater())
    ]
    level(allocation, movable, active, random)
    polish(allocation, movable, random)
    return allocation.items_by_rater()


def _deal(allocation: Allocation, seats: Sequence[int], raters: Sequence[int], random: Random) -> None:
    """Give each seat to one of the least loaded raters who lack its item."""
    choices = max(MIN_CHOICES, CHOICES // max(len(seats), 1))
    waiting: list[int] = []
    for item in seats:
        if not waiting:
            waiting = _least_loaded(allocation, raters, random)
        seated = allocation.raters_of[item]
        free = [rater for rater in waiting[: choices + len(seated)] if rater not in seated]
        free = free or _least_loaded(allocation, [rater for rater in raters if rater not in seated], random)
        if not free:
            raise UserError(
                "Too few raters would be left to give every item to different people. Add a rater first."
            )
        chosen = min(free, key=partial(allocation.cost, item))
        allocation.add(item, chosen)
        if chosen in waiting:
            waiting.remove(chosen)


def _least_loaded(allocation: Allocation, raters: Sequence[int], random: Random) -> list[int]:
    least = min((allocation.loads[rater] for rater in raters), default=0)
    found = [rater for rater in raters if allocation.loads[rater] == least]
    random.shuffle(found)
    return found


def _deal_sentences(allocation: Allocation, per_item: int, seed: int) -> None:
    by_sentence = defaultdict(list)
    for item, task in enumerate(allocation.tasks):
        by_sentence[task.sentence].append(item)
    bundles = [
        Task(sentence, tuple(sorted(system for item in items for system in allocation.tasks[item].systems)))
        for sentence, items in by_sentence.items()
    ]
    for rater, dealt in enumerate(plan_assignments(bundles, len(allocation.loads), per_item, seed)):
        for bundle in dealt:
            for item in by_sentence[bundles[bundle].sentence]:
                allocation.add(item, rater)
