"""The columns of a judgments file. One set serves every layout; the file's own header picks from it."""

import re
from dataclasses import replace

from evaluation.models import Item
from translation.common.tabular import Column
from translation.common.tabular.ids import ID
from translation.files.imports.corpus import REFERENCE, SINHALA, SOURCE
from translation.files.imports.outputs import OUTPUT_NAMES, SYSTEM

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

COLUMNS = (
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


def split_header(header: str) -> tuple[str, tuple[int, int] | None]:
    """ "Adequacy_(1-5)" names a criterion and its scale."""
    match = _SCALED_HEADER.fullmatch(header[:100].strip())
    if match and int(match[2]) < int(match[3]):
        return match[1], (int(match[2]), int(match[3]))
    return header.partition("(")[0], None
