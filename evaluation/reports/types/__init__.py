"""A report, as it is computed, stored and rendered."""

from evaluation.reports.types.analysis import Band, ByLength, Domain, DomainScore, MetricAgreement
from evaluation.reports.types.automatic import (
    Automatic,
    HumanReference,
    MetricResults,
    OutputCounts,
    OutputFaults,
    RevisionScores,
    Scored,
    SystemMetrics,
)
from evaluation.reports.types.human import (
    CriterionResults,
    Disputed,
    Distribution,
    ErrorTags,
    Gaps,
    JointCounts,
    Judged,
    RankingResults,
    RaterAgreement,
    SpanResults,
)
from evaluation.reports.types.report import CorpusChanges, Prose, Report, ReportWarning
from evaluation.reports.types.stored import Monitor, NgramLeads, SentenceIndex, StoredMetrics

__all__ = [
    "Automatic",
    "Band",
    "ByLength",
    "CorpusChanges",
    "CriterionResults",
    "Disputed",
    "Distribution",
    "Domain",
    "DomainScore",
    "ErrorTags",
    "Gaps",
    "HumanReference",
    "JointCounts",
    "Judged",
    "MetricAgreement",
    "MetricResults",
    "Monitor",
    "NgramLeads",
    "OutputCounts",
    "OutputFaults",
    "Prose",
    "RankingResults",
    "RaterAgreement",
    "Report",
    "ReportWarning",
    "RevisionScores",
    "Scored",
    "SentenceIndex",
    "SpanResults",
    "StoredMetrics",
    "SystemMetrics",
]
