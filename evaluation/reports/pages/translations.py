"""The words of the few translations that a page shows, and what raters said of them."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from django.db.models import QuerySet

from evaluation.models import Item, Judgment
from evaluation.models.frozen import corpus_lines
from evaluation.questions import Answer, stored_answers
from evaluation.reports.scope import Line, ReportScope
from translation.corpus.models import Sentence
from translation.models import Output


class Remark(NamedTuple):
    """One rater's judgment of a translation, with the texts that its spans are in."""

    rater: str
    answer: Answer
    source: str
    translation: str


@dataclass(slots=True)
class Translation:
    line: Line
    system: str
    scores: dict[str, float | None]  # by measure
    items: list[int]
    text: str | None = None  # None where the system has no output for the sentence
    remarks: list[Remark] = field(default_factory=list)
    more_remarks: int = 0


def add_texts(scope: ReportScope, rows: list[Translation]) -> None:
    """A campaign's are the words that raters saw. Judgments may have come with ids alone, though."""
    keys = {row.line.key for row in rows}
    sentences = Sentence.objects.filter(corpus=scope.corpus, key__in=keys)
    lines = {row[0]: Line.of(row) for row in corpus_lines(sentences)}
    runs = {row.system: run.pk for row in rows if (run := scope.runs.get(row.system))}
    found = Output.objects.filter(run__in=runs.values(), sentence__in=sentences)
    outputs = {(run, key): text for run, key, text in found.values_list("run", "sentence__key", "text")}
    fields = ("source", "sinhala", "translation", "references")
    items = Item.objects.only(*fields).in_bulk([row.items[0] for row in rows if row.items])
    for row in rows:
        line = lines.get(row.line.key, row.line)._replace(split=row.line.split)
        row.line, row.text = line, outputs.get((runs.get(row.system, 0), line.key))
        if row.items and (item := items.get(row.items[0])):
            row.text = item.translation or row.text
            row.line = line._replace(
                source=item.source or line.source,
                sinhala=item.sinhala or line.sinhala,
                references=tuple(item.references) or line.references,
            )


def add_remarks(scope: ReportScope, rows: list[Translation], limit: int | None, first: int | None) -> None:
    """At most `limit` for each translation, beginning with those of the rater whose id is `first`."""
    judgments = Judgment.objects.counted().filter(
        assignment__item__in={pk for row in rows for pk in row.items}
    )
    of_item = defaultdict(list)
    for pk, item, rater in judgments.values_list("pk", "assignment__item", "assignment__rater"):
        of_item[item].append((rater != first, pk))
    every = [[pk for _, pk in sorted(one for item in row.items for one in of_item[item])] for row in rows]
    remarks = _remarks(scope, Judgment.objects.filter(pk__in={pk for own in every for pk in own[:limit]}))
    for row, own in zip(rows, every, strict=True):
        row.remarks = [remarks[pk] for pk in own[:limit]]
        row.more_remarks = len(own) - len(row.remarks)


def _remarks(scope: ReportScope, judgments: QuerySet[Judgment]) -> dict[int, Remark]:
    answers = stored_answers(judgments, by="pk")
    fields = ("pk", "assignment__rater", "assignment__item__source", "assignment__item__translation")
    return {
        pk: Remark(scope.rater_names[rater], answers[pk], source, translation)
        for pk, rater, source, translation in judgments.values_list(*fields)
    }
