"""Put a report's figures together."""

from evaluation.reports.compute import analysis
from evaluation.reports.compute.human import add_human_scores
from evaluation.reports.scope import ReportScope
from evaluation.reports.types import Report, StoredMetrics


def assemble(scope: ReportScope, stored: StoredMetrics) -> Report:
    report = Report(list(scope.runs), stored.automatic)
    metrics, means = analysis.metric_frame(stored), None
    if scope.campaign:
        means = add_human_scores(report, scope)
        report.correlations = analysis.correlations(report, means, metrics)
    report.by_length = analysis.by_length(scope.lines, means, metrics)
    return report
