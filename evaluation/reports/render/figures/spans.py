"""The figures of the marked errors."""

from collections.abc import Iterator

from evaluation.reports.render.figures.base import SYSTEM, Chart, Column, Figure, Kind
from evaluation.reports.text.wording import capitalised
from evaluation.reports.types import Report
from evaluation.stats.ratings import PENALTY

MAX_COLUMNS = 12


def figures(report: Report) -> Iterator[Figure]:
    if not report.spans or not report.spans.penalties:
        return
    standings = report.criteria[PENALTY].standings
    systems = {name: report.spans.penalties[name] for name in standings}
    first = next(iter(systems.values()))
    # A severity that weighs nothing marks no error.
    severities = [name for name in report.spans.weights if name in first.severities]
    yield Figure(
        "severities",
        "Penalty by severity",
        "The part of each system's mean penalty that comes from each severity, and how many such errors "
        "raters marked. Lower is better.",
        [
            SYSTEM,
            Column("Penalty", digits=2),
            *(Column(f"From {name}", digits=2) for name in severities),
            *(Column(f"{capitalised(name)} errors", digits=0) for name in severities),
        ],
        [
            [
                name,
                standings[name].mean,
                *map(own.severities.get, severities),
                *map(own.errors.get, severities),
            ]
            for name, own in systems.items()
        ],
    )
    categories = _heaviest([own.categories for own in systems.values()])[:MAX_COLUMNS]
    if not categories:
        return
    columns = [Column(name, digits=2) for name in categories]
    rows = [[name, *map(own.categories.get, categories)] for name, own in systems.items()]
    yield Figure(
        "categories",
        "Penalty by category",
        "The part of each system's mean penalty that comes from each category of error, the heaviest first.",
        [SYSTEM, *columns],
        rows,
        for_paper=True,
    )
    yield Figure(
        "categories-map",
        "Where the penalties come from",
        "A darker cell is a heavier part of the system's mean penalty.",
        [SYSTEM, *columns],
        rows,
        Chart.GRID,
    )
    yield Figure(
        "subcategories",
        "Penalty by kind of error",
        "The same for each subcategory, the heaviest first.",
        [Column("Kind of error", Kind.NAME), SYSTEM, Column("Penalty", digits=2)],
        sorted(
            (
                [kind, name, part]
                for name, own in systems.items()
                for kind, part in own.subcategories.items()
                if part
            ),
            key=lambda row: row[2],
            reverse=True,
        ),
    )


def _heaviest(parts: list[dict[str, float]]) -> list[str]:
    totals = {name: sum(own[name] for own in parts) for name in parts[0]}
    return sorted((name for name in totals if totals[name]), key=lambda name: -totals[name])
