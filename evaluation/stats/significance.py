"""Rank tests, and Holm's correction.

The tests give SciPy's p-values. They are computed here because a call to SciPy takes twenty times as long,
and 200 systems have 19,900 pairs; and because its exact signed-rank test takes no tied ranks.
"""

import math
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

MAX_EXACT_PAIRS = 50
MAX_EXACT_SAMPLE = 8

Key = TypeVar("Key")


class Tails(NamedTuple):
    """The one-sided p-values that the first of two things is the higher, and that it is the lower."""

    higher: float
    lower: float

    @property
    def two_sided(self) -> float:
        return min(1.0, 2 * min(self))


def rank_sum_test(first: ArrayLike, second: ArrayLike) -> Tails:
    """Mann and Whitney's test."""
    x, y = np.asarray(first, dtype=float), np.asarray(second, dtype=float)
    ranks, ties = _doubled_ranks(np.concatenate([x, y]))
    if len(ties) == 1:
        return Tails(1.0, 1.0)
    m, n = x.size, y.size
    wins = (int(ranks[:m].sum()) - m * (m + 1)) / 2
    if min(m, n) <= MAX_EXACT_SAMPLE and len(ties) == m + n:
        return _exact(_rank_sum_chances(min(m, n), max(m, n)), int(wins))
    spread = math.sqrt(m * n / 12 * (m + n + 1 - _tie_term(ties) / ((m + n) * (m + n - 1))))
    lead = wins - m * n / 2
    return Tails(_above((lead - 0.5) / spread), _above((-lead - 0.5) / spread))


def signed_rank_test(differences: ArrayLike) -> Tails:
    """Wilcoxon's test of paired differences against zero. Ties carry no evidence."""
    # Rounded, so that equal differences tie however they were summed.
    sample = np.asarray(differences, dtype=float).round(9)
    sample = sample[sample != 0]
    ranks, ties = _doubled_ranks(np.abs(sample))
    observed, n = int(ranks[sample > 0].sum()), sample.size
    if n <= MAX_EXACT_PAIRS:
        return _exact(_signed_rank_chances(tuple(sorted(ranks.tolist()))), observed)
    spread = math.sqrt((n * (n + 1) * (2 * n + 1) - _tie_term(ties) / 2) / 24)
    z = (observed / 2 - n * (n + 1) / 4) / spread
    return Tails(_above(z), _above(-z))


def holm(p_values: Mapping[Key, float]) -> dict[Key, float]:
    """Corrected so that the chance of any false finding among them all stays under the level."""
    corrected, least = {}, 0.0
    for place, key in enumerate(sorted(p_values, key=p_values.__getitem__)):
        least = corrected[key] = min(1.0, max(least, (len(p_values) - place) * p_values[key]))
    return corrected


def mid_ranks(values: ArrayLike) -> NDArray[np.float64]:
    return _doubled_ranks(np.asarray(values, dtype=float))[0] / 2


def _doubled_ranks(values: NDArray[np.float64]) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """Twice each value's mid-rank, which is a whole number, and how often each distinct value occurs."""
    _, places, ties = np.unique(values, return_inverse=True, return_counts=True)
    return (2 * ties.cumsum() - ties + 1)[places], ties


def _tie_term(ties: NDArray[np.int64]) -> float:
    return float((ties.astype(float) ** 3 - ties).sum())


def _above(z: float) -> float:
    return math.erfc(z / math.sqrt(2)) / 2


def _exact(chances: NDArray[np.float64], observed: int) -> Tails:
    return Tails(min(1.0, float(chances[observed:].sum())), min(1.0, float(chances[: observed + 1].sum())))


@lru_cache(maxsize=1024)
def _signed_rank_chances(ranks: tuple[int, ...]) -> NDArray[np.float64]:
    ways = np.zeros(sum(ranks) + 1)
    ways[0] = 1
    for rank in ranks:
        ways[rank:] += ways[:-rank].copy()
    ways /= ways.sum()
    return ways


@lru_cache(maxsize=64)
def _rank_sum_chances(m: int, n: int) -> NDArray[np.float64]:
    """The ways to each count of wins are the coefficients of a Gaussian binomial."""
    ways = [1] + [0] * (m * n)
    for step in range(1, m + 1):
        for wins in range(m * n, n + step - 1, -1):
            ways[wins] -= ways[wins - n - step]
        for wins in range(step, m * n + 1):
            ways[wins] += ways[wins - step]
    every = math.comb(m + n, m)
    return np.array([count / every for count in ways])
