"""A row for each score. Spans and a rank have a row too, with the penalty or the rank as its score."""

from collections.abc import Iterator

from evaluation.files.exports.base import Export
from evaluation.questions import Ranking, Spans, questions_of
from translation.common.tabular import Cell, Sheet


def long_layout(export: Export) -> Sheet:
    questions = questions_of(export.campaign)

    def rows() -> Iterator[list[Cell]]:
        for r, rater in export.records():
            extras = export.extra_cells(r)
            for system in r.systems:
                for question in questions:
                    value = question.value(r.answer)
                    own = extras | {"Spans": extras.get("Spans") if isinstance(question, Spans) else ""}
                    own["Rank"] = r.answer.rank if isinstance(question, Ranking) else None
                    if value is not None or r.answer.flag or export.has_open_items:
                        score = None if value is None else round(value, 10)
                        yield [
                            r.key,
                            system,
                            rater,
                            question.name,
                            score,
                            r.kind,
                            *map(own.get, export.extras),
                        ]

    header = ["id", "system", "rater", "criterion", "score", "type", *map(str.lower, export.extras)]
    scales = set(export.scales.values())
    allowed = {"score": scales.pop()} if len(scales) == 1 and len(questions) == len(export.scales) else {}
    return export.sheet(header, rows(), "Scores", export.needs_settings, scales=allowed)
