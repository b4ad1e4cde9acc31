"""A report, as it is computed, stored and rendered."""

from dataclasses import dataclass, field, replace
from functools import cached_property

from evaluation.stats.checks import RaterChecks
from evaluation.stats.measures import LABELS, LOWER_IS_BETTER, MAIN
from evaluation.stats.ratings import Measure
from evaluation.stats.results import (
    Agreement,
    BleuParts,
    Change,
    Comparison,
    Correlation,
    Gap,
    Interval,
    Pair,
    PairwiseAccuracy,
    Penalties,
    RankAgreement,
    RankStanding,
    RaterPair,
    SpanAgreement,
    Standing,
    Test,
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
class StoredMetrics:
    """All that depends on no judgment. It is stored apart, so that a new rating does not redo it."""

    automatic: Automatic | None = None
    counts: dict[str, bytes] = field(default_factory=dict)  # by system: a row per sentence with references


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
class Band:
    band: str
    mean: float
    ci95: Interval | None


@dataclass(frozen=True)
class MetricAgreement:
    """How each metric follows one criterion."""

    sentence: dict[str, Correlation]
    system: dict[str, Correlation]
    pairs: dict[str, PairwiseAccuracy]
    by_chrf: list[Band]
    chrf_points: list[tuple[str, float, float]]  # a system, its chrF and its human score
    standardised: bool  # whether the human scores are z


@dataclass(frozen=True)
class ByLength:
    bands: list[str]
    chrf: dict[str, list[float | None]]
    human: dict[str, dict[str, list[float | None]]]


@dataclass(frozen=True)
class DomainScore:
    mean: float  # for a ranking, the expected wins
    ci95: Interval | None
    sentences: int


@dataclass(frozen=True)
class Domain:
    """Each is by measure, then by system."""

    human: dict[str, dict[str, DomainScore]]
    metrics: dict[str, dict[str, float]]


@dataclass(frozen=True)
class Gaps:
    """Between neighbouring systems on one measure."""

    measure: Measure | None  # none for a ranking
    gaps: list[Gap]


@dataclass(frozen=True)
class OutputFaults:
    identical: list[tuple[str, str, int, int]]  # two systems, their equal outputs, and those that both have
    like_references: list[str]
    subword_marks: dict[str, int]  # outputs, by system
    marked_references: int


@dataclass(frozen=True)
class CorpusChanges:
    """Since a campaign was made."""

    sentences: int = 0
    settings: list[str] = field(default_factory=list)
    outputs: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class ReportWarning:
    code: str
    text: str


@dataclass
class Prose:
    warnings: list[ReportWarning] = field(default_factory=list)
    summary: list[str] = field(default_factory=list)
    notes: dict[str, list[str]] = field(default_factory=dict)  # by the section that shows them
    methods: str = ""

    @property
    def all_notes(self) -> list[str]:
        return [note for own in self.notes.values() for note in own]


@dataclass
class Report:
    """A corpus's report has only the automatic scores, and how they break down."""

    systems: list[str]
    automatic: Automatic | None  # None where there is nothing to score, or while it is being computed
    awaits_metrics: bool
    splits: list[str]  # that it can be limited to
    test: Test
    faults: OutputFaults
    outside: list[MetricResults] = field(default_factory=list)
    corpus_changes: CorpusChanges = field(default_factory=CorpusChanges)
    judged: Judged | None = None
    criteria: dict[str, CriterionResults] = field(default_factory=dict)
    spans: SpanResults | None = None
    ranking: RankingResults | None = None
    gaps: list[Gaps] = field(default_factory=list)
    doubtful_raters: dict[str, list[str]] = field(default_factory=dict)  # with the checks that they fail
    versions: list[Pair] = field(default_factory=list)  # of a follow-up's systems: before, then after
    changes: list[Change] = field(default_factory=list)
    criteria_together: JointCounts | None = None
    errors: dict[str, ErrorTags] = field(default_factory=dict)
    correlations: dict[str, MetricAgreement] = field(default_factory=dict)
    by_length: ByLength | None = None
    domains: dict[str, Domain] = field(default_factory=dict)
    prose: Prose = field(default_factory=Prose)

    @property
    def scored_criteria(self) -> list[CriterionResults]:
        return [criterion for criterion in self.criteria.values() if criterion.standings]

    @property
    def ranked(self) -> RankingResults | None:
        return self.ranking if self.ranking and self.ranking.standings else None

    @cached_property
    def metrics(self) -> dict[str, MetricResults]:
        """Those of the main tables: the built-in ones, then the imported ones."""
        built_in = [self.automatic.results(name) for name in MAIN] if self.automatic else []
        return {metric.name: metric for metric in (*built_in, *self.outside)}

    @property
    def order(self) -> list[str]:
        """The systems, best first: by people where they have judged, and otherwise by a metric."""
        judged = [list(one.standings) for one in (self.ranked, *self.scored_criteria) if one]
        scored = [metric.order for metric in (self.metrics.get("chrf"), *self.outside) if metric]
        return list(dict.fromkeys(name for own in (*judged, *scored, self.systems) for name in own))

    def unrated_changes(self) -> list[tuple[str, str, str]]:
        """Each criterion, earlier version and later version for which no sentence is rated in both."""
        rated = {(change.measure, change.b, change.a) for change in self.changes}
        every = ((name, *pair) for name in self.criteria for pair in self.versions)
        return [one for one in every if one not in rated]


@dataclass(frozen=True)
class Monitor:
    """What a campaign's own pages show while it runs."""

    checks: dict[str, RaterChecks]  # by the rater's id
    gaps: list[Gaps]


@dataclass(frozen=True)
class SentenceIndex:
    """A row for each sentence and system, so that a page can search and sort them without reading each.

    Each `bytes` is an array. Rows are in the order of the ids, then of the systems.
    """

    keys: list[str]
    systems: list[str]
    leaders: list[str]  # the best two
    labels: dict[str, str]  # of the measures, such as "human:fluency" and "metric:chrf"
    lower_is_better: list[str]
    digits: dict[str, int]
    splits: bytes  # for each key
    key_of_row: bytes
    system_of_row: bytes
    scores: dict[str, bytes]  # by measure, for each row
    items: bytes  # a campaign's: an item's id for each entry of the next
    row_of_item: bytes  # rising


@dataclass(frozen=True)
class NgramLeads:
    """Each n-gram with how often the leading system has it, and how often the other does."""

    first: list[tuple[str, int, int]]
    second: list[tuple[str, int, int]]
