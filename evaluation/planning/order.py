"""A rater's own order: shuffled, with the outputs of one sentence far from each other."""

from collections import Counter, defaultdict, deque
from collections.abc import Sequence
from random import Random


def keep_apart(sentences: Sequence[str], random: Random, after: str | None = None) -> list[int]:
    """An order of the places in `sentences`, to follow the sentence `after`.

    No sentence comes twice running, unless it holds more than half of the places.
    """
    queue = deque(_spread(sentences, random))
    left = Counter(sentences)
    most = max(left.values(), default=0)
    order: list[int] = []
    while queue:
        urgent = None
        if len(queue) < 2 * most:
            left = +left
            [(commonest, most)] = left.most_common(1)
            # It needs every second place from here on, so it cannot wait.
            urgent = commonest if 2 * most > len(queue) and commonest != after else None
        fitting = (p for p in queue if (sentences[p] != after if urgent is None else sentences[p] == urgent))
        place = next(fitting, queue[0])
        queue.remove(place)
        order.append(place)
        after = sentences[place]
        left[after] -= 1
    return order


def _spread(sentences: Sequence[str], random: Random) -> list[int]:
    """Each sentence's places at even steps through the list, from a random start."""
    groups = defaultdict(list)
    for place, sentence in enumerate(sentences):
        groups[sentence].append(place)
    moments = [0.0] * len(sentences)
    for places in groups.values():
        random.shuffle(places)
        start = random.random()
        for step, place in enumerate(places):
            moments[place] = (start + step) / len(places)
    return sorted(range(len(sentences)), key=moments.__getitem__)
