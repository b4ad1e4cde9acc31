"""Each metric's sentence scores: the built-in ones from their counts, and the imported ones."""

from functools import partial

import numpy as np
from numpy.typing import NDArray

from evaluation.models.outside_metrics import OutsideMetric, OutsideScores
from evaluation.reports.compute.counts import unpack_counts
from evaluation.reports.compute.settings import metric_settings
from evaluation.reports.compute.tables import ScoreTable
from evaluation.reports.scope import ReportScope, document_of
from evaluation.reports.types import MetricResults, StoredMetrics
from evaluation.stats.automatic import Resampled, bootstrap_means, compare_resampled
from evaluation.stats.counting import COLUMNS, metrics_for
from evaluation.stats.measures import LABELS, LOWER_IS_BETTER, MAIN
from translation.models import Run


def built_in_tables(scope: ReportScope, stored: StoredMetrics) -> dict[str, ScoreTable]:
    if not stored.automatic:
        return {}
    metrics = metrics_for(metric_settings(scope))
    counts = {system: unpack_counts(packed) for system, packed in stored.counts.items()}
    keys = [line.key for line in scope.lines if line.references]

    def total(name: str, system: str, columns: NDArray[np.intp]) -> float:
        return metrics[name].score(counts[system][columns, COLUMNS[name]].sum(axis=0))

    return {
        name: ScoreTable(
            list(counts),
            keys,
            np.array([metrics[name].sentence_scores(own[:, COLUMNS[name]]) for own in counts.values()]),
            name in LOWER_IS_BETTER,
            partial(total, name),
        )
        for name in MAIN
    }


def outside_tables(scope: ReportScope) -> dict[str, ScoreTable]:
    """Of the metrics that have a score for some system and sentence of the report."""
    keys = [line.key for line in scope.lines]
    tables = {}
    for metric in scope.outside_metrics:
        stored = list(metric.scores.order_by("pk"))
        found = {name: _scores_of(scope, name, run, stored) for name, run in scope.runs.items()}
        rows = {
            name: [own.get(key, np.nan) for key in keys] for name, own in found.items() if own.keys() & keys
        }
        if rows:
            scores = np.array(list(rows.values()), dtype=float)
            tables[metric.name] = ScoreTable(list(rows), keys, scores, metric.lower_is_better)
    return tables


def _scores_of(
    scope: ReportScope, name: str, run: Run | None, stored: list[OutsideScores]
) -> dict[str, float]:
    """A score that was given to another run holds where the two runs' outputs are the same."""
    values: dict[str, float] = {}
    for row in stored:
        if row.system not in (name, run and run.system.name):
            continue
        if run is None or row.run_id is None or row.run_id == run.pk:
            values |= row.values
        else:
            ours, theirs = scope.outputs(run.pk), scope.outputs(row.run_id)
            values |= {key: value for key, value in row.values.items() if ours.get(key) == theirs.get(key)}
    return values


def outside_results(scope: ReportScope, metric: OutsideMetric, table: ScoreTable) -> MetricResults:
    """Over the sentences that every scored system has. With none, each has its own mean and no test."""
    known = ~np.isnan(table.scores)
    common = known.all(axis=0)
    units = [document_of(line.key, line.document if scope.by_document else "") for line in scope.lines]
    drawn = [units[column] for column in np.flatnonzero(common)]
    found: dict[str, Resampled] = {}
    if drawn:
        rows = dict(zip(table.systems, table.scores[:, common], strict=True))
        found = bootstrap_means(rows, drawn if scope.by_document else None)
    means = np.nanmean(table.scores[:, common] if drawn else table.scores, axis=1)
    testable = len(set(drawn)) > 1
    return MetricResults(
        metric.name,
        f"{metric.name} (imported)" if metric.name in LABELS.values() else metric.name,
        metric.lower_is_better,
        dict(zip(table.systems, means.tolist(), strict=True)),
        {system: own.interval() for system, own in found.items() if testable},
        compare_resampled(metric.name, found, testable),
        len(drawn),
        int(known.any(axis=0).sum()) - len(drawn),
    )
