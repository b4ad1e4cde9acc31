"""The sheet, long, summary and appraise layouts, and a rater's blind sheet."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

from django.db.models import QuerySet

from evaluation.files.exports.names import pseudonym, ticket
from evaluation.files.exports.records import (
    Record,
    campaign_records,
    counting_assignments,
    unassigned_records,
)
from evaluation.models import Assignment, Campaign, Criterion, Item, Rater
from evaluation.models.items import item_systems
from translation.common.errors import UserError
from translation.common.progress import Progress
from translation.common.tabular import Cell, Sheet, header_key

LAYOUTS = {
    "sheet": "A row per system, sentence and rater, with the texts and notes.",
    "long": "A row per score, for R or pandas.",
    "summary": "A row per system, with the report's figures.",
    "appraise": "Appraise's score format, for WMT's tools.",
}

_APPRAISE_KINDS = {"SYSTEM": "TGT", "REPEAT": "CHK", "REF": "REF", "BAD_REF": "BAD"}


def campaign_sheet(
    campaign: Campaign,
    layout: str = "sheet",
    *,
    unrated: bool = False,
    whole: bool = False,
    pseudonyms: bool = False,
    criterion: str = "",
    progress: Progress | None = None,
) -> Sheet:
    """`whole` is for the sheet layout, and `criterion` for appraise, which holds one score a row."""
    if layout == "summary":
        from evaluation.reports import summary_sheet

        return summary_sheet(campaign, progress)
    export = _Export(campaign, unrated or whole, pseudonyms)
    if layout == "appraise":
        return export.appraise(criterion)
    return export.long() if layout == "long" else export.sheet(whole)


def rater_sheet(rater: Rater) -> Sheet:
    """A rater's open items in their own order, with nothing that tells of a system or a control."""
    campaign = rater.campaign
    export = _Export(campaign, unrated=True, pseudonyms=False)
    open_items = counting_assignments(campaign).filter(rater=rater, done=False).order_by("position")
    records = list(campaign_records(campaign, open_items))
    most = max((len(record.references) for record in records), default=0) if campaign.show_references else 0
    sources = ["Singlish", "Sinhala"] if campaign.show_source else []
    extras = ["Errors"] * campaign.ask_errors + ["Correction"] * campaign.ask_correction
    answers = [*export.scales, "Notes", *extras]
    rows = (
        [
            ticket(r),
            *[r.source, r.sinhala][: len(sources)],
            r.translation,
            *_padded(r.references, most),
            *[""] * len(answers),
        ]
        for r in records
    )
    header = ["Ticket", *sources, "System_Output", *_reference_headers(most), *answers]
    hints = {_score_header(criterion): _hint(criterion) for criterion in export.criteria.values()}
    return Sheet(header, rows, "Ratings", export.scales, hints=hints)


def _hint(criterion: Criterion) -> str:
    points = (f"{value} {description}" for value, description in criterion.points if description)
    return "\n".join(filter(None, [criterion.question, *points]))


def _reference_headers(most: int) -> list[str]:
    return [f"Reference{number if number > 1 else ''}" for number in range(1, most + 1)]


def _padded(texts: list[str], length: int) -> list[str]:
    return texts[:length] + [""] * (length - len(texts))


def _score_header(criterion: Criterion) -> str:
    """Any name but the usual two carries its scale, by which an import knows it for a criterion."""
    if header_key(criterion.name) in ("adequacy", "fluency"):
        return criterion.name.capitalize()
    return f"{criterion.name}_({criterion.lowest}-{criterion.highest})"


@dataclass
class _Export:
    campaign: Campaign
    unrated: bool
    pseudonyms: bool

    @cached_property
    def criteria(self) -> dict[str, Criterion]:
        return {header_key(criterion.name): criterion for criterion in self.campaign.criteria.all()}

    @cached_property
    def scales(self) -> dict[str, tuple[int, int]]:
        return {_score_header(c): (c.lowest, c.highest) for c in self.criteria.values()}

    @cached_property
    def assignments(self) -> QuerySet[Assignment]:
        assignments = counting_assignments(self.campaign)
        return assignments if self.unrated else assignments.filter(done=True)

    @cached_property
    def extras(self) -> list[str]:
        """Columns that only some campaigns need, to come back from an import as they were."""
        needed = {
            "Flag": self.assignments.filter(judgment__flag__gt="").exists(),
            "Merged": any(len(systems) > 1 for systems in item_systems(self.campaign).values()),
            "Excluded": self.campaign.raters.filter(excluded=True).exists(),
        }
        return [name for name, is_needed in needed.items() if is_needed]

    def _extra_cells(self, record: Record) -> list[str]:
        cells = {
            "Flag": record.flag,
            "Merged": " + ".join(record.systems) if len(record.systems) > 1 else "",
            "Excluded": "yes" if record.rater.excluded else "",
        }
        return [cells[name] for name in self.extras]

    def _records(self) -> Iterator[tuple[Record, str]]:
        for record in campaign_records(self.campaign, self.assignments):
            yield record, pseudonym(record.rater) if self.pseudonyms else record.rater.name

    def sheet(self, whole: bool) -> Sheet:
        current = self.campaign.corpus.reference_texts() if self.campaign.corpus else {}
        frozen = self.campaign.items.exclude(kind=Item.Kind.PRACTICE).values_list("references", flat=True)
        most = max({1, *map(len, frozen.iterator()), *map(len, current.values())})

        def rows() -> Iterator[list[Cell]]:
            unassigned = unassigned_records(self.campaign) if whole else ()
            for r, rater in chain(self._records(), ((record, "") for record in unassigned)):
                # Raters may have seen only some of the references; an edited one stays as they saw it.
                now = current.get(r.sentence or 0, [])
                first, *others = _padded(now if set(r.references) <= set(now) else r.references, most)
                rated_at = r.rated_at.isoformat(timespec="milliseconds") if r.rated_at else ""
                front = [
                    r.key,
                    r.source,
                    r.sinhala,
                    r.translation,
                    first,
                    *map(r.scores.get, self.criteria),
                    r.note,
                ]
                back = [rater, r.kind, "; ".join(r.errors), r.correction, r.seconds, rated_at]
                yield from ([*front, system, *back, *others, *self._extra_cells(r)] for system in r.systems)

        header = ["ID", "Singlish", "Sinhala", "System_Output", "Reference", *self.scales, "Notes"]
        header += ["System", "Rater", "Kind", "Errors", "Correction", "Seconds", "Rated_At"]
        return Sheet([*header, *_reference_headers(most)[1:], *self.extras], rows(), "Judgments", self.scales)

    def long(self) -> Sheet:
        rows = (
            [r.key, system, rater, criterion.name, r.scores.get(key), r.kind, *self._extra_cells(r)]
            for r, rater in self._records()
            for system in r.systems
            for key, criterion in self.criteria.items()
            if key in r.scores or r.flag or self.unrated
        )
        header = ["id", "system", "rater", "criterion", "score", "type", *map(str.lower, self.extras)]
        scales = set(self.scales.values())
        return Sheet(header, rows, "Scores", {"score": scales.pop()} if len(scales) == 1 else {})

    def appraise(self, criterion: str) -> Sheet:
        key = header_key(criterion) or next(iter(self.criteria), "")
        if key not in self.criteria:
            names = ", ".join(known.name for known in self.criteria.values())
            raise UserError(f'The campaign has no criterion "{criterion}". It has {names}.')
        corpus = self.campaign.corpus
        languages = [corpus.source_language, corpus.target_language] if corpus else ["", ""]

        def rows() -> Iterator[list[Cell]]:
            for r, rater in self._records():
                if (key in r.scores or (self.unrated and not r.is_rated)) and not r.rater.excluded:
                    end = round(r.rated_at.timestamp(), 3) if r.rated_at else 0
                    start = round(end - (r.seconds or 0), 3) if end else 0
                    pair = [language or "und" for language in languages]
                    yield [
                        rater,
                        "+".join(r.systems),
                        r.key,
                        _APPRAISE_KINDS[r.kind],
                        *pair,
                        r.scores.get(key),
                        start,
                        end,
                    ]

        header = [
            "rater",
            "system",
            "id",
            "type",
            "source language",
            "target language",
            "score",
            "start",
            "end",
        ]
        return Sheet(header, rows(), "Scores", has_header=False)
