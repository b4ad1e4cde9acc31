"""The whole report."""

from dataclasses import dataclass, field
from functools import cached_property

from evaluation.reports.types.analysis import ByLength, Domain, MetricAgreement
from evaluation.reports.types.automatic import Automatic, MetricResults, OutputFaults
from evaluation.reports.types.human import (
    CriterionResults,
    ErrorTags,
    Gaps,
    JointCounts,
    Judged,
    RankingResults,
    SpanResults,
)
from evaluation.stats.measures import MAIN
from evaluation.stats.results import (
    Change,
    Pair,
    Test,
)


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
