"""Google's MQM layout: a row for each error, with <v> and </v> round its text."""

import re
from collections import Counter
from collections.abc import Iterator

from evaluation.files.exports.base import Export
from evaluation.models import Item
from evaluation.questions import Span
from translation.common.errors import UserError
from translation.common.tabular import Cell, Sheet

_HEADER = (
    "system",
    "doc",
    "doc_id",
    "seg_id",
    "rater",
    "source",
    "target",
    "category",
    "severity",
    "comment",
)


def mqm_layout(export: Export) -> Sheet:
    """It has no place for hidden controls, which other programs would count as the systems' errors."""
    campaign = export.campaign
    if not campaign.asks_spans:
        raise UserError("The mqm layout holds error spans, and the campaign asks for none.")
    domains = ["domain"] if export.has_any("domain") else []

    def rows() -> Iterator[list[Cell]]:
        numbers: dict[str, int] = {}  # of each sentence in its document
        lengths: Counter[str] = Counter()
        for r, rater in export.records():
            if r.kind != Item.Kind.SYSTEM or r.answer.spans is None or not export.counts(r):
                continue
            if r.key not in numbers:
                lengths[r.document] += 1
                numbers[r.key] = lengths[r.document]
            for system in r.systems:
                place: list[Cell] = [system, r.document, numbers[r.key], r.key, rater]
                for index, span in enumerate(r.answer.spans or [None]):
                    texts = _marked(r.source, span, "source"), _marked(r.translation, span, "target")
                    error = (span.category, span.severity.capitalize()) if span else ("No-error", "No-error")
                    yield [
                        *place,
                        *texts,
                        *error,
                        "" if index else r.answer.note,
                        *[r.domain][: len(domains)],
                    ]

    is_evident = (
        campaign.protocol == "mqm"
        and not campaign.error_scheme
        and campaign.by_document == export.has_any("document")
    )
    return export.sheet(
        [*_HEADER, *domains], rows(), "Errors", not is_evident, unquoted=True, for_programs=True
    )


def _marked(text: str, span: Span | None, side: str) -> str:
    text = re.sub("<(/?v)>", r"‹\1›", text)  # as long as it was, so that no span moves
    if span is None or span.side != side or span.start is None or not text:
        return text
    return f"{text[: span.start]}<v>{text[span.start : span.end]}</v>{text[span.end :]}"
