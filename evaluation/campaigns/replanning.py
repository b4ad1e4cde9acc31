"""Share a running campaign's open items out again, moving as few as will do."""

from collections.abc import Sequence
from itertools import pairwise, takewhile
from random import Random
from typing import NamedTuple

from evaluation.campaigns.controls import ControlMaker, control_count
from evaluation.campaigns.ordering import shuffled
from evaluation.campaigns.storage import (
    PlannedItem,
    load_items,
    store_assignments,
    store_items,
    store_positions,
)
from evaluation.models import Assignment, Campaign, Item, Rater
from evaluation.planning import replan_assignments
from evaluation.planning.allocation import Assigned

IN_THE_BROWSER = 20  # open items that a rater's page holds ahead
NEXT_ITEMS = 5  # of those, the ones that move only if nothing else can
# What it is worth to leave an item where it is, in the planner's units of unevenness.
STAY = 4
STAY_NEXT = 10_000
DELETED_AT_ONCE = 500
MAX_IN_A_REQUEST = 20_000  # assignments


class Stored(NamedTuple):
    pk: int
    position: int
    done: bool


RaterList = dict[PlannedItem, Stored]  # in the rater's order


def slow_to_replan(campaign: Campaign) -> bool:
    return sum(campaign.raters.values_list("total", flat=True)) > MAX_IN_A_REQUEST


def replan(campaign: Campaign) -> int:
    """Return how many items moved. The caller has locked the campaign, in a transaction."""
    raters = list(campaign.raters.all())
    items = load_items(campaign)
    lists = _load_lists(campaign, raters, items)
    seed = Random(f"{campaign.seed} {[rater.dropped for rater in raters]}").getrandbits(32)
    shares = _shares(list(items.values()), raters, lists, seed)
    random = Random(seed)
    maker = ControlMaker(campaign, items.values(), random)
    active = [len(share) for rater, share in zip(raters, shares, strict=True) if not rater.dropped]
    wanted = control_count(sum(active) / max(len(active), 1), campaign.control_rate)
    practice = [item for item in items.values() if item.kind == Item.Kind.PRACTICE]
    orders = []
    for rater, own, share in zip(raters, lists, shares, strict=True):
        if rater.dropped:
            orders.append([item for item, stored in own.items() if stored.done])
            continue
        kept = share + _kept_controls(own, share, wanted)
        # Someone who has finished is not called back for controls alone.
        if any(item not in own or not own[item].done for item in share):
            kept += maker.fill(kept, wanted)
        first = [item for item in own if item.kind == Item.Kind.PRACTICE] if own else practice
        orders.append(first + _order(own, kept, random))
    store_items(campaign, maker.new)
    _store(raters, lists, orders)
    campaign.raters.recount()
    return sum(item not in own for own, share in zip(lists, shares, strict=True) for item in share)


def _load_lists(
    campaign: Campaign, raters: Sequence[Rater], items: dict[int, PlannedItem]
) -> list[RaterList]:
    lists: dict[int, RaterList] = {rater.pk: {} for rater in raters}
    # Locked, so that no answer arrives between reading an item as open and moving it.
    rows = Assignment.objects.filter(rater__in=campaign.raters.all()).select_for_update()
    for rater, item, *stored in rows.order_by("rater", "position").values_list(
        "rater", "item", *Stored._fields
    ):
        lists[rater][items[item]] = Stored(*stored)
    return list(lists.values())


def _shares(
    items: list[PlannedItem], raters: Sequence[Rater], lists: Sequence[RaterList], seed: int
) -> list[list[PlannedItem]]:
    """Each rater's system outputs under the new plan."""
    outputs = [item for item in items if item.kind == Item.Kind.SYSTEM]
    place_of = {item: place for place, item in enumerate(outputs)}
    answered: set[Assigned] = set()
    waiting: dict[Assigned, int] = {}
    for rater, own in enumerate(lists):
        started = any(stored.done for stored in own.values())
        # An answered control is of use only beside the same rater's score for its original.
        copied = {item.original for item, stored in own.items() if stored.done}
        answered.update((place_of[c], rater) for c, stored in own.items() if stored.done and c in place_of)
        for ahead, item in enumerate(item for item, stored in own.items() if not stored.done):
            if item in place_of:
                worth = _worth_of_staying(ahead, started)
                waiting[place_of[item], rater] = STAY_NEXT if item in copied else worth
    dropped = {place for place, rater in enumerate(raters) if rater.dropped}
    screens = [item.screen for item in outputs]
    plan = replan_assignments(screens, answered, waiting, len(raters), dropped, seed)
    return [[outputs[index] for index in screens] for screens in plan]


def _worth_of_staying(ahead: int, started: bool) -> int:
    if not started:
        return STAY if ahead else 3 * STAY
    return STAY_NEXT - ahead if ahead < NEXT_ITEMS else STAY + max(0, IN_THE_BROWSER - ahead)


def _kept_controls(own: RaterList, share: Sequence[PlannedItem], wanted: int) -> list[PlannedItem]:
    controls = [item for item in own if item.kind not in (Item.Kind.SYSTEM, Item.Kind.PRACTICE)]
    originals = set(share)
    done = [item for item in controls if own[item].done]
    waiting = [item for item in controls if not own[item].done and item.original in originals]
    return done + waiting[: max(0, wanted - len(done))]


def _order(own: RaterList, items: Sequence[PlannedItem], random: Random) -> list[PlannedItem]:
    """What is answered, then what the rater's page already holds, then the rest in a new shuffle."""
    kept = set(items)
    old = [item for item in own if item.kind != Item.Kind.PRACTICE]
    if kept == set(old):
        return old
    done = [item for item in old if own[item].done]
    coming = list(takewhile(kept.__contains__, (item for item in old if not own[item].done)))
    # Where too little is left over to keep a sentence's outputs apart, less stays in its place.
    for ahead in (IN_THE_BROWSER, 1, 0):
        head = done + coming[:ahead]
        placed = set(head)
        tail = shuffled([item for item in items if item not in placed], random, head[-1] if head else None)
        if all(one.sentence_key != other.sentence_key for one, other in pairwise(head[-1:] + tail)):
            break
    return head + tail


def _store(
    raters: Sequence[Rater], lists: Sequence[RaterList], orders: Sequence[Sequence[PlannedItem]]
) -> None:
    gone, shifted, new = [], [], []
    for rater, own, order in zip(raters, lists, orders, strict=True):
        gone += [own[item].pk for item in own.keys() - set(order)]
        for position, item in enumerate(order, 1):
            if item not in own:
                new.append((rater.pk, item.pk, position))
            elif own[item].position != position:
                shifted.append((own[item].pk, position))
    for start in range(0, len(gone), DELETED_AT_ONCE):
        Assignment.objects.filter(pk__in=gone[start : start + DELETED_AT_ONCE]).delete()
    store_positions(shifted)
    store_assignments(new)
