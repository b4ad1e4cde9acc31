"""The `summary` layout of an export."""

from evaluation.reports.wording import Report, capitalised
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
    header += [f"{capitalised(name)}_{column}" for name in report["criteria"] for column in _HUMAN_COLUMNS]
    rows = []
    for name, system in report["systems"].items():
        row: list[Cell] = [name, *system["metrics"].values()]
        for own in system["human"].values():
            row += [own["mean"], *(own["ci95"] or (None, None)), own["z"], own["sentences"], own["judgments"]]
            row += [own["wins"], *(own["cluster"] or (None, None))]
        rows.append(row)
    return Sheet(header, rows, title="Summary")
