"""Every translation of a report with its scores and remarks, for the browser and the comparison."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from evaluation.models import Campaign, Item, Judgment
from evaluation.models.items import item_systems
from evaluation.questions import Answer, stored_answers
from evaluation.reports.scope import Line, ReportScope
from evaluation.reports.store import stored_metrics
from evaluation.reports.text.wording import capitalised
from evaluation.reports.types import StoredMetrics
from evaluation.stats.measures import LABELS, MAIN
from translation.common.tabular import Cell, Sheet
from translation.models import Output


class Remark(NamedTuple):
    """One rater's judgment of a translation."""

    rater: str
    answer: Answer


@dataclass(slots=True)
class Translation:
    line: Line
    system: str
    text: str | None  # None where the system has no output for the sentence
    metrics: dict[str, float] = field(default_factory=dict)
    means: dict[str, float] = field(default_factory=dict)
    remarks: list[Remark] = field(default_factory=list)

    def score(self, measure: str) -> float | None:
        """`measure` is a key of `measures`."""
        kind, _, name = measure.partition(":")
        return (self.means if kind == "human" else self.metrics).get(name)

    def mentions(self, words: str) -> bool:
        remarks = (text for remark in self.remarks for text in (remark.answer.note, remark.answer.correction))
        texts = (self.line.source, self.line.sinhala, self.text or "", *self.line.references, *remarks)
        return words == _folded(self.line.key) or any(words in _folded(text) for text in texts)


def _folded(text: str) -> str:
    return text.casefold().replace("\u200d", "")


def measures(scope: ReportScope) -> dict[str, str]:
    """The labels of what a translation is scored on. A criterion may have any name, "chrf" too."""
    metrics = {f"metric:{name}": LABELS[name] for name in MAIN if scope.scorable}
    return {f"human:{one.name}": capitalised(one.name) for one in scope.criteria} | metrics


def translations(scope: ReportScope) -> list[Translation]:
    """By sentence and system: a campaign's items, in the words that raters saw, or a corpus's outputs."""
    outputs = _outputs(scope)
    if scope.campaign:
        rows = _judged(scope.campaign, {line.key: line for line in scope.lines}, outputs)
    else:
        rows = [
            Translation(line, name, outputs.get((line.key, name)))
            for line in scope.lines
            for name in scope.runs
        ]
    automatic = stored_metrics(scope) or StoredMetrics()
    places = {key: place for place, key in enumerate(automatic.sentence_keys)}
    for row in rows:
        if (place := places.get(row.line.key)) is not None:
            scores = automatic.sentence_scores.get(row.system, {})
            row.metrics = {metric: values[place] for metric, values in scores.items()}
    order = {key: id_order(key) for key in {row.line.key for row in rows}}
    return sorted(rows, key=lambda row: (order[row.line.key], row.system))


def id_order(key: str) -> str:
    """Puts "s2" before "s10"."""
    return re.sub(r"[0-9]+", lambda digits: digits[0].zfill(12), key) + key


def _outputs(scope: ReportScope) -> dict[tuple[str, str], str]:
    names = defaultdict(list)
    for name, run in scope.runs.items():
        if run:
            names[run.pk].append(name)
    rows = Output.objects.filter(run__in=names).values_list("run", "sentence__key", "text")
    return {(key, name): text for run, key, text in rows for name in names[run]}


def _judged(
    campaign: Campaign, lines: dict[str, Line], outputs: dict[tuple[str, str], str]
) -> list[Translation]:
    from evaluation.reports.scores import score_frame
    from evaluation.stats.human import COUNTED_KINDS, sentence_means, standardise

    frame = standardise(score_frame(campaign))
    remarks, systems = _remarks(campaign), item_systems(campaign)
    rows: dict[tuple[str, str], Translation] = {}
    items = Item.objects.filter(campaign=campaign, kind__in=COUNTED_KINDS).order_by("pk")
    for item, key, source, sinhala, text, references in items.values_list(
        "pk", "sentence_key", "source", "sinhala", "translation", "references"
    ):
        # Imported judgments may have come with ids alone; the corpus then has the words.
        known = lines.get(key) or Line(key, "", "", "", ())
        line = Line(
            key,
            known.split,
            source or known.source,
            sinhala or known.sinhala,
            tuple(references) or known.references,
        )
        for system in systems.get(item, ()):
            row = rows.setdefault(
                (key, system), Translation(line, system, text or outputs.get((key, system)))
            )
            row.remarks += remarks.get(item, ())
    means = sentence_means(frame)[["criterion", "system", "sentence", "score"]]
    for criterion, system, key, mean in means.itertuples(index=False):
        rows[key, system].means[criterion] = mean
    return list(rows.values())


def _remarks(campaign: Campaign) -> dict[int, list[Remark]]:
    """By item, without the excluded raters."""
    judgments = Judgment.objects.filter(
        assignment__rater__campaign=campaign, assignment__rater__excluded=False
    )
    rows = list(judgments.order_by("pk").values_list("pk", "assignment__item", "assignment__rater__name"))
    answers, remarks = stored_answers(judgments, by="pk"), defaultdict(list)
    for judgment, item, rater in rows:
        remarks[item].append(Remark(rater, answers[judgment]))
    return remarks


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

    def apply(self, rows: list[Translation]) -> list[Translation]:
        words = _folded(self.words)
        return [row for row in rows if self._matches(row) and (not words or row.mentions(words))]

    def _matches(self, row: Translation) -> bool:
        if self.system not in ("", row.system) or self.split not in ("", row.line.split):
            return False
        remarks = (one for one in row.remarks if self.rater in ("", one.rater))
        if (self.rater or self.tag) and not any(
            self.tag in ("", one.answer.flag, *one.answer.errors) for one in remarks
        ):
            return False
        if self.least is None and self.most is None:
            return True
        score = row.score(self.measure)
        return (
            score is not None
            and (self.least is None or score >= self.least)
            and (self.most is None or score <= self.most)
        )


def sentence_sheet(scope: ReportScope, rows: list[Translation]) -> Sheet:
    labels = measures(scope)

    def cells(row: Translation) -> list[Cell]:
        line = row.line
        found: list[Cell] = [
            line.key,
            line.split,
            line.source,
            "\n".join(line.references),
            row.system,
            row.text,
        ]
        notes = "\n".join(remark.answer.note for remark in row.remarks if remark.answer.note)
        return [*found, *map(row.score, labels), *([notes] if scope.campaign else [])]

    header = ["ID", "Split", "Source", "References", "System", "Output", *labels.values()]
    return Sheet([*header, *(["Notes"] if scope.campaign else [])], map(cells, rows), "Sentences")
