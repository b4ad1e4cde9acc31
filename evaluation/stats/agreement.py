"""How far raters agree. A unit is one translation of one sentence."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import sparse

from evaluation.stats.results import Agreement, RaterPair

MAX_PAIRS = 1000


def shared_ratings(scores: pd.DataFrame) -> pd.DataFrame:
    """One criterion's `unit`, `rater` and `score`, repeats averaged, where a unit has several raters."""
    ratings = scores.groupby(["unit", "rater"], as_index=False)["score"].mean()
    return ratings[ratings.duplicated("unit", keep=False)]


def overall_agreement(ratings: pd.DataFrame) -> Agreement:
    units, values = ratings["unit"], ratings["score"]
    if values.nunique() < 2:
        return Agreement(units.nunique())
    size = units.value_counts().sort_index()
    # Ordered pairs of ratings with the same value: within each unit, and among all.
    alike = (ratings.groupby(["unit", "score"]).size() ** 2).groupby("unit").sum() - size
    total, squares = len(values), float((values.value_counts() ** 2).sum())
    observed = (size - alike / (size - 1)).sum()
    by_chance = squares / total**2
    return Agreement(
        units=len(size),
        alpha_nominal=float(1 - observed * (total - 1) / (total**2 - squares)),
        # Krippendorff's ordinal distance is the interval distance between mid-ranks.
        alpha_ordinal=_interval_alpha(units, values.rank()),
        alpha_interval=_interval_alpha(units, values),
        fleiss_kappa=float(((alike / (size * (size - 1))).mean() - by_chance) / (1 - by_chance)),
    )


def _interval_alpha(units: pd.Series, values: pd.Series) -> float:
    """Squared differences of all pairs add up to a variance, so no table of pairs is needed."""
    within = values.groupby(units)
    return float(1 - (within.size() * within.var()).sum() / (len(values) * values.var()))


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


def rater_pairs(ratings: pd.DataFrame) -> tuple[list[RaterPair], int]:
    """The `MAX_PAIRS` pairs of raters that share most units, and how many pairs share two or more."""
    if ratings.empty:
        return [], 0
    rater, names = pd.factorize(ratings["rater"], sort=True)
    unit, score = ratings["unit"].to_numpy(), ratings["score"].to_numpy()
    rated = sparse.csr_array((np.ones(len(unit), dtype=np.int32), (rater, unit)))
    shared = sparse.triu(rated @ rated.T, k=1).tocoo()
    count = int((shared.data >= 2).sum())
    rows = pd.Series(rater).groupby(rater).indices
    pairs = []
    for index in np.lexsort((shared.col, shared.row, -shared.data))[: min(count, MAX_PAIRS)]:
        a, b = shared.row[index], shared.col[index]
        _, in_a, in_b = np.intersect1d(unit[rows[a]], unit[rows[b]], assume_unique=True, return_indices=True)
        kappas = cohen_kappas(score[rows[a][in_a]], score[rows[b][in_b]])
        pairs.append(RaterPair(names[a], names[b], len(in_a), *kappas))
    return pairs, count


def most_disputed(ratings: pd.DataFrame, limit: int) -> list[int]:
    """The units whose scores have the greatest standard deviation."""
    spread = ratings.groupby("unit")["score"].std().round(9)
    return list(spread[spread > 0].sort_values(ascending=False, kind="stable").index[:limit])
