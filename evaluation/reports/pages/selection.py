"""Some of a report's translations, in some order. Only those that are asked for are read."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from evaluation.reports.pages.translations import Translation, add_remarks, add_texts
from evaluation.reports.scope import Line, ReportScope
from evaluation.reports.types import SentenceIndex
from evaluation.stats.resampling import Matrix
from translation.corpus.models import Split

Numbers = NDArray[np.intp]
_BATCH = 500


class Arrays:
    """A `SentenceIndex`, unpacked."""

    def __init__(self, index: SentenceIndex) -> None:
        self.index = index
        self.splits = np.frombuffer(index.splits, np.int8)
        self.key_of_row = np.frombuffer(index.key_of_row, np.int32)
        self.system_of_row = np.frombuffer(index.system_of_row, np.int32)
        self.items = np.frombuffer(index.items, np.int64)
        self.row_of_item = np.frombuffer(index.row_of_item, np.int32)
        self.scores = {measure: np.frombuffer(scores) for measure, scores in index.scores.items()}

    @cached_property
    def key_numbers(self) -> dict[str, int]:
        return {key: number for number, key in enumerate(self.index.keys)}

    def translation(self, row: int) -> Translation:
        """Without its words."""
        key, split = self.key_of_row[row], self.splits[self.key_of_row[row]]
        line = Line(self.index.keys[key], Split.values[split] if split >= 0 else "", "", "", ())
        scores = {name: None if np.isnan(own[row]) else float(own[row]) for name, own in self.scores.items()}
        start, end = self.row_of_item.searchsorted(np.array([row, row + 1], np.int32))
        return Translation(
            line, self.index.systems[self.system_of_row[row]], scores, self.items[start:end].tolist()
        )


@dataclass(frozen=True)
class Selection:
    scope: ReportScope
    arrays: Arrays
    rows: Numbers
    max_remarks: int | None = 0  # for each translation; None for all
    first_rater: int | None = None

    @classmethod
    def everything(cls, scope: ReportScope, index: SentenceIndex) -> "Selection":
        arrays = Arrays(index)
        return cls(scope, arrays, np.arange(len(arrays.key_of_row)))

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, part: slice) -> list[Translation]:
        found = [self.arrays.translation(row) for row in self.rows[part].tolist()]
        add_texts(self.scope, found)
        if self.scope.campaign and self.max_remarks != 0:
            add_remarks(self.scope, found, self.max_remarks, self.first_rater)
        return found

    def __iter__(self) -> Iterator[Translation]:
        for start in range(0, len(self), _BATCH):
            yield from self[start : start + _BATCH]

    @property
    def keys(self) -> NDArray[np.int32]:
        """Each row's sentence, as its place in the order of the ids."""
        return self.arrays.key_of_row[self.rows]

    def scores(self, measure: str) -> Matrix:
        return self.arrays.scores[measure][self.rows]

    def take(self, chosen: NDArray[np.bool_] | Numbers) -> "Selection":
        return replace(self, rows=self.rows[chosen])

    def of_system(self, system: str) -> "Selection":
        return self.take(self.arrays.system_of_row[self.rows] == self.arrays.index.systems.index(system))

    def of_split(self, split: str) -> "Selection":
        return self.take(self.arrays.splits[self.keys] == Split.values.index(split))

    def has_item(self, items: Collection[int]) -> NDArray[np.bool_]:
        return np.isin(self.rows, self.arrays.row_of_item[np.isin(self.arrays.items, list(items))])

    def has_key(self, keys: Collection[str], system: str = "") -> NDArray[np.bool_]:
        numbers = self.arrays.key_numbers
        found = np.isin(self.keys, [numbers[key] for key in keys if key in numbers])
        if system:
            found &= self.arrays.system_of_row[self.rows] == self.arrays.index.systems.index(system)
        return found

    def sorted_by(self, column: str, descending: bool) -> "Selection":
        """`column` is "sentence", "system" or a measure. Rows with no score go last either way."""
        named = {"sentence": self.arrays.key_of_row, "system": self.arrays.system_of_row}
        values = (named | self.arrays.scores)[column][self.rows]
        return self.take(np.argsort(-values if descending else values, kind="stable"))
