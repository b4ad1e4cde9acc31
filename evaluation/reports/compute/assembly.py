"""Put a report's figures together."""

from evaluation.reports.compute import analysis
from evaluation.reports.compute.human import add_human_scores
from evaluation.reports.compute.index import sentence_index
from evaluation.reports.compute.metric_tables import built_in_tables, outside_results, outside_tables
from evaluation.reports.compute.outputs import output_faults
from evaluation.reports.scope import ReportScope
from evaluation.reports.types import CorpusChanges, Report, SentenceIndex, StoredMetrics


def assemble(scope: ReportScope, stored: StoredMetrics) -> tuple[Report, SentenceIndex]:
    outside = outside_tables(scope)
    report = Report(
        list(scope.runs),
        stored.automatic,
        awaits_metrics=scope.scorable and not stored.automatic,
        splits=scope.splits,
        test=scope.deciding_test,
        faults=output_faults(scope),
        outside=[
            outside_results(scope, one, outside[one.name])
            for one in scope.outside_metrics
            if one.name in outside
        ],
    )
    if frozen := scope.frozen:
        report.corpus_changes = CorpusChanges(
            scope.changed_lines, frozen.outdated_settings(), scope.newer_outputs
        )
    metrics = built_in_tables(scope, stored) | outside
    human = add_human_scores(report, scope) if scope.campaign else None
    people = analysis.human_tables(human) if human else {}
    report.correlations = analysis.correlations(human, people, metrics) if human else {}
    report.by_length = analysis.by_length(scope.lines, people, metrics.get("chrf"))
    report.domains = analysis.by_domain(scope.lines, human, metrics)
    return report, sentence_index(scope, report, people, metrics)
