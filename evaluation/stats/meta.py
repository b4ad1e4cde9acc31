"""How well a metric orders pairs of systems, as WMT's metrics task reports it."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from evaluation.stats.resampling import CELLS_AT_ONCE, SEED, Matrix
from evaluation.stats.results import PairwiseAccuracy

MAX_EXACT = 12  # sentences, up to which every permutation is taken
PERMUTATIONS = 2**MAX_EXACT
LEAST_COMMON_SHARE = 0.8


def pairwise_accuracy(human: Matrix, metric: Matrix) -> PairwiseAccuracy:
    """Each has a row per system and a column per sentence. Higher is better, and NaN is no score.

    It is taken over the sentences that every system has, as WMT does. Where those are too few of the rated
    ones, each pair of systems has the sentences that both have.
    """
    known = ~np.isnan(human) & ~np.isnan(metric)
    common = known.all(axis=0)
    if common.sum() >= LEAST_COMMON_SHARE * known.any(axis=0).sum():
        known = known & common
    rated = known.any(axis=0)
    known, human, metric = known[:, rated], human[:, rated], metric[:, rated]
    first, second = np.nonzero(np.triu(known.astype(float) @ known.T, k=1))
    if not first.size:
        return PairwiseAccuracy()
    agreeing, distance = 0, 0.0
    step = max(1, CELLS_AT_ONCE // max(known.shape[1], PERMUTATIONS))
    for start in range(0, first.size, step):
        a, b = first[start : start + step], second[start : start + step]
        leads = np.stack([np.where(known[a] & known[b], own[a] - own[b], 0) for own in (human, metric)])
        tolerance = 1e-9 * np.abs(leads).max(axis=2, keepdims=True)
        totals = leads.sum(axis=2, keepdims=True)
        signs = np.sign(totals) * (np.abs(totals) > tolerance)
        agreeing += int((signs[0] == signs[1]).sum())
        # Swapping some sentences leaves the lead at least as large if their own leads sum to 0 or less.
        as_large = [(leads @ swaps.T <= tolerance) for swaps in _swaps(known.shape[1])]
        by_people, by_metric = np.concatenate(as_large, axis=2).mean(axis=2)
        distance += float(np.abs(by_people - by_metric).sum())
    return PairwiseAccuracy(first.size, agreeing / first.size, 1 - distance / first.size)


def _swaps(size: int) -> Iterator[Matrix]:
    """A row per permutation, with 1 for each sentence on which the two systems swap their scores."""
    if size <= MAX_EXACT:
        yield np.array(list(product((0.0, 1.0), repeat=size)))
        return
    random = np.random.default_rng(SEED)
    step = max(1, CELLS_AT_ONCE // size)
    for start in range(0, PERMUTATIONS, step):
        packed = random.integers(256, size=(min(step, PERMUTATIONS - start), size // 8 + 1), dtype=np.uint8)
        yield np.unpackbits(packed, axis=1, count=size).astype(float)
