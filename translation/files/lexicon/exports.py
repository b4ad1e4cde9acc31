"""The lexicon as a table that its import reads back."""

import re
from collections.abc import Iterator

from translation.common.tabular import Sheet
from translation.files.lexicon.identity import site_mark, version_of
from translation.files.lexicon.rows import LexemeRow, stored_lexemes

_MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*+"
# 1/2, 10%, 3:00 pm, May 5: a spreadsheet would save these in another form.
_VALUE = re.compile(rf"(?![1-9]\d{{0,9}}$)(?=.*\d)([\d\s.,:/%$()+-]|{_MONTH}|[ap]m|e)+", re.IGNORECASE)


def lexicon_sheet() -> Sheet:
    return Sheet((*LexemeRow._fields, "id", "version"), _rows(), "Lexicon")


def _rows() -> Iterator[tuple[str, ...]]:
    mark = site_mark()
    for pk, row in stored_lexemes():
        is_value = len(row.english) < 30 and _VALUE.fullmatch(row.english)
        shown = row._replace(english=f"{row.english} {{}}") if is_value else row
        yield *shown, f"{mark}-{pk}", version_of(row)
