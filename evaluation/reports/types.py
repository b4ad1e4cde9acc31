"""A report, as it is computed, stored and rendered."""

from dataclasses import dataclass, field, replace
from functools import cached_property

from evaluation.stats.results import (
    Agreement,
    BleuParts,
    Change,
    Comparison,
    Correlation,
    Interval,
    RaterPair,
    Standing,
)

Scores = dict[str, float]  # by metric
Pair = tuple[str, str]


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

    def tests(self, metric: str) -> dict[Pair, Comparison]:
        """Each pair in both orders."""
        own = {(test.a, test.b): test for test in self.comparisons if test.measure == metric}
        return own | {
            (b, a): replace(test, a=b, b=a, difference=-test.difference) for (a, b), test in own.items()
        }


@dataclass(frozen=True)
class StoredMetrics:
    """All that depends on no judgment. It is stored apart, so that a new rating does not redo it."""

    automatic: Automatic | None = None
    sentence_keys: list[str] = field(default_factory=list)
    sentence_scores: dict[str, dict[str, list[float]]] = field(default_factory=dict)  # by system and metric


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
    name: str
    lowest: int
    highest: int
    standings: dict[str, Standing]  # of the systems that have scores, best first
    comparisons: list[Comparison]  # each pair in both orders
    agreement: RaterAgreement
    distribution: Distribution

    @cached_property
    def tests(self) -> dict[Pair, Comparison]:
        return {(test.a, test.b): test for test in self.comparisons}

    @property
    def digits(self) -> int:
        return 1 if self.highest - self.lowest > 10 else 2


@dataclass(frozen=True)
class Judged:
    raters: int
    sentences: int
    judgments: int
    controls: int
    flagged: int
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
class Band:
    band: str
    mean: float
    ci95: Interval | None


@dataclass(frozen=True)
class MetricAgreement:
    """How each metric follows one criterion."""

    sentence: dict[str, Correlation]
    system: dict[str, Correlation]
    by_chrf: list[Band]


@dataclass(frozen=True)
class ByLength:
    bands: list[str]
    chrf: dict[str, list[float | None]]
    human: dict[str, dict[str, list[float | None]]]


@dataclass
class Prose:
    summary: list[str] = field(default_factory=list)
    notes: dict[str, list[str]] = field(default_factory=dict)  # by the section that shows them
    methods: str = ""

    @property
    def all_notes(self) -> list[str]:
        return [note for own in self.notes.values() for note in own]


@dataclass
class Report:
    """A corpus's report has only the automatic scores and the lengths."""

    systems: list[str]
    automatic: Automatic | None  # None where there is nothing to score, or while it is being computed
    judged: Judged | None = None
    criteria: dict[str, CriterionResults] = field(default_factory=dict)
    versions: list[Pair] = field(default_factory=list)  # of a follow-up's systems: before, then after
    changes: list[Change] = field(default_factory=list)
    criteria_together: JointCounts | None = None
    errors: dict[str, ErrorTags] = field(default_factory=dict)
    correlations: dict[str, MetricAgreement] = field(default_factory=dict)
    by_length: ByLength | None = None
    prose: Prose = field(default_factory=Prose)

    @property
    def scored_criteria(self) -> list[CriterionResults]:
        return [criterion for criterion in self.criteria.values() if criterion.standings]

    def unrated_changes(self) -> list[tuple[str, str, str]]:
        """Each criterion, earlier version and later version for which no sentence is rated in both."""
        rated = {(change.measure, change.b, change.a) for change in self.changes}
        every = ((name, *pair) for name in self.criteria for pair in self.versions)
        return [one for one in every if one not in rated]
