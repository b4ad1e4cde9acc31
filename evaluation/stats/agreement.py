"""How far raters agree on scores. A unit is one translation of one sentence."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping

import numpy as np
from numpy.typing import ArrayLike, NDArray

from evaluation.stats.estimates import mean
from evaluation.stats.ratings import Rating, Unit
from evaluation.stats.resampling import Matrix
from evaluation.stats.results import Agreement, Pair, RaterPair
from evaluation.stats.significance import Key, mid_ranks

MAX_PAIRS = 1000

Shared = dict[Unit, dict[str, float]]  # each rater's score


def shared_scores(ratings: Iterable[Rating], measure: str) -> Shared:
    """The units that have several raters, with a rater's repeats averaged."""
    given: dict[Unit, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    for rating in ratings:
        if measure in rating.scores:
            given[rating.unit][rating.rater].append(rating.scores[measure])
    return {
        unit: {rater: mean(own[rater]) for rater in sorted(own)}
        for unit in sorted(given)
        if len(own := given[unit]) > 1
    }


def overall_agreement(shared: Shared) -> Agreement:
    values = np.array([score for own in shared.values() for score in own.values()])
    points, point_of, counts = np.unique(values, return_inverse=True, return_counts=True)
    if len(points) < 2:
        return Agreement(len(shared))
    size = np.array([len(own) for own in shared.values()])
    units = np.repeat(np.arange(len(shared)), size)
    # Ordered pairs of ratings with the same value: within each unit, and among all.
    cells, in_cell = np.unique(units * len(points) + point_of, return_counts=True)
    alike = np.bincount(cells // len(points), in_cell**2) - size
    total, squares = len(values), float((counts**2).sum())
    observed = (size - alike / (size - 1)).sum()
    by_chance = squares / total**2
    return Agreement(
        units=len(shared),
        alpha_nominal=float(1 - observed * (total - 1) / (total**2 - squares)),
        # Krippendorff's ordinal distance is the interval distance between mid-ranks.
        alpha_ordinal=_interval_alpha(units, size, mid_ranks(values)),
        alpha_interval=_interval_alpha(units, size, values),
        fleiss_kappa=float(((alike / (size * (size - 1))).mean() - by_chance) / (1 - by_chance)),
    )


def _interval_alpha(units: NDArray[np.int64], size: NDArray[np.int64], values: Matrix) -> float:
    """Squared differences of all pairs add up to a variance, so no table of pairs is needed."""
    deviations = values - (np.bincount(units, values) / size)[units]
    within = np.bincount(units, deviations**2) / (size - 1)
    return float(1 - (size * within).sum() / (len(values) * values.var(ddof=1)))


def cohen_kappas(first: ArrayLike, second: ArrayLike) -> tuple[float, ...]:
    """Plain, linear and quadratic kappa, if defined. Weights are distances, so unused points count."""
    a, b = np.asarray(first, dtype=float), np.asarray(second, dtype=float)
    (points_a, counts_a), (points_b, counts_b) = (np.unique(x, return_counts=True) for x in (a, b))
    chance = np.outer(counts_a, counts_b) / a.size**2
    seen, possible = np.abs(a - b), np.abs(points_a[:, None] - points_b)
    if not possible.any():
        return ()
    weightings = ((seen > 0, possible > 0), (seen, possible), (seen**2, possible**2))
    return tuple(float(1 - met.mean() / (chance * weights).sum()) for met, weights in weightings)


def pairs_sharing_most(raters: Mapping[Key, Collection[str]]) -> tuple[dict[Pair, list[Key]], int]:
    """The `MAX_PAIRS` pairs of raters that share most units, and how many pairs share two or more."""
    if not raters:
        return {}, 0
    from scipy import sparse

    units = list(raters)
    places: dict[str, set[int]] = defaultdict(set)
    for place, unit in enumerate(units):
        for rater in raters[unit]:
            places[rater].add(place)
    names = sorted(places)
    rows = np.repeat(np.arange(len(names)), [len(places[name]) for name in names])
    columns = [place for name in names for place in places[name]]
    rated = sparse.csr_array((np.ones(len(rows), dtype=np.int32), (rows, columns)))
    both = sparse.triu(rated @ rated.T, k=1).tocoo()
    count = int((both.data >= 2).sum())
    most = np.lexsort((both.col, both.row, -both.data))[: min(count, MAX_PAIRS)]
    pairs = [(names[both.row[index]], names[both.col[index]]) for index in most]
    return {(a, b): [units[place] for place in sorted(places[a] & places[b])] for a, b in pairs}, count


def rater_pairs(shared: Shared) -> tuple[list[RaterPair], int]:
    pairs, count = pairs_sharing_most(shared)
    return [
        RaterPair(*pair, len(units), *cohen_kappas(*([shared[unit][one] for unit in units] for one in pair)))
        for pair, units in pairs.items()
    ], count


def most_disputed(shared: Shared, limit: int) -> list[Unit]:
    """The units whose scores have the greatest variance."""

    def variance(scores: Collection[float]) -> float:
        centre = mean(scores)
        return round(sum((score - centre) ** 2 for score in scores) / (len(scores) - 1), 9)

    spread = {unit: found for unit, own in shared.items() if (found := variance(own.values()))}
    return sorted(spread, key=lambda unit: -spread[unit])[:limit]
