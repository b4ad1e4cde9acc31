"""Appraise's score file: one criterion, and no header. `wmt` is the same, as WMT's scripts need it."""

import math
from collections.abc import Iterator

from evaluation.files.exports.base import Export
from evaluation.files.exports.records import Record
from evaluation.files.settings import campaign_languages
from evaluation.files.spans import appraise_cell
from translation.common.errors import UserError
from translation.common.language_tags import three_letter_code
from translation.common.tabular import Cell, Sheet, header_key

_KINDS = {"SYSTEM": "TGT", "REPEAT": "CHK", "REF": "REF", "BAD_REF": "BAD"}
_FIRST = ("rater", "system", "id", "type", "source language", "target language", "score")
_TIMES = ("start", "end")


def appraise_layout(export: Export) -> Sheet:
    name, campaign = _criterion(export), export.campaign
    pair = [language or "und" for language in campaign_languages(campaign)]

    def rows() -> Iterator[list[Cell]]:
        for r, rater in export.records():
            score = r.answer.scores.get(name)
            if (score is not None or (export.has_open_items and r.is_open)) and export.counts(r):
                spans = "" if r.answer.spans is None else appraise_cell(r.answer.spans, r.texts)
                esa = (
                    [r.document if campaign.by_document else "", "False", spans]
                    if campaign.asks_spans
                    else []
                )
                yield [rater, "+".join(r.systems), r.key, _KINDS[r.kind], *pair, score, *esa, *_times(r)]

    esa_header = ("document", "whole document", "spans") if campaign.asks_spans else ()
    return Sheet([*_FIRST, *esa_header, *_TIMES], rows(), "Scores", has_header=False)


def wmt_layout(export: Export) -> Sheet:
    """ComputeWMT21Results.py looks languages up by three letters, reads whole scores, and splits no a+b."""
    name = _criterion(export)
    pair = [three_letter_code(language) for language in campaign_languages(export.campaign)]
    rows: Iterator[list[Cell]] = (
        [rater, system, r.key, _KINDS[r.kind], *pair, math.floor(r.answer.scores[name] + 0.5), *_times(r)]
        for r, rater in export.records()
        if name in r.answer.scores and export.counts(r)
        for system in r.systems
    )
    return Sheet([*_FIRST, *_TIMES], rows, "Scores", has_header=False)


def _criterion(export: Export) -> str:
    names = {header_key(name): name for name in export.criteria}
    if not names:
        raise UserError("This layout holds scores on a scale, and the campaign asks for none.")
    name = names.get(header_key(export.criterion) or next(iter(names)))
    if name is None:
        raise UserError(
            f'The campaign has no criterion "{export.criterion}". It has {", ".join(names.values())}.'
        )
    return name


def _times(record: Record) -> tuple[float, float]:
    answer = record.answer
    end = round(answer.rated_at.timestamp(), 3) if answer.rated_at else 0
    return round(end - (answer.seconds or 0), 3) if end else 0, end
