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


def sheet_of_systems(report: Report) -> Sheet:
    """A row per system, with every metric and its standing on each criterion, unrounded."""
    header = ["System", *LABELS.values()]
    header += [f"{capitalised(name)}_{column}" for name in report.criteria for column in _HUMAN_COLUMNS]
    rows = []
    for name in report.systems:
        scored = report.automatic.systems.get(name) if report.automatic else None
        row: list[Cell] = [name, *(scored.metrics.get(metric) if scored else None for metric in LABELS)]
        for criterion in report.criteria.values():
            if own := criterion.standings.get(name):
                row += [own.mean, *(own.ci95 or (None, None)), own.z, own.sentences, own.judgments]
                row += [own.wins, *own.cluster]
            else:
                row += [None, None, None, None, 0, 0, None, None, None]
        rows.append(row)
    return Sheet(header, rows, title="Summary")
