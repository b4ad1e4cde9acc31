"""A file as rows of cells, before anything is known of what they mean."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain, islice

from translation.common.tabular import limits
from translation.common.tabular.decoding import MISREAD_MARK, undo_misreading
from translation.common.tabular.faults import FileError, over_limit
from translation.common.tabular.source import Source
from translation.common.tabular.table import Record

Fields = dict[str, str | list[str]]  # a row of a format that names each value


@dataclass
class Grid:
    source: Source
    format: str
    top: list[Record]  # the first filled rows, where the header must be
    rest: Iterator[Record] = field(default_factory=lambda: iter(()))
    notices: list[str] = field(default_factory=list)
    header: list[str] | None = None  # where the format itself names the columns; empty if it has none
    lines: bool = False  # each row is a line of plain text, empty ones too
    languages: tuple[str, str] = ("", "")  # where the file states them

    @property
    def is_delimited(self) -> bool:
        return self.format.startswith("text")


def grid_of_records(source: Source, format_name: str, records: Iterable[Record]) -> Grid:
    filled = _filled(source.name, records)
    first = list(islice(filled, 1))
    filled = chain(first, filled)
    notices = []
    # As LibreOffice saves a CSV that it took for Western.
    if first and first[0][1][0].startswith(MISREAD_MARK):
        first[0][1][0] = first[0][1][0].removeprefix(MISREAD_MARK)
        filled = ((number, list(map(undo_misreading, row))) for number, row in filled)
        notices.append("A spreadsheet had read this UTF-8 file as Western text. Its letters were restored.")
    return Grid(source, format_name, list(islice(filled, limits.ROWS_ABOVE_HEADER)), filled, notices)


def grid_of_fields(source: Source, format_name: str, rows: list[Fields]) -> Grid:
    """A list fills numbered columns: reference, reference2 ..."""
    widths: dict[str, int] = {}
    for row in rows:
        for name, value in row.items():
            widths[name] = max(widths.get(name, 1), len(value) if isinstance(value, list) else 1)
    if not rows:
        raise FileError(f"{source.name} is empty.")
    if sum(widths.values()) > limits.COLUMNS:
        raise over_limit(source.name, limits.COLUMNS, "columns")

    def records() -> Iterator[Record]:
        for number, row in enumerate(rows, 1):
            cells = []
            for name, width in widths.items():
                value = row.get(name, "")
                values = value if isinstance(value, list) else [value]
                cells += values + [""] * (width - len(values))
            yield number, cells

    grid = grid_of_records(source, format_name, records())
    grid.header = [f"{name}{n + 1}" if n else name for name, width in widths.items() for n in range(width)]
    return grid


def grid_of_lines(source: Source, format_name: str, lines: Iterable[str], notice: str = "") -> Grid:
    records = [(number, [line]) for number, line in enumerate(lines, 1)]
    return Grid(source, format_name, records, notices=[notice] if notice else [], header=[], lines=True)


def _filled(file_name: str, records: Iterable[Record]) -> Iterator[Record]:
    cell_count = 0
    for number, row in records:
        cell_count += len(row)
        if cell_count > limits.CELLS:
            raise over_limit(file_name, limits.CELLS, "cells")
        is_filled = any(map(str.strip, row))
        # A worksheet may be formatted down to its last row, a little past the limit, with nothing in it.
        if number > (limits.ROWS + 1 if is_filled else 2 * limits.ROWS):
            raise over_limit(file_name, limits.ROWS, "rows")
        if any(row[limits.COLUMNS :]):
            raise over_limit(file_name, limits.COLUMNS, "columns")
        if is_filled:
            yield number, row
