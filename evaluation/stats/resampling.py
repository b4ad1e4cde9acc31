"""Seeded resamples of sentences, or of whole documents."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from evaluation.stats.measures import RESAMPLES
from evaluation.stats.results import Interval

Matrix = NDArray[np.float64]

SEED = 12345
CELLS_AT_ONCE = 2_000_000


def resampled_sums(
    rows: Sequence[Matrix],
    documents: Sequence[str] | None = None,
    resamples: int = RESAMPLES,
    seed: int = SEED,
) -> list[Matrix]:
    """For each matrix, with a row per sentence, its column sums in each resample. All share the resamples.

    `documents` gives each sentence's document, where whole ones are to be drawn.
    """
    if documents is not None:
        names, places = np.unique(documents, return_inverse=True)
        rows = [_by_document(own, places, len(names)) for own in rows]
    parts = [[weights @ own for own in rows] for weights in _draws(len(rows[0]), resamples, seed)]
    return [np.vstack(own) for own in zip(*parts, strict=True)]


def percentile_interval(samples: Matrix) -> Interval:
    low, high = np.percentile(samples, [2.5, 97.5])
    return float(low), float(high)


def _by_document(rows: Matrix, places: NDArray[np.intp], count: int) -> Matrix:
    sums = np.zeros((count, rows.shape[1]))
    np.add.at(sums, places, rows)
    return sums


def _draws(size: int, resamples: int, seed: int) -> Iterator[Matrix]:
    """How often each resample (a row) draws each sentence, a few rows at a time to bound the memory."""
    random = np.random.default_rng(seed)
    step = max(1, CELLS_AT_ONCE // size)
    for start in range(0, resamples, step):
        drawn = random.integers(size, size=(min(step, resamples - start), size))
        yield np.array([np.bincount(row, minlength=size) for row in drawn], dtype=float)
