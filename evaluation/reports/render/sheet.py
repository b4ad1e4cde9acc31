"""The `summary` layout of an export."""

from evaluation.reports.text.wording import capitalised
from evaluation.reports.types import Report
from evaluation.stats.measures import LABELS
from translation.common.tabular import Cell, Sheet

_HUMAN_COLUMNS = (
    "Mean",
    "CI95_Low",
    "CI95_High",
    "Z",
    "Sentences",
    "Judgments",
    "Wins",
    "Cluster_First",
    "Cluster_Last",
)
_RANKING_COLUMNS = ("Expected_Wins", "Bradley_Terry", "Wins", "Ties", "Losses", "Rank_First", "Rank_Last")


def sheet_of_systems(report: Report) -> Sheet:
    """A row per system, with every metric and its standing on each criterion, unrounded."""
    # chrF++ and the imported metrics come last, so that the released columns keep their places.
    metrics = [name for name in LABELS if name != "chrf++"]
    later = [metric for metric in report.metrics.values() if metric.name not in metrics]
    header = ["System", *map(LABELS.__getitem__, metrics)]
    header += [f"{capitalised(name)}_{column}" for name in report.criteria for column in _HUMAN_COLUMNS]
    header += _RANKING_COLUMNS if report.ranking else ()
    header += [metric.label for metric in later]
    rows = []
    for name in report.systems:
        scored = report.automatic.systems.get(name) if report.automatic else None
        row: list[Cell] = [name, *(scored.metrics.get(metric) if scored else None for metric in metrics)]
        for criterion in report.criteria.values():
            if own := criterion.standings.get(name):
                row += [own.mean, *(own.ci95 or (None, None)), own.z, own.sentences, own.judgments]
                row += [own.wins, *own.cluster]
            else:
                row += [None, None, None, None, 0, 0, None, None, None]
        if report.ranking and (place := report.ranking.standings.get(name)):
            row += [
                place.expected_wins,
                place.bradley_terry,
                place.wins,
                place.ties,
                place.losses,
                *place.rank_range,
            ]
        elif report.ranking:
            row += [None, None, 0, 0, 0, None, None]
        rows.append([*row, *(metric.scores.get(name) for metric in later)])
    return Sheet(header, rows, title="Summary")
