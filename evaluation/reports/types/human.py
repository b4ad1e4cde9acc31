"""The human scores."""

from dataclasses import dataclass
from functools import cached_property

from evaluation.stats.ratings import Measure
from evaluation.stats.results import (
    Agreement,
    Comparison,
    Correlation,
    Gap,
    Pair,
    Penalties,
    RankAgreement,
    RankStanding,
    RaterPair,
    SpanAgreement,
    Standing,
)


@dataclass(frozen=True)
class Disputed:
    id: str
    systems: list[str]
    translation: str
    scores: list[float]


@dataclass(frozen=True)
class RaterAgreement:
    overall: Agreement
    pair_count: int
    pairs: list[RaterPair]
    disputed: list[Disputed]


@dataclass(frozen=True)
class Distribution:
    bands: list[str]
    systems: dict[str, list[int]]


@dataclass(frozen=True)
class CriterionResults:
    measure: Measure
    standings: dict[str, Standing]  # of the systems that have scores, best first
    comparisons: list[Comparison]  # each pair in both orders
    agreement: RaterAgreement
    distribution: Distribution
    groups: list[list[str]]  # systems that are linked by their raters
    sentences: int  # that any system is rated on
    common_sentences: int  # that all are

    @property
    def name(self) -> str:
        return self.measure.name

    @cached_property
    def tests(self) -> dict[Pair, Comparison]:
        return {(test.a, test.b): test for test in self.comparisons}


@dataclass(frozen=True)
class SpanResults:
    penalties: dict[str, Penalties]
    agreement: SpanAgreement
    weights: dict[str, float]  # of the severities
    exceptions: list[tuple[str, str, float]]  # a category, a severity or "" for any, and the weight


@dataclass(frozen=True)
class RankingResults:
    standings: dict[str, RankStanding]  # best first
    comparisons: list[Comparison]  # each pair that met, in both orders
    outcomes: dict[str, dict[str, tuple[int, int, int]]]  # one system's wins, ties and losses against another
    agreement: RankAgreement
    rankings: int
    groups: list[list[str]]  # systems that met, directly or through others
    smoothed: bool  # whether the strengths needed an added tie

    @cached_property
    def tests(self) -> dict[Pair, Comparison]:
        return {(test.a, test.b): test for test in self.comparisons}


@dataclass(frozen=True)
class Judged:
    raters: int
    sentences: int
    judgments: int
    controls: int
    flagged: int
    late: int  # counted or not
    documents: int | None  # where whole ones are resampled
    excluded_raters: list[str]
    flat_raters: dict[str, list[str]]  # by criterion, those who gave only one value


@dataclass(frozen=True)
class JointCounts:
    """How two criteria go together."""

    criteria: Pair
    bands: tuple[list[str], list[str]]
    counts: list[list[int]]
    correlation: Correlation


@dataclass(frozen=True)
class ErrorTags:
    judgments: int
    tags: dict[str, int]


@dataclass(frozen=True)
class Gaps:
    """Between neighbouring systems on one measure."""

    measure: Measure | None  # none for a ranking
    gaps: list[Gap]
