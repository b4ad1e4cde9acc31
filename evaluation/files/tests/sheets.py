"""Exporting, filling in and importing a campaign's tables."""

from evaluation.files.imports import import_judgments
from evaluation.models import Judgment, Score
from evaluation.questions import spans_from_json
from translation.common.tabular import Sheet, write_table
from translation.common.tabular.tests.samples import source


def load(content, name="Week 1", **options):
    return import_judgments(name, source(content), **options)


def tally(outcome):
    return outcome.added, outcome.changed, outcome.skipped


def saved(sheet, format="csv"):
    return b"".join(write_table(sheet, format))


def rows_of(sheet):
    return [dict(zip(sheet.header, row, strict=True)) for row in sheet.rows]


def saved_rows(rows, format="csv"):
    return saved(Sheet(list(rows[0]), [list(row.values()) for row in rows]), format)


def scores():
    item = "judgment__assignment__item__"
    fields = (f"{item}sentence_key", f"{item}entries__name", "judgment__assignment__rater__name")
    return sorted(Score.objects.values_list(*fields, "criterion__name", "value", f"{item}kind"))


def marked(campaign=None):
    """The text of every span."""
    judgments = Judgment.objects.filter(**{"assignment__rater__campaign__name": campaign} if campaign else {})
    rows = judgments.values_list("spans", "assignment__item__source", "assignment__item__translation")
    return sorted(span.marked(*texts) for spans, *texts in rows for span in spans_from_json(spans) or ())
