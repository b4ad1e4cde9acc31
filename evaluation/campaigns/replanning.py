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
from evaluation.planning.allocation import SignedInRater

IN_THE_BROWSER = 20  # open items that a rater's page holds ahead
AT_HAND = 5  # of those, the ones that move only if nothing else can
# What it is worth to leave an item where it is, in the planner's units of unevenness.
STAY = 4
STAY_AT_HAND = 10_000
DELETED_AT_ONCE = 500
MAX_IN_A_REQUEST = 20_000  # assignments


class Held(NamedTuple):
    pk: int
    position: int
    done: bool


Hand = dict[PlannedItem, Held]  # in the rater's order


def slow_to_replan(campaign: Campaign) -> bool:
    return sum(campaign.raters.values_list("total", flat=True)) > MAX_IN_A_REQUEST


def replan(campaign: Campaign) -> int:
    """Return how many items changed hands. The caller has locked the campaign, in a transaction."""
    raters = list(campaign.raters.all())
    cards = load_items(campaign)
    hands = _load_hands(campaign, raters, cards)
    seed = Random(f"{campaign.seed} {[rater.dropped for rater in raters]}").getrandbits(32)
    shares = _shares(list(cards.values()), raters, hands, seed)
    random = Random(seed)
    maker = ControlMaker(campaign, cards.values(), random)
    active = [len(share) for rater, share in zip(raters, shares, strict=True) if not rater.dropped]
    wanted = control_count(sum(active) / max(len(active), 1), campaign.control_rate)
    practice = [card for card in cards.values() if card.kind == Item.Kind.PRACTICE]
    orders = []
    for rater, hand, share in zip(raters, hands, shares, strict=True):
        if rater.dropped:
            orders.append([card for card, held in hand.items() if held.done])
            continue
        kept = share + _kept_controls(hand, share, wanted)
        # Someone who has finished is not called back for controls alone.
        if any(card not in hand or not hand[card].done for card in share):
            kept += maker.fill(kept, wanted)
        rehearsal = [card for card in hand if card.kind == Item.Kind.PRACTICE] if hand else practice
        orders.append(rehearsal + _order(hand, kept, random))
    store_items(campaign, maker.new)
    _store(raters, hands, orders)
    campaign.raters.recount()
    return sum(card not in hand for hand, share in zip(hands, shares, strict=True) for card in share)


def _load_hands(campaign: Campaign, raters: Sequence[Rater], cards: dict[int, PlannedItem]) -> list[Hand]:
    hands: dict[int, Hand] = {rater.pk: {} for rater in raters}
    # Locked, so that no answer arrives between reading an item as open and moving it.
    rows = Assignment.objects.filter(rater__in=campaign.raters.all()).select_for_update()
    for rater, item, *held in rows.order_by("rater", "position").values_list("rater", "item", *Held._fields):
        hands[rater][cards[item]] = Held(*held)
    return list(hands.values())


def _shares(
    cards: list[PlannedItem], raters: Sequence[Rater], hands: Sequence[Hand], seed: int
) -> list[list[PlannedItem]]:
    """Each rater's system outputs under the new plan."""
    outputs = [card for card in cards if card.kind == Item.Kind.SYSTEM]
    place_of = {card: place for place, card in enumerate(outputs)}
    answered: set[SignedInRater] = set()
    open_seats: dict[SignedInRater, int] = {}
    for rater, hand in enumerate(hands):
        started = any(held.done for held in hand.values())
        # An answered control is of use only beside the same rater's score for its original.
        copied = {card.original for card, held in hand.items() if held.done}
        answered.update((place_of[c], rater) for c, held in hand.items() if held.done and c in place_of)
        for ahead, card in enumerate(card for card, held in hand.items() if not held.done):
            if card in place_of:
                worth = _worth_of_staying(ahead, started)
                open_seats[place_of[card], rater] = STAY_AT_HAND if card in copied else worth
    dropped = {place for place, rater in enumerate(raters) if rater.dropped}
    tasks = [card.task for card in outputs]
    plan = replan_assignments(tasks, answered, open_seats, len(raters), dropped, seed)
    return [[outputs[item] for item in items] for items in plan]


def _worth_of_staying(ahead: int, started: bool) -> int:
    if not started:
        return STAY if ahead else 3 * STAY
    return STAY_AT_HAND - ahead if ahead < AT_HAND else STAY + max(0, IN_THE_BROWSER - ahead)


def _kept_controls(hand: Hand, share: Sequence[PlannedItem], wanted: int) -> list[PlannedItem]:
    controls = [card for card in hand if card.kind not in (Item.Kind.SYSTEM, Item.Kind.PRACTICE)]
    originals = set(share)
    done = [card for card in controls if hand[card].done]
    waiting = [card for card in controls if not hand[card].done and card.original in originals]
    return done + waiting[: max(0, wanted - len(done))]


def _order(hand: Hand, cards: Sequence[PlannedItem], random: Random) -> list[PlannedItem]:
    """What is answered, then what the rater's page already holds, then the rest in a new shuffle."""
    kept = set(cards)
    old = [card for card in hand if card.kind != Item.Kind.PRACTICE]
    if kept == set(old):
        return old
    done = [card for card in old if hand[card].done]
    coming = list(takewhile(kept.__contains__, (card for card in old if not hand[card].done)))
    # Where too little is left over to keep a sentence's outputs apart, less stays in its place.
    for ahead in (IN_THE_BROWSER, 1, 0):
        head = done + coming[:ahead]
        placed = set(head)
        tail = shuffled([card for card in cards if card not in placed], random, head[-1] if head else None)
        if all(one.sentence_key != other.sentence_key for one, other in pairwise(head[-1:] + tail)):
            break
    return head + tail


def _store(raters: Sequence[Rater], hands: Sequence[Hand], orders: Sequence[Sequence[PlannedItem]]) -> None:
    gone, shifted, new = [], [], []
    for rater, hand, order in zip(raters, hands, orders, strict=True):
        gone += [hand[card].pk for card in hand.keys() - set(order)]
        for position, card in enumerate(order, 1):
            if card not in hand:
                new.append((rater.pk, card.pk, position))
            elif hand[card].position != position:
                shifted.append((hand[card].pk, position))
    for start in range(0, len(gone), DELETED_AT_ONCE):
        Assignment.objects.filter(pk__in=gone[start : start + DELETED_AT_ONCE]).delete()
    store_positions(shifted)
    store_assignments(new)
