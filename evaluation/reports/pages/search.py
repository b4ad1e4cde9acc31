"""Find translations by their words, scores and remarks, and write them as a sheet."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from django.db.models import Q
from numpy.typing import NDArray

from evaluation.models import Item, Judgment
from evaluation.reports.pages.selection import Selection
from evaluation.reports.pages.translations import Translation
from translation.common.tabular import Cell, Sheet

MAX_REMARKS = 4  # for each translation, unless a search leaves only a few
FEW_TRANSLATIONS = 30


@dataclass(frozen=True)
class Search:
    words: str = ""
    system: str = ""
    split: str = ""
    rater: str = ""
    tag: str = ""
    measure: str = ""
    least: float | None = None
    most: float | None = None

    def apply(self, found: Selection) -> Selection:
        if self.system:
            found = found.of_system(self.system)
        if self.split:
            found = found.of_split(self.split)
        if self.least is not None:
            found = found.take(found.scores(self.measure) >= self.least)
        if self.most is not None:
            found = found.take(found.scores(self.measure) <= self.most)
        names = found.scope.rater_names if self.rater else {}
        rater = next((pk for pk, name in names.items() if name == self.rater), None)
        if self.rater or self.tag:
            found = found.take(found.has_item(self._remarked_items(found, rater)))
        if self.words:
            found = found.take(_mentioning(found, _folded(self.words)))
        few = self.words and len(found) <= FEW_TRANSLATIONS
        return replace(found, max_remarks=None if few else MAX_REMARKS, first_rater=rater)

    def _remarked_items(self, found: Selection, rater: int | None) -> set[int]:
        whose = Q(assignment__rater=rater) if rater else Q(assignment__rater__campaign=found.scope.campaign)
        rows = (
            Judgment.objects.counted()
            .filter(whose)
            .values_list("assignment__item", "flag", "errors", "spans")
        )
        return {item for item, flag, errors, spans in rows if self.tag in ("", flag, *errors, *_kinds(spans))}


def _kinds(spans: list[dict[str, Any]] | None) -> list[str]:
    """The severities, in lower case, and the top categories."""
    return [
        kind for span in spans or () for kind in (span["severity"].casefold(), span["category"].split("/")[0])
    ]


def _folded(text: str) -> str:
    return text.casefold().replace("\u200d", "")


def _mentioning(found: Selection, words: str) -> NDArray[np.bool_]:
    def has(texts: Iterable[str]) -> bool:
        return words in _folded("\n".join(texts))

    scope, index = found.scope, found.arrays.index
    hits = found.has_key([key for key in index.keys if _folded(key) == words])
    items = Item.objects.filter(campaign=scope.campaign)
    if scope.campaign:
        shown = items.values_list("pk", "references", "source", "sinhala", "translation")
        remarks = Judgment.objects.counted().filter(assignment__rater__campaign=scope.campaign)
        said = remarks.exclude(note="", correction="").values_list("assignment__item", "note", "correction")
        hits |= found.has_item([pk for pk, references, *texts in shown if has([*texts, *references])])
        hits |= found.has_item([pk for pk, *texts in said if has(texts)])
    # Items that came with ids alone have their words in the corpus.
    if not scope.campaign or items.filter(Q(source="") | Q(translation="")).exists():
        hits |= found.has_key(
            [one.key for one in scope.lines if has([one.source, one.sinhala, *one.references])]
        )
        for system, run in scope.runs.items():
            if run and system in index.systems:
                hits |= found.has_key(
                    [key for key, text in scope.outputs(run.pk).items() if has([text])], system
                )
    return hits


def sentence_sheet(found: Selection) -> Sheet:
    labels, notes = found.arrays.index.labels, ["Notes"] if found.scope.campaign else []

    def cells(row: Translation) -> list[Cell]:
        line = row.line
        texts: list[Cell] = [
            line.key,
            line.split,
            line.source,
            "\n".join(line.references),
            row.system,
            row.text,
        ]
        said = "\n".join(remark.answer.note for remark in row.remarks if remark.answer.note)
        return [*texts, *map(row.scores.get, labels), *(said for _ in notes)]

    header = ["ID", "Split", "Source", "References", "System", "Output", *labels.values(), *notes]
    return Sheet(header, map(cells, replace(found, max_remarks=None)), "Sentences")
