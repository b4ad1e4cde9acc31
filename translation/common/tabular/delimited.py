"""CSV and TSV: finding the separator, and whether quotation marks are quoting or text."""

import csv
import re
from collections.abc import Iterator
from itertools import islice

from translation.common.tabular import limits
from translation.common.tabular.cells import unguard
from translation.common.tabular.faults import FileError, over_limit
from translation.common.tabular.headers import Headers
from translation.common.tabular.table import Record

SEPARATORS = {"\t": "tabs", ",": "commas", ";": "semicolons", "|": "bars"}
_SEPARATOR_LINE = re.compile(r'"?sep=([^\w"\n])"?[\t,;]*\n', re.IGNORECASE)
_LINE = re.compile(r"[^\n]*\n|[^\n]+")
_TAB_CELL = re.compile(r'(?:"(?P<quoted>(?:[^"]++|"")*+)"|(?P<bare>[^\t\n"]*+))(?:[\t\n]|\Z)')
_MAX_LINE_LENGTH = 4 * limits.MEGABYTE


def read_delimited(file_name: str, text: str, headers: Headers) -> tuple[str, Iterator[Record]]:
    """The format in words, and the records."""
    if text.count("\n") > limits.ROWS + 1:
        raise over_limit(file_name, limits.ROWS, "rows or lines")
    if declared := _SEPARATOR_LINE.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = max(SEPARATORS, key=lambda separator: _fit(text, separator, headers))
    description = f"text separated by {SEPARATORS.get(separator, separator)}"
    lines = _lines(file_name, text)
    if separator == "\t" and not _tabs_are_quoted(text):
        cells = (line.removesuffix("\n").split("\t") for line in lines)
        return description, ((number, list(map(unguard, row))) for number, row in enumerate(cells, 1))
    return description, _quoted_records(file_name, lines, separator)


def _lines(file_name: str, text: str) -> Iterator[str]:
    for number, line in enumerate(_LINE.finditer(text), 1):
        if line.end() - line.start() > _MAX_LINE_LENGTH:
            raise over_limit(f"Line {number} of {file_name}", _MAX_LINE_LENGTH, "characters")
        yield line[0]


def _fit(text: str, separator: str, headers: Headers) -> tuple[tuple[bool, int], int, int]:
    """How good a header this separator finds, how early, and how many cells it makes of it."""
    lines = islice(filter(str.strip, text[:200_000].split("\n")), limits.ROWS_ABOVE_HEADER)
    rows = (line[:5000].split(separator) for line in lines)
    scored = ((headers.score(row), len(row)) for row in rows)
    fits = ((score, -index if score[0] else 0, width) for index, (score, width) in enumerate(scored))
    return max(fits, default=((False, 0), 0, 0))


def _tabs_are_quoted(text: str) -> bool:
    """Spreadsheets quote cells in tab-separated text; research tools do not, and a cell may open with "."""
    if '"' not in text:
        return False
    needless = needed = with_comma = bare_comma = False
    position = 0
    first_line_end = text.find("\n")
    is_rectangular = len({line[0].count("\t") for line in _LINE.finditer(text) if line[0].strip()}) == 1
    while position < len(text):
        cell = _TAB_CELL.match(text, position)
        if cell is None:
            return False  # a quotation mark that no quoting program would have left
        quoted = cell["quoted"]
        if quoted is None:
            bare_comma = bare_comma or "," in cell["bare"]
        elif position < first_line_end:
            return True  # a quoted header: every text cell is quoted
        elif is_rectangular and "\n" in quoted and "\t" in quoted:
            return False  # a quotation that opens in one row and closes in a later one
        elif any(mark in quoted for mark in '"\n\t'):
            needed = True
        elif "," in quoted:
            with_comma = True
        else:
            needless = True
        position = cell.end()
    # Excel also quotes every cell with a comma, and no other.
    return needed or (with_comma and not bare_comma and not needless)


def _quoted_records(file_name: str, lines: Iterator[str], separator: str) -> Iterator[Record]:
    number = 0
    try:
        rows = csv.reader(lines, delimiter=separator, strict=True, skipinitialspace=not separator.isspace())
        for number, cells in enumerate(rows, 1):
            yield number, list(map(unguard, cells))
    except csv.Error as error:
        if "field limit" in str(error):
            cause = f"is longer than {limits.CELL_LENGTH:,} characters, or its quotation mark is never closed"
        else:
            cause = 'opens with a quotation mark but does not end with one. Inside quotes, write " as ""'
        raise FileError(f"{file_name}, row {number + 1}: a cell {cause}.") from error
