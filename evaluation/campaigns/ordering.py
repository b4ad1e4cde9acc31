"""The order of one rater's items."""

from collections.abc import Sequence
from random import Random

from evaluation.campaigns.storage import PlannedItem
from evaluation.models import Item
from evaluation.planning import keep_apart


def shuffled(
    own: Sequence[PlannedItem], random: Random, after: PlannedItem | None = None
) -> list[PlannedItem]:
    places = keep_apart([item.sentence_key for item in own], random, after.sentence_key if after else None)
    order = [own[place] for place in places]
    place_of = {item: place for place, item in enumerate(order)}
    for item, place in place_of.items():
        # The two look the same; the first sight is the one that counts as the original.
        if item.kind == Item.Kind.REPEAT and item.original and place < place_of.get(item.original, -1):
            order[place], order[place_of[item.original]] = item.original, item
    return order
