"""The one table of people and metrics."""

from collections.abc import Iterator

from evaluation.reports.render.figures.base import SYSTEM, Column, Figure, Kind
from evaluation.reports.text.wording import directions
from evaluation.reports.types import Report

SLUG = "systems"


def figures(report: Report) -> Iterator[Figure]:
    if report.metrics and (report.scored_criteria or report.ranked):
        yield combined(report)


def combined(report: Report) -> Figure:
    """It may lack either side."""
    criteria, ranking, metrics = report.scored_criteria, report.ranked, report.metrics.values()
    columns = [Column("Expected wins", digits=3)] if ranking else []
    columns += [Column(one.measure.title, Kind.ESTIMATE, one.measure.digits) for one in criteria]
    columns += [Column(metric.label, digits=metric.digits) for metric in metrics]
    rows = []
    for name in report.order:
        place = ranking.standings.get(name) if ranking else None
        wins = [place and place.expected_wins] if ranking else []
        means = [own and (own.mean, own.ci95) for own in (one.standings.get(name) for one in criteria)]
        rows.append([name, *wins, *means, *(metric.scores.get(name) for metric in metrics)])
    if not (criteria or ranking):
        return Figure(SLUG, "Automatic scores", lower_is_better(report), [SYSTEM, *columns], rows)
    return Figure(
        SLUG,
        "People and metrics at a glance" if metrics else "Human scores",
        f"The systems are in the order of the human ranking. {lower_is_better(report)}",
        [SYSTEM, *columns],
        rows,
    )


def lower_is_better(report: Report) -> str:
    lower = [one.measure.title for one in report.scored_criteria if one.measure.lower_is_better]
    return directions(lower + [metric.label for metric in report.metrics.values() if metric.lower_is_better])
