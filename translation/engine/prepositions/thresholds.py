"""Three ways to cut a list of prepositions, best first, whose confidences sum to C."""

from collections.abc import Callable, Sequence
from itertools import accumulate

Offer = tuple[str, float]  # a preposition and its confidence

MAX_OFFERS = 15


def best(offers: Sequence[Offer], number: float) -> Sequence[Offer]:
    return offers[: int(number)]


def share(offers: Sequence[Offer], fraction: float) -> Sequence[Offer]:
    """The fewest whose sum passes f·C."""
    return _passing(offers, fraction * _total(offers))


def squared(offers: Sequence[Offer], fraction: float) -> Sequence[Offer]:
    """The fewest whose sum passes f·C², and at most 15."""
    return _passing(offers, fraction * _total(offers) ** 2)[:MAX_OFFERS]


def _total(offers: Sequence[Offer]) -> float:
    return sum(confidence for _, confidence in offers)


def _passing(offers: Sequence[Offer], threshold: float) -> Sequence[Offer]:
    sums = accumulate(confidence for _, confidence in offers)
    return offers[: next((count for count, total in enumerate(sums, 1) if total > threshold), len(offers))]


THRESHOLDS: dict[str, Callable[[Sequence[Offer], float], Sequence[Offer]]] = {
    "best N": best,
    "f·C": share,
    "f·C²": squared,
}
