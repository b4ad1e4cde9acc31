"""The columns of a judgments file. One set serves every layout; the file's own header picks from it."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from evaluation.models import Item
from translation.common.tabular import Column, Source, Table, header_key, read_table
from translation.files.imports.corpus import REFERENCE, SINHALA, SOURCE
from translation.files.imports.outputs import OUTPUT_NAMES, SYSTEM
from translation.files.imports.sentence_ids import ID

KINDS = {
    "system": Item.Kind.SYSTEM,
    "tgt": Item.Kind.SYSTEM,
    "repeat": Item.Kind.REPEAT,
    "chk": Item.Kind.REPEAT,
    "ref": Item.Kind.REF,
    "badref": Item.Kind.BAD_REF,
    "bad": Item.Kind.BAD_REF,
}
NO_VALUE = {"", "na", "n/a", "#n/a", "nan", "null", "none", "-", "–", "—"}
USUAL_CRITERIA = ("adequacy", "fluency")
SCORE_SUFFIX = " score"
APPRAISE = ("rater", "system", "id", "type", "source language", "target language", "score", "start", "end")

_COLUMNS = (
    replace(ID, required=True, unless=("ticket", "source", "sinhala")),
    Column("ticket"),
    SYSTEM,
    Column("rater", ("annotator", "evaluator", "judge", "rater_id", "username"), identifier=True),
    Column("kind", ("type", "item_type")),
    Column("criterion"),
    Column("score", ("rating",)),
    SOURCE,
    SINHALA,
    Column("output", OUTPUT_NAMES),
    REFERENCE,
    Column("notes", ("note", "comments", "comment")),
    Column("errors", ("error_tags",)),
    Column("correction", ("corrected_translation",)),
    Column("flag"),
    Column("seconds"),
    Column("rated_at", ("end",)),
    Column("start"),
    Column("merged"),
    Column("excluded"),
    Column("source language"),
    Column("target language"),
    Column("document id", identifier=True),
    Column("whole document"),
)
_SCALED_HEADER = re.compile(r"(.{1,60}?)[\s_]*[(\[]\s*(-?\d{1,4})\s*(?:-|–|to)\s*(-?\d{1,4})\s*[)\]]")


def read_judgments(source: Source, criteria: Iterable[str]) -> Table:
    """`criteria` are the campaign's own, whose names head score columns as the usual two do."""
    known = {header_key(name) for name in (*USUAL_CRITERIA, *criteria)}
    unnamed = ("", "score", "rating")

    def score_column(header: str) -> Column | None:
        name, scale = split_header(header)
        key = header_key(name) if scale else header_key(name).removesuffix("score")
        return Column(key + SCORE_SUFFIX) if key in known or (scale and key not in unnamed) else None

    return read_table(source, _COLUMNS, other_column=score_column, guess_header=_appraise, defer_faults=True)


def split_header(header: str) -> tuple[str, tuple[int, int] | None]:
    """ "Adequacy_(1-5)" names a criterion and its scale."""
    match = _SCALED_HEADER.fullmatch(header[:100].strip())
    if match and int(match[2]) < int(match[3]):
        return match[1], (int(match[2]), int(match[3]))
    return header.partition("(")[0], None


def _appraise(cells: Sequence[str]) -> Sequence[str] | None:
    """Appraise writes no header. Its document-level tasks add columns before the times."""
    filled = max((position + 1 for position, cell in enumerate(cells) if cell.strip()), default=0)
    margin = next((position for position, cell in enumerate(cells) if cell.strip()), 0)
    if filled - margin < 7 or header_key(cells[margin + 3]) not in KINDS:
        return None
    extra = {11: ["document id", "whole document"], 12: ["document id", "whole document", "error spans"]}
    return [*[""] * margin, *APPRAISE[:7], *extra.get(filled - margin, []), *APPRAISE[7:]]
