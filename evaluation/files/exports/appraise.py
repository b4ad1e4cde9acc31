"""Appraise's score file: one criterion, and no header."""

from collections.abc import Iterator

from evaluation.files.exports.base import Export
from translation.common.errors import UserError
from translation.common.tabular import Cell, Sheet, header_key

_KINDS = {"SYSTEM": "TGT", "REPEAT": "CHK", "REF": "REF", "BAD_REF": "BAD"}
_HEADER = ("rater", "system", "id", "type", "source language", "target language", "score", "start", "end")


def appraise_layout(export: Export) -> Sheet:
    names = {header_key(name): name for name in export.criteria}
    name = names.get(header_key(export.criterion) or next(iter(names), ""))
    if name is None:
        raise UserError(
            f'The campaign has no criterion "{export.criterion}". It has {", ".join(names.values())}.'
        )
    corpus = export.campaign.corpus
    pair = [corpus.source_language or "und", corpus.target_language or "und"] if corpus else ["und", "und"]

    def rows() -> Iterator[list[Cell]]:
        for r, rater in export.records():
            score = r.answer.scores.get(name)
            if (
                score is not None or (export.has_open_items and not r.answer.is_rated)
            ) and not r.rater.excluded:
                end = round(r.answer.rated_at.timestamp(), 3) if r.answer.rated_at else 0
                start = round(end - (r.answer.seconds or 0), 3) if end else 0
                yield [rater, "+".join(r.systems), r.key, _KINDS[r.kind], *pair, score, start, end]

    return Sheet(_HEADER, rows(), "Scores", has_header=False)
