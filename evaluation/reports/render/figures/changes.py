"""The figures of a follow-up: each system before and after."""

from collections.abc import Iterator

from evaluation.reports.render.figures.base import SYSTEM, Column, Figure, Kind
from evaluation.reports.text.wording import directions, measure_name
from evaluation.reports.types import Report


def figures(report: Report) -> Iterator[Figure]:
    yield Figure(
        "before-after",
        "What raters found",
        "Mean scores of the changed sentences that are rated in both versions, and how many of them got "
        "better or worse. The test is Wilcoxon's signed-rank test.",
        [
            SYSTEM,
            Column("Criterion", Kind.NAME),
            Column("Before", digits=2),
            Column("After", digits=2),
            Column("Change", Kind.ESTIMATE, 2),
            Column("p", Kind.P),
            *(Column(label, digits=0) for label in ("Better", "Same", "Worse")),
        ],
        [
            [
                one.a,
                measure_name(report.criteria[one.measure].measure),
                *(one.before, one.after, (one.difference, one.ci95), one.p),
                *(one.better, one.same, one.worse),
            ]
            for one in report.changes
        ],
        for_paper=True,
    )
    metrics = report.metrics.values()
    digits = max((metric.digits for metric in metrics), default=1)
    yield Figure(
        "before-after-metrics",
        "What the metrics found",
        "Over all the scored sentences, changed or not. "
        + directions([metric.label for metric in metrics if metric.lower_is_better]),
        [
            SYSTEM,
            Column("Metric", Kind.NAME),
            Column("Before", digits=digits),
            Column("After", digits=digits),
            Column("Change", Kind.TESTED, digits),
            Column("p", Kind.P),
        ],
        [
            [a, metric.label, metric.scores[b], metric.scores[a], (test.difference, None), test.p]
            for b, a in report.versions
            for metric in metrics
            if (test := metric.tests.get((a, b)))
        ],
    )
