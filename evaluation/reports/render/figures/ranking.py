"""The figures of the human ranking."""

from collections.abc import Iterator

from evaluation.reports.render.figures.base import (
    STARS_READING,
    SYSTEM,
    Chart,
    Column,
    Figure,
    Kind,
    criterion_slug,
)
from evaluation.reports.text import wording
from evaluation.reports.text.wording import capitalised
from evaluation.reports.types import CriterionResults, Report
from evaluation.stats.measures import LABELS, MAIN


def overview(report: Report) -> Iterator[Figure]:
    criteria = report.scored_criteria
    if not criteria or not report.automatic:
        return
    scores = {name: own.metrics for name, own in report.automatic.systems.items()}
    means = [Column(capitalised(one.name), Kind.ESTIMATE, one.digits) for one in criteria]
    rows = [
        [
            name,
            *(own and (own.mean, own.ci95) for own in (one.standings.get(name) for one in criteria)),
            *map(scores.get(name, {}).get, MAIN),
        ]
        for name in dict.fromkeys([*criteria[0].standings, *report.systems])
    ]
    yield Figure(
        "systems",
        "People and metrics at a glance",
        "Raters' mean scores with their 95% intervals, beside the metrics, in the order of the human "
        "ranking. Higher is better, except for TER and WER.",
        [SYSTEM, *means, *(Column(LABELS[metric]) for metric in MAIN)],
        rows,
    )


def rankings(report: Report) -> Iterator[Figure]:
    for criterion in report.scored_criteria:
        yield _ranking(report, criterion)
        if len(criterion.standings) > 1:
            yield _head_to_head(report, criterion)
        yield _bars(report, criterion)
        yield _distribution(report, criterion)
    if together := report.criteria_together:
        (first, second), (rows, columns) = together.criteria, together.bands
        strength = (
            ""
            if together.correlation.pearson is None
            else f" Pearson's r is {wording.number(together.correlation.pearson, 2)}."
        )
        yield Figure(
            "criteria-together",
            f"{capitalised(first)} against {second}",
            "The number of judgments with each pair of scores. Off the diagonal, the two criteria "
            f"differ.{strength}",
            [Column(capitalised(first), Kind.NAME), *(Column(band, digits=0) for band in columns)],
            [[band, *counts] for band, counts in zip(rows, together.counts, strict=True)][::-1],
            Chart.GRID,
            axes=(capitalised(second), capitalised(first)),
        )


def _ranking(report: Report, criterion: CriterionResults) -> Figure:
    return Figure(
        f"ranking-{criterion_slug(report, criterion.name)}",
        f"Ranking by {criterion.name}",
        "Ordered by z, the score standardised per rater. Wins are the systems beaten significantly; each "
        "cluster ends at a system that beats all below it. Brackets hold 95% intervals.",
        [
            Column("Cluster", Kind.RANKS),
            SYSTEM,
            Column("Mean", Kind.ESTIMATE, criterion.digits),
            Column("z", Kind.ESTIMATE, 3),
            *(Column(label, digits=0) for label in ("Wins", "Sentences", "Judgments")),
        ],
        [
            [
                own.cluster,
                name,
                (own.mean, own.ci95),
                (own.z, own.z_ci95),
                own.wins,
                own.sentences,
                own.judgments,
            ]
            for name, own in criterion.standings.items()
        ],
        for_paper=True,
    )


def _head_to_head(report: Report, criterion: CriterionResults) -> Figure:
    names, tests = list(criterion.standings), criterion.tests
    cells = {pair: (test.difference, test.p) for pair, test in tests.items()}
    return Figure(
        f"head-to-head-{criterion_slug(report, criterion.name)}",
        f"Head to head on {criterion.name}",
        f"The row's z minus the column's. Stars mark a win for the row: {STARS_READING}.",
        [SYSTEM, *(Column(name, Kind.TESTED, 2) for name in names)],
        [[a, *(cells.get((a, b)) for b in names)] for a in names],
    )


def _bars(report: Report, criterion: CriterionResults) -> Figure:
    return Figure(
        f"means-{criterion_slug(report, criterion.name)}",
        f"Mean {criterion.name}",
        "Longer is better. The line is the 95% interval of the mean; the order is that of the ranking.",
        [SYSTEM, Column("Mean", Kind.ESTIMATE, criterion.digits)],
        [[name, (own.mean, own.ci95)] for name, own in criterion.standings.items()],
        Chart.BARS,
        axes=(f"Mean {criterion.name}", ""),
        limits=(criterion.lowest, criterion.highest),
    )


def _distribution(report: Report, criterion: CriterionResults) -> Figure:
    found = criterion.distribution
    counts = {name: found.systems[name] for name in criterion.standings}
    return Figure(
        f"distribution-{criterion_slug(report, criterion.name)}",
        f"Distribution of {criterion.name}",
        "The percentage of each system's judgments at each score, from the lowest on the left.",
        [SYSTEM, *(Column(band, digits=0) for band in found.bands)],
        [[name, *(100 * amount / sum(own) for amount in own)] for name, own in counts.items()],
        Chart.STACKS,
        axes=("Percent of judgments", ""),
    )


def changes(report: Report) -> Iterator[Figure]:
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
                one.measure,
                one.before,
                one.after,
                (one.difference, one.ci95),
                one.p,
                one.better,
                one.same,
                one.worse,
            ]
            for one in report.changes
        ],
        for_paper=True,
    )
    if automatic := report.automatic:
        scores = {name: system.metrics for name, system in automatic.systems.items()}
        yield Figure(
            "before-after-metrics",
            "What the metrics found",
            f"Over {wording.scored_sentences(automatic.scored)}, changed or not. "
            "Lower is better for TER and WER.",
            [
                SYSTEM,
                Column("Metric", Kind.NAME),
                Column("Before"),
                Column("After"),
                Column("Change", Kind.TESTED),
                Column("p", Kind.P),
            ],
            [
                [
                    a,
                    LABELS[metric],
                    scores[b][metric],
                    scores[a][metric],
                    (test.difference, None),
                    test.p,
                ]
                for b, a in report.versions
                for metric in MAIN
                if (test := automatic.tests(metric).get((a, b)))
            ],
        )
