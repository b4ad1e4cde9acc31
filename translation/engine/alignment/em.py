"""IBM Models 1 and 2, by expectation-maximisation over every pair of words at once.

Model 2's table of positions is too sparse for a small corpus, so a sentence is cut into at most ten
zones: a target word picks a source zone, given its own zone, and then a word of that zone.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

Ids = NDArray[np.int64]
Floats = NDArray[np.float64]

ZONES = 10
_NULL_ZONE = ZONES  # the empty source word, which accounts for "the" and "of"
_TINY = 1e-300


class IbmModel:
    """p(target | source) for sentences of word numbers, none of them empty.

    A cell is one target word with one source word of its sentence, or with the empty word. A target
    word's cells lie side by side, so a round of EM is a few passes over flat arrays.
    """

    def __init__(self, sources: Sequence[Ids], targets: Sequence[Ids]) -> None:
        self._shapes = [
            (len(target), len(source) + 1) for source, target in zip(sources, targets, strict=True)
        ]
        size = max(int(target.max()) for target in targets) + 1
        cells = (
            np.add.outer(t, np.append(0, s + 1) * size).ravel() for s, t in zip(sources, targets, strict=True)
        )
        pairs, self._pair = np.unique(np.concatenate(list(cells)), return_inverse=True)
        self._source_of_pair = pairs // size
        self._widths = np.repeat(*np.transpose(self._shapes)[::-1])
        self._starts = self._widths.cumsum() - self._widths
        layouts = [_layout(*shape) for shape in self._shapes]
        self._position = np.concatenate([position for position, _ in layouts])
        self._share = np.concatenate([share for _, share in layouts])
        self._translation = np.full(len(pairs), 1 / size)
        self._placing = np.repeat(1 / self._widths, self._widths)

    def improve(self, positions: bool) -> float:
        """One round of Model 1, or with `positions` of Model 2. Gives the log-likelihood before it."""
        posterior, likelihood = self._expect()
        counts = np.bincount(self._pair, posterior)
        totals = np.bincount(self._source_of_pair, counts)
        self._translation = counts / np.maximum(totals, _TINY)[self._source_of_pair]
        if positions:
            zones = np.bincount(self._position, posterior, ZONES * ZONES * (ZONES + 1)).reshape(-1, ZONES + 1)
            table = zones / np.maximum(zones.sum(axis=1, keepdims=True), _TINY)
            self._placing = table.ravel()[self._position] * self._share
        return likelihood

    def links(self) -> list[Floats]:
        """For each sentence, the probability that each target word (row) comes from each source word."""
        posterior, _ = self._expect()
        parts = np.split(
            posterior, np.cumsum([rows * columns for rows, columns in self._shapes[:-1]], dtype=int)
        )
        return [part.reshape(shape)[:, 1:] for part, shape in zip(parts, self._shapes, strict=True)]

    def _expect(self) -> tuple[Floats, float]:
        joint = self._translation[self._pair] * self._placing
        totals = np.maximum(np.add.reduceat(joint, self._starts), _TINY)
        joint /= np.repeat(totals, self._widths)
        return joint, float(np.log(totals).sum())


def _layout(rows: int, columns: int) -> tuple[NDArray[np.int16], NDArray[np.float32]]:
    """Each cell's place in the table of zones, and its share of its source zone."""
    length = columns - 1
    zones = min(length, ZONES)
    source = np.append(_NULL_ZONE, np.arange(length) * zones // length)
    target = (2 * np.arange(rows) + 1) * ZONES // (2 * rows)
    position = np.add.outer(((zones - 1) * ZONES + target) * (ZONES + 1), source)
    return position.ravel().astype(np.int16), np.tile(1 / np.bincount(source)[source], rows).astype(
        np.float32
    )
