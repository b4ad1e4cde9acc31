"""CSV and TSV: finding the separator, and whether quotation marks are quoting or text."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from translation.common.tabular import limits
from translation.common.tabular.cells import unguard
from translation.common.tabular.faults import FileError, over_limit
from translation.common.tabular.grid import Grid, grid_of_records
from translation.common.tabular.headers import Headers
from translation.common.tabular.source import Source
from translation.common.tabular.table import Record

SEPARATORS = {"\t": "tabs", ",": "commas", ";": "semicolons", "|": "bars"}
_SEPARATOR_LINE = re.compile(r'"?sep=([^\w"\n])"?[\t,;]*\n', re.IGNORECASE)
_LINE = re.compile(r"[^\n]*\n|[^\n]+")
_TAB_CELL = re.compile(r'(?:"(?P<quoted>(?:[^"]++|"")*+)"|(?P<bare>[^\t\n"]*+))(?:[\t\n]|\Z)')
_MAX_LINE_LENGTH = 4 * limits.MEGABYTE


def read_delimited(source: Source, text: str, headers: Headers) -> Grid:
    if text.count("\n") > limits.ROWS + 1:
        raise over_limit(source.name, limits.ROWS, "rows or lines")
    if declared := _SEPARATOR_LINE.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = max(SEPARATORS, key=lambda separator: _fit(text, separator, headers))
    lines = _lines(source.name, text)
    notices: list[str] = []
    records: Iterator[Record]
    if separator == "\t" and not _tabs_are_quoted(text):
        cells = (line.removesuffix("\n").split("\t") for line in lines)
        records = ((number, list(map(unguard, row))) for number, row in enumerate(cells, 1))
    else:
        records = iter(list(_quoted_records(source.name, lines, separator, notices)))
    grid = grid_of_records(source, f"text separated by {SEPARATORS.get(separator, separator)}", records)
    grid.notices += notices[:1]
    return grid


def _lines(file_name: str, text: str) -> Iterator[str]:
    for number, line in enumerate(_LINE.finditer(text), 1):
        if line.end() - line.start() > _MAX_LINE_LENGTH:
            raise over_limit(f"Line {number} of {file_name}", _MAX_LINE_LENGTH, "characters")
        yield line[0]


def _fit(text: str, separator: str, headers: Headers) -> tuple[int, ...]:
    """How good a header this separator finds, how early, and how many cells it makes of it.

    Where it finds none, the separator that splits most lines alike is the best.
    """
    lines = list(islice(filter(str.strip, text[:200_000].split("\n")), limits.ROWS_ABOVE_HEADER))
    rows = [line[:5000].split(separator) for line in lines]
    scores = [headers.score(row) for row in rows]
    if scores and max(scores)[0]:
        fits = [(found, -n, len(rows[n])) for n, (is_complete, found) in enumerate(scores) if is_complete]
        return 1, *max(fits)
    widths = Counter(re.sub('"[^"]*"', "", line).count(separator) for line in lines)
    alike, width = max(((count, width) for width, count in widths.items() if width), default=(0, 0))
    return 0, alike, separator == "\t", width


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
    # Excel also quotes every cell with a comma, and no other. MQM's files, with their <v>, quote nothing.
    return needed or (with_comma and not bare_comma and not needless and "<v>" not in text)


def _quoted_records(
    file_name: str, lines: Iterator[str], separator: str, notices: list[str]
) -> Iterator[Record]:
    number = cell_count = 0
    try:
        rows = csv.reader(lines, delimiter=separator, strict=True, skipinitialspace=not separator.isspace())
        for cells in rows:
            if (cell_count := cell_count + len(cells)) > limits.CELLS:
                raise over_limit(file_name, limits.CELLS, "cells")
            has_breaks = rows.line_num > number + 1 and any("\n" in cell for cell in cells)
            for row in _swallowed_rows(number + 1, cells, separator, notices) if has_breaks else [cells]:
                number += 1
                yield number, list(map(unguard, row))
    except csv.Error as error:
        if "field limit" in str(error):
            cause = f"is longer than {limits.CELL_LENGTH:,} characters, or its quotation mark is never closed"
        else:
            cause = 'opens with a quotation mark but does not end with one. Inside quotes, write " as ""'
        raise FileError(f"{file_name}, row {number + 1}: a cell {cause}.") from error


def _swallowed_rows(number: int, cells: list[str], separator: str, notices: list[str]) -> list[list[str]]:
    """A quotation that opens in one row and closes in a later one makes one cell of the rows between."""
    position = next(position for position, cell in enumerate(cells) if "\n" in cell)
    first, *middle, last = (line.split(separator) for line in f'"{cells[position]}"'.split("\n"))
    rows = [cells[:position] + first, *middle, last + cells[position + 1 :]]
    if len(cells) < 2 or any(len(row) < len(cells) for row in rows):
        return [cells]
    ids = [re.sub(r"\d+", "0", row[0]) for row in rows]
    if all(len(row) == len(cells) for row in rows) and len(set(ids)) == 1 and "0" in ids[0]:
        notices.append(
            f"A quotation mark in row {number} is closed only in row {number + len(rows) - 1}, so one quoted "
            "cell held whole rows. They were read as rows, with the marks as text."
        )
        return rows
    notices.append(
        f"A quoted cell in row {number} has {len(rows)} lines that look like whole rows. It was read as one "
        'cell. If its quotation marks belong to the text, put the cell in quotes and write each as "".'
    )
    return [cells]
