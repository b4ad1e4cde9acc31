"""Marked errors: penalties by category and severity, and how far raters mark the same characters."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence

from evaluation.stats.agreement import pairs_sharing_most
from evaluation.stats.ratings import MarkedError, Rating, Unit
from evaluation.stats.results import Penalties, SpanAgreement, SpanPair


def penalties(ratings: Sequence[Rating]) -> dict[str, Penalties]:
    """By system. Each error is averaged as the whole penalty is, so that the parts add up to it."""
    marked: dict[str, dict[str, list[Rating]]] = defaultdict(lambda: defaultdict(list))
    for rating in ratings:
        for system in rating.systems if rating.spans is not None else ():
            marked[system][rating.sentence].append(rating)
    shares = {system: _shares(list(own.values())) for system, own in sorted(marked.items())}

    def split(key: Callable[[MarkedError], str]) -> dict[str, dict[str, float]]:
        """Every system has each key that any has."""
        keys = sorted({key(error) for own in shares.values() for error, _ in own} - {""})
        found = {}
        for system, own in shares.items():
            parts = defaultdict(list)
            for error, share in own:
                parts[key(error)].append(share * error.weight)
            found[system] = {name: math.fsum(parts[name]) for name in keys}
        return found

    categories = split(lambda error: error.category.partition("/")[0])
    subcategories, severities = split(lambda error: error.category), split(lambda error: error.severity)
    counts = {system: Counter(error.severity for error, _ in own) for system, own in shares.items()}
    return {
        system: Penalties(
            categories[system],
            subcategories[system],
            severities[system],
            {severity: counts[system][severity] for severity in severities[system]},
        )
        for system in shares
    }


def _shares(sentences: list[list[Rating]]) -> list[tuple[MarkedError, float]]:
    """Each error, with the share of its weight that reaches the mean over raters and then sentences."""
    found = []
    for ratings in sentences:
        answers = Counter(rating.rater for rating in ratings)
        for rating in ratings:
            share = 1 / (answers[rating.rater] * len(answers) * len(sentences))
            found += [(error, share) for error in rating.spans or ()]
    return found


def span_agreement(ratings: Sequence[Rating]) -> SpanAgreement:
    """Character-level F1, with the characters of all the shared translations counted together."""
    marked: dict[Unit, dict[str, set[int]]] = defaultdict(dict)
    for rating in ratings:
        if rating.spans is not None:
            marked[rating.unit].setdefault(rating.rater, set()).update(_characters(rating.spans))
    shared = {unit: marked[unit] for unit in sorted(marked) if len(marked[unit]) > 1}
    pairs, count = pairs_sharing_most(shared)
    return SpanAgreement(
        units=len(shared),
        f1=_f1([list(own.values()) for own in shared.values()]),
        pair_count=count,
        pairs=[
            SpanPair(a, b, len(units), _f1([[shared[unit][a], shared[unit][b]] for unit in units]))
            for (a, b), units in pairs.items()
        ],
    )


def _characters(errors: Sequence[MarkedError]) -> set[int]:
    """Those of the source are negative. A mark that weighs nothing is no error."""
    return {
        -1 - place if error.side == "source" else place
        for error in errors
        if error.weight and error.start is not None and error.end is not None
        for place in range(error.start, error.end)
    }


def _f1(units: list[list[set[int]]]) -> float | None:
    """Over every pair of a unit's raters. None where nobody marked a character."""
    both = either = 0
    for raters in units:
        times = Counter(place for own in raters for place in own)
        both += sum(count * (count - 1) for count in times.values())
        either += (len(raters) - 1) * times.total()
    return both / either if either else None
