"""A rater's own order: shuffled, with the outputs of one sentence far from each other."""

from collections import Counter, defaultdict, deque
from collections.abc import Sequence
from random import Random

MAX_TRIES = 30
SENTENCES_PER_ROUND = 25


def keep_apart(
    sentences: Sequence[str], random: Random, after: str | None = None, in_rounds: bool = False
) -> list[int]:
    """An order of the places in `sentences`, to follow the sentence `after`.

    No sentence comes twice running, unless it holds more than half of the places. `in_rounds` finishes one
    set of sentences before the next begins, so that a half-done list still compares systems on the same ones.
    """
    queue = deque(_spread(sentences, random, in_rounds))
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


def _spread(sentences: Sequence[str], random: Random, in_rounds: bool) -> list[int]:
    """Each sentence's places at even steps through the list, or through its round, from a random start."""
    groups = defaultdict(list)
    for place, sentence in enumerate(sentences):
        groups[sentence].append(place)
    moments = [0.0] * len(sentences)
    rounds = max(1, len(groups) // SENTENCES_PER_ROUND) if in_rounds else 1
    for number, places in enumerate(random.sample(list(groups.values()), len(groups))):
        random.shuffle(places)
        start = random.random()
        for step, place in enumerate(places):
            moments[place] = number % rounds + (start + step) / len(places)
    return sorted(range(len(sentences)), key=moments.__getitem__)


def fill_gaps(
    slots: Sequence[int | None],
    incoming: Sequence[int],
    sources: Sequence[str],
    random: Random,
    after: str | None = None,
    in_rounds: bool = False,
) -> list[int]:
    """A changed list in which as many screens as possible keep their place.

    `slots` is the old order, with None where a screen has left. Screens are indexes into `sources`. The
    gaps take the incoming screens, and any from the end of a list that has become shorter.
    """

    def shuffled(screens: Sequence[int]) -> list[int]:
        places = keep_apart([sources[screen] for screen in screens], random, after, in_rounds)
        return [screens[place] for place in places]

    length = sum(slot is not None for slot in slots) + len(incoming)
    moving = [*incoming, *(slot for slot in slots[length:] if slot is not None)]
    spare = iter(shuffled(moving))
    padded = [*slots[:length], *[None] * (length - len(slots))]
    order = [next(spare) if slot is None else slot for slot in padded]
    gaps = [place for place, slot in enumerate(padded) if slot is None]

    def fits(place: int) -> bool:
        before = sources[order[place - 1]] if place else after
        following = sources[order[place + 1]] if place + 1 < length else None
        return sources[order[place]] not in (before, following)

    def swap_until_it_fits(place: int, others: Sequence[int]) -> bool:
        for other in random.sample(others, min(MAX_TRIES, len(others))):
            order[place], order[other] = order[other], order[place]
            if fits(place) and fits(other):
                return True
            order[place], order[other] = order[other], order[place]
        return False

    for place in gaps:
        choices = (gaps, range(length // 2, length), range(1, length))  # the least disturbing first
        if not fits(place) and not any(swap_until_it_fits(place, others) for others in choices):
            return shuffled(order)
    return order
