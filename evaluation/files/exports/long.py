"""A row for each score."""

from evaluation.files.exports.base import Export
from translation.common.tabular import Sheet


def long_layout(export: Export) -> Sheet:
    rows = (
        [r.key, system, rater, name, r.answer.scores.get(name), r.kind, *export.extra_cells(r)]
        for r, rater in export.records()
        for system in r.systems
        for name in export.criteria
        if name in r.answer.scores or r.answer.flag or export.has_open_items
    )
    header = ["id", "system", "rater", "criterion", "score", "type", *map(str.lower, export.extras)]
    scales = set(export.scales.values())
    return Sheet(header, rows, "Scores", {"score": scales.pop()} if len(scales) == 1 else {})
