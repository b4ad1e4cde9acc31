"""Sentence scores of any kind, by people or by a metric, in one shape."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from evaluation.stats.resampling import Matrix


@dataclass(frozen=True)
class ScoreTable:
    """A row per system and a column per sentence, with NaN for no score."""

    systems: list[str]
    sentences: list[str]
    scores: Matrix
    lower_is_better: bool = False
    # A system's score on some of the columns, where that is not the mean of their scores.
    total: Callable[[str, NDArray[np.intp]], float] | None = None

    @property
    def sign(self) -> int:
        return -1 if self.lower_is_better else 1

    @cached_property
    def _rows(self) -> dict[str, int]:
        return {system: row for row, system in enumerate(self.systems)}

    @cached_property
    def _columns(self) -> dict[str, int]:
        return {key: column for column, key in enumerate(self.sentences)}

    def at(self, systems: Sequence[str], sentences: Sequence[str]) -> Matrix:
        """The scores in another table's rows and columns."""
        padded = np.pad(self.scores, (0, 1), constant_values=np.nan)  # -1 finds the padding
        rows = np.array([self._rows.get(system, -1) for system in systems], dtype=np.intp)
        columns = np.array([self._columns.get(key, -1) for key in sentences], dtype=np.intp)
        return padded[np.ix_(rows, columns)]

    def over(self, system: str, sentences: Sequence[str]) -> float | None:
        """One system's score on those of these sentences that it has."""
        if system not in self._rows:
            return None
        own = self.scores[self._rows[system]]
        columns = np.array([self._columns[key] for key in sentences if key in self._columns], dtype=np.intp)
        columns = columns[~np.isnan(own[columns])]
        if not columns.size:
            return None
        return self.total(system, columns) if self.total else float(own[columns].mean())
