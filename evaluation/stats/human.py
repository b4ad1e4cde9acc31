"""Human scores per system and sentence: raw, and standardised per rater as in WMT21."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from evaluation.stats.estimates import mean
from evaluation.stats.ratings import Measure, Rating, of_systems
from evaluation.stats.resampling import Matrix


@dataclass(frozen=True)
class SentenceMeans:
    """One measure's matrices: a row per system and a column per sentence, NaN where it is not rated."""

    measure: Measure
    systems: list[str]
    sentences: list[str]
    raw: Matrix
    z: Matrix
    judgments: list[int]  # of each system
    groups: list[list[str]]  # systems that are linked by their raters
    flat_raters: list[str]  # those whose scores have no spread
    z_per_point: float  # what one point of the scale is worth, for the average judgment

    @cached_property
    def rows(self) -> dict[str, int]:
        return {system: row for row, system in enumerate(self.systems)}

    @cached_property
    def rated(self) -> NDArray[np.bool_]:
        return ~np.isnan(self.raw)

    @cached_property
    def _group_of(self) -> dict[str, int]:
        return {system: number for number, group in enumerate(self.groups) for system in group}

    @property
    def values(self) -> Matrix:
        """What systems are ordered and paired by."""
        return self.z if self.measure.standardised else self.raw

    def own(self, matrix: Matrix, system: str) -> Matrix:
        """A system's values on the sentences that it has."""
        row = self.rows[system]
        return matrix[row][self.rated[row]]  # type: ignore[no-any-return]

    def linked(self, first: str, second: str) -> bool:
        return self._group_of[first] == self._group_of[second]

    def leads(self, first: str, second: str) -> Matrix:
        """How much better the first system is, on each sentence that both have."""
        differences = self.values[self.rows[first]] - self.values[self.rows[second]]
        return self.measure.sign * differences[~np.isnan(differences)]  # type: ignore[no-any-return]


class _Habit(NamedTuple):
    """How a rater uses the scale."""

    centre: float
    spread: float


def sentence_means(ratings: Sequence[Rating], measure: Measure) -> SentenceMeans:
    """The ratings are those that count, controls included. A merged item counts for each of its systems."""
    name = measure.name
    scored = [rating for rating in ratings if name in rating.scores]
    habits = _habits(scored, name)
    counted = [rating for rating in of_systems(scored) if rating.systems]
    cells: dict[tuple[str, str], list[tuple[str, float, float]]] = defaultdict(list)
    for rating in counted:
        score, (centre, spread) = rating.scores[name], habits[rating.rater]
        given = (rating.rater, score, (score - centre) / spread if spread else 0.0)
        for system in rating.systems:
            cells[system, rating.sentence].append(given)
    rows, columns = (_numbered(key[side] for key in cells) for side in (0, 1))
    raw, z = np.full((2, len(rows), len(columns)), np.nan)
    judgments = [0] * len(rows)
    for (system, sentence), own in cells.items():
        place = rows[system], columns[sentence]
        judgments[place[0]] += len(own)
        _, raw[place], z[place] = own[0] if len(own) == 1 else _average(own, not measure.standardised)
    worth = [1 / spread for rating in counted if (spread := habits[rating.rater].spread)]
    return SentenceMeans(
        measure,
        list(rows),
        list(columns),
        raw,
        z,
        judgments,
        linked_groups(_systems_by_rater(counted).values()),
        sorted(rater for rater, habit in habits.items() if not habit.spread),
        mean(worth) if worth else 1.0,
    )


def linked_groups(sets: Iterable[Iterable[str]]) -> list[list[str]]:
    """Systems are in one group if a set holds both, or a chain of overlapping sets does."""
    groups: list[set[str]] = []
    for own in map(set, sets):
        met = [group for group in groups if group & own]
        groups = [group for group in groups if not group & own] + [own.union(*met)]
    return sorted(sorted(group) for group in groups)


def _habits(ratings: Iterable[Rating], name: str) -> dict[str, _Habit]:
    given = defaultdict(list)
    for rating in ratings:
        given[rating.rater].append((rating.sentence, rating.systems, rating.kind, rating.scores[name]))
    scores = {rater: [one[-1] for one in sorted(own)] for rater, own in given.items()}
    return {rater: _Habit(mean(own), _deviation(own)) for rater, own in scores.items()}


def _deviation(scores: list[float]) -> float:
    """By Welford's method, in a fixed order: the last digit of z decides the ties in a rank test."""
    centre = squares = 0.0
    for count, score in enumerate(scores, 1):
        step = score - centre
        centre += step / count
        squares += (score - centre) * step
    return math.sqrt(squares / (len(scores) - 1)) if squares else 0.0


def _average(given: list[tuple[str, float, float]], raters_first: bool) -> tuple[str, float, float]:
    """WMT21 counts a rater's repeat as one more score. ESA and MQM give each rater one vote."""
    raters, scores, z = zip(*given, strict=True)
    if raters_first and len(set(raters)) < len(raters):
        by_rater = ([one for one in given if one[0] == rater] for rater in set(raters))
        return _average([_average(own, False) for own in by_rater], False)
    return raters[0], mean(scores), mean(z)


def _numbered(names: Iterable[str]) -> dict[str, int]:
    return {name: number for number, name in enumerate(sorted(set(names)))}


def _systems_by_rater(ratings: Iterable[Rating]) -> Mapping[str, set[str]]:
    systems: dict[str, set[str]] = defaultdict(set)
    for rating in ratings:
        systems[rating.rater].update(rating.systems)
    return systems
