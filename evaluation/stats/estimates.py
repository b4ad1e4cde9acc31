"""Small estimates that the other modules share."""

import math
from collections.abc import Collection, Sequence

import numpy as np
from numpy.typing import ArrayLike

from evaluation.stats.resampling import percentile_interval, resampled_sums
from evaluation.stats.results import Correlation, Interval
from evaluation.stats.significance import mid_ranks


def mean(values: Collection[float]) -> float:
    """The same in whatever order the values come."""
    return math.fsum(values) / len(values)


def mean_interval(values: ArrayLike, documents: Sequence[str] | None = None) -> Interval | None:
    """The 95% interval of the mean: Student's, or by resampling where each value's document is given."""
    from scipy.special import stdtrit

    sample = np.asarray(values, dtype=float)
    if (sample.size if documents is None else len(set(documents))) < 2:
        return None
    if documents is not None:
        (sums,) = resampled_sums([np.column_stack([sample, np.ones(sample.size)])], documents)
        return percentile_interval(sums[:, 0] / sums[:, 1])
    margin = stdtrit(sample.size - 1, 0.975) * sample.std(ddof=1) / math.sqrt(sample.size)
    return float(sample.mean() - margin), float(sample.mean() + margin)


def pearson(first: ArrayLike, second: ArrayLike) -> float | None:
    """It needs three points, and spread on both sides."""
    x, y = np.asarray(first, dtype=float), np.asarray(second, dtype=float)
    if x.size < 3 or np.ptp(x) < 1e-9 or np.ptp(y) < 1e-9:
        return None
    r = float(np.corrcoef(x, y)[0, 1])
    return r if math.isfinite(r) else None


def correlate(first: ArrayLike, second: ArrayLike) -> Correlation:
    """Pearson's r, Spearman's rho and Kendall's tau-b."""
    x, y = np.asarray(first, dtype=float), np.asarray(second, dtype=float)
    if (r := pearson(x, y)) is None:
        return Correlation(x.size)
    from scipy.stats import kendalltau

    return Correlation(x.size, r, pearson(mid_ranks(x), mid_ranks(y)), float(kendalltau(x, y).statistic))
