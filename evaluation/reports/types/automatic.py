"""The automatic scores."""

from dataclasses import dataclass, replace
from functools import cached_property

from evaluation.stats.measures import LABELS, LOWER_IS_BETTER
from evaluation.stats.results import (
    BleuParts,
    Comparison,
    Interval,
    Pair,
)

Scores = dict[str, float]  # by metric


@dataclass(frozen=True)
class OutputCounts:
    missing: int
    empty: int
    short_share: float
    trained_on: int


@dataclass(frozen=True)
class SystemMetrics:
    metrics: Scores
    intervals: dict[str, Interval] | None
    bleu_parts: BleuParts
    outputs: OutputCounts


@dataclass(frozen=True)
class Scored:
    """The sentences that the automatic scores are taken over."""

    sentences: int
    splits: dict[str, int]
    without_references: int
    references: list[int]  # each number of references that a sentence has, rising
    english: bool
    resamples: int
    seed: int
    tokenizer: str
    language: str
    unspaced: bool  # whether the references have no spaces between their words
    documents: int | None  # where whole ones are resampled


@dataclass(frozen=True)
class HumanReference:
    """Each reference scored against the others, and the systems against the same reduced sets."""

    sentences: int
    human: Scores
    systems: dict[str, Scores]


@dataclass(frozen=True)
class RevisionScores:
    revision: int
    sentences: int
    metrics: Scores


@dataclass(frozen=True)
class MetricResults:
    """The systems on one metric, built in or imported."""

    name: str
    label: str
    lower_is_better: bool
    scores: dict[str, float]
    intervals: dict[str, Interval]
    comparisons: list[Comparison]  # each pair once
    sentences: int
    left_out: int = 0  # sentences that only some of the systems have a score for

    @cached_property
    def digits(self) -> int:
        """COMET's scores differ in their third decimal, and MetricX's in their second."""
        largest = max(map(abs, self.scores.values()), default=0)
        if self.name in LABELS or largest > 25:
            return 1
        return 2 if largest > 2 else 3

    @property
    def order(self) -> list[str]:
        """Best first."""
        return sorted(self.scores, key=self.scores.__getitem__, reverse=not self.lower_is_better)

    @cached_property
    def tests(self) -> dict[Pair, Comparison]:
        """Each pair in both orders."""
        own = {(test.a, test.b): test for test in self.comparisons}
        return own | {
            (b, a): replace(test, a=b, b=a, difference=-test.difference) for (a, b), test in own.items()
        }

    def estimate(self, system: str) -> tuple[float, Interval | None] | None:
        return (self.scores[system], self.intervals.get(system)) if system in self.scores else None


@dataclass(frozen=True)
class Automatic:
    systems: dict[str, SystemMetrics]
    baselines: dict[str, Scores]
    comparisons: list[Comparison]  # each pair once
    human_reference: HumanReference | None
    revisions: dict[str, list[RevisionScores]]
    signatures: dict[str, str]
    scored: Scored

    def by_metric(self, metric: str = "chrf") -> dict[str, SystemMetrics]:
        """Highest first."""
        return dict(sorted(self.systems.items(), key=lambda pair: -pair[1].metrics[metric]))

    def results(self, metric: str) -> MetricResults:
        scored = {name: own for name, own in self.systems.items() if metric in own.metrics}
        return MetricResults(
            metric,
            LABELS[metric],
            metric in LOWER_IS_BETTER,
            {name: own.metrics[metric] for name, own in scored.items()},
            {name: own.intervals[metric] for name, own in scored.items() if own.intervals},
            [test for test in self.comparisons if test.measure == metric],
            self.scored.sentences,
        )


@dataclass(frozen=True)
class OutputFaults:
    identical: list[tuple[str, str, int, int]]  # two systems, their equal outputs, and those that both have
    like_references: list[str]
    subword_marks: dict[str, int]  # outputs, by system
    marked_references: int
