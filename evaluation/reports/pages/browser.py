"""The table of the Sentences page."""

from collections.abc import Sequence
from typing import Any

from django.http import HttpRequest
from django.template.loader import get_template
from django.utils.safestring import SafeString
from django_tables2.data import TableListData

from evaluation.questions.drawing import draw_spans
from evaluation.reports.pages.selection import Selection
from evaluation.reports.pages.tables import RowColumn, paged_table
from evaluation.reports.pages.translations import Remark, Translation
from evaluation.reports.render.figures.base import Column
from evaluation.reports.render.html import translation_html
from evaluation.reports.scope import ReportScope

SENTENCE_ROWS = 30


class _Selected(TableListData):  # type: ignore[misc]
    data: Selection

    def order_by(self, aliases: Sequence[Any]) -> None:
        for alias in reversed(aliases):
            self.data = self.data.sorted_by(self.table.columns[alias.bare].column.key, alias.is_descending)


def sentence_table(request: HttpRequest, found: Selection) -> Any:
    scope, index = found.scope, found.arrays.index
    source, target = scope.languages
    languages = {"source_language": source, "target_language": target}
    sentence, translation = map(get_template, ("reports/sentence.html", "reports/translation.html"))

    def show_sentence(row: Translation) -> str:
        return sentence.render({"line": row.line, **languages})

    def show_translation(row: Translation) -> str:
        # Where raters marked errors, theirs are the only marks.
        references = () if scope.campaign and scope.campaign.asks_spans else row.line.references
        context = {
            "row": row,
            "text": None if row.text is None else translation_html(row.text, references, target),
            "remarks": [(remark, *_drawn(scope, remark)) for remark in row.remarks],
            "all_remarks": scope.url("sentences", words=row.line.key, system=row.system)
            if row.more_remarks
            else "",
        }
        return translation.render(context | languages)

    def score_column(measure: str, label: str) -> RowColumn:
        number = Column(label, digits=index.digits[measure])
        return RowColumn(label, "number", lambda row: number.text(row.scores[measure]), measure)

    columns = [
        RowColumn("Sentence", "sentence", show_sentence, "sentence"),
        RowColumn("Translation", "prose", show_translation, "system"),
        *(score_column(measure, label) for measure, label in index.labels.items()),
    ]
    return paged_table(request, "sentences", "Translations", columns, _Selected(found), SENTENCE_ROWS)


def _drawn(scope: ReportScope, remark: Remark) -> tuple[SafeString | None, SafeString | None, list[str]]:
    """The source and the translation, each if the rater marked it, and the errors in words."""
    spans = remark.answer.spans or ()
    if not spans or not scope.campaign:
        return None, None, []
    sides = {span.side for span in spans if span.start is not None}
    source, translation = (
        draw_spans(text, spans, scope.campaign.scheme, side) if side in sides and text else None
        for side, text in (("source", remark.source), ("target", remark.translation))
    )
    # Appraise's exports have offsets and no texts.
    words = [f"{span.label}: {span.quoted(remark.source, remark.translation)}" for span in spans]
    return source, translation, words if remark.translation else [span.label for span in spans]
