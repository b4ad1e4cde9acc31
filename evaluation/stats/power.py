"""How many sentences the paired test needs. Pages import this without loading NumPy."""

import math
from statistics import NormalDist

from evaluation.stats import SIGNIFICANCE

POWER = 0.8
MIN_SENTENCES = 5  # with fewer, the signed-rank test cannot reach significance
_EFFICIENCY = 3 / math.pi  # of the signed-rank test against Student's, on normal differences


def sentences_needed(gap: float, spread: float) -> int | None:
    """To find this mean difference one-sidedly, given the standard deviation of the paired differences."""
    if gap < 1e-9:
        return None
    critical, beyond = (NormalDist().inv_cdf(share) for share in (1 - SIGNIFICANCE, POWER))
    # The second term makes up for the spread's being estimated (Guenther's correction).
    size = ((critical + beyond) * spread / gap) ** 2 + critical**2 / 2
    return max(MIN_SENTENCES, math.ceil(size / _EFFICIENCY))
