"""The order of one rater's items."""

from collections.abc import Sequence
from random import Random

from evaluation.campaigns.storage import PlannedItem
from evaluation.models import Item
from evaluation.planning import keep_apart


def shuffled(
    hand: Sequence[PlannedItem], random: Random, after: PlannedItem | None = None
) -> list[PlannedItem]:
    places = keep_apart([card.sentence_key for card in hand], random, after.sentence_key if after else None)
    order = [hand[place] for place in places]
    place_of = {card: place for place, card in enumerate(order)}
    for card, place in place_of.items():
        # The two look the same; the first sight is the one that counts as the original.
        if card.kind == Item.Kind.REPEAT and card.original and place < place_of.get(card.original, -1):
            order[place], order[place_of[card.original]] = card.original, card
    return order
