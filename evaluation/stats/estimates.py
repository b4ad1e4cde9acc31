"""Small estimates that the other modules share."""

import math
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats

from evaluation.stats.results import Correlation, Interval


def finite(value: float) -> float | None:
    return float(value) if math.isfinite(value) else None


def mean_interval(values: ArrayLike) -> Interval | None:
    """Student's 95% interval of the mean."""
    sample = np.asarray(values, dtype=float)
    if sample.size < 2:
        return None
    margin = stats.t.ppf(0.975, sample.size - 1) * sample.std(ddof=1) / math.sqrt(sample.size)
    return float(sample.mean() - margin), float(sample.mean() + margin)


def signed_rank_p(differences: ArrayLike, alternative: Literal["greater", "two-sided"]) -> float:
    """Wilcoxon's test of paired differences against zero. Ties carry no evidence."""
    # Rounded, so that equal differences tie however they were summed.
    sample = np.round(np.asarray(differences, dtype=float), 9)
    sample = sample[sample != 0]
    if sample.size > 50:
        return float(stats.wilcoxon(sample, alternative=alternative, method="asymptotic").pvalue)
    # SciPy's exact test takes no tied ranks, and its stand-in takes 0.2 s for 13 pairs.
    ranks = (2 * stats.rankdata(np.abs(sample))).astype(int)
    chance = np.ones(1)
    for rank in ranks:
        chance = (np.pad(chance, (0, rank)) + np.pad(chance, (rank, 0))) / 2
    observed = ranks[sample > 0].sum()
    above, below = chance[observed:].sum(), chance[: observed + 1].sum()
    return min(1.0, float(above if alternative == "greater" else 2 * min(above, below)))


def correlate(first: ArrayLike, second: ArrayLike) -> Correlation:
    """Pearson's r, Spearman's rho and Kendall's tau-b. They need three points, and spread on both sides."""
    x, y = np.asarray(first, dtype=float), np.asarray(second, dtype=float)
    if x.size < 3 or np.ptp(x) < 1e-9 or np.ptp(y) < 1e-9:
        return Correlation(x.size)
    return Correlation(
        x.size,
        finite(np.corrcoef(x, y)[0, 1]),
        finite(np.corrcoef(stats.rankdata(x), stats.rankdata(y))[0, 1]),
        finite(stats.kendalltau(x, y).statistic),
    )
