"""`read_table` and `read_lines`: from any file that a user may bring to rows or lines of clean text."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice
from pathlib import Path

from translation.common.tabular import cells, limits
from translation.common.tabular.decoding import MISREAD_MARK, decode, undo_misreading
from translation.common.tabular.delimited import read_delimited
from translation.common.tabular.faults import Faults, FileError, over_limit, quote
from translation.common.tabular.headers import Headers, OtherColumn
from translation.common.tabular.markup import read_markup
from translation.common.tabular.objects import as_records, read_objects
from translation.common.tabular.source import Source
from translation.common.tabular.table import Column, Record, Row, Table
from translation.common.tabular.workbook import read_worksheets

_ZIP = b"PK\x03\x04"
_REFUSED = {
    b"\xd0\xcf\x11\xe0": "an old .xls workbook, or one with a password. Save it as .xlsx with no password",
    b"%PDF-": "a PDF. Save the table as .xlsx or as CSV",
    b"\x1f\x8b": "compressed. Unpack it first",
    b"{\\rtf": "rich text. Save it as plain text",
}
_TABLE_SUFFIXES = {".csv", ".tsv", ".tab", ".xlsx", ".xls"}
_JSON_SUFFIXES = {".json", ".jsonl", ".ndjson"}
_TITLE_CELLS = 3
_JSON = re.compile(r'\s*(\[\s*)?\{\s*"')
_XML = re.compile(r"\s*<(\?xml|!DOCTYPE|tmx|dataset|html)", re.IGNORECASE)
_DECLARED_ENCODING = re.compile(rb"<\?xml[^>]*encoding=[\"']((?!utf)[\w-]+)", re.IGNORECASE)

GuessHeader = Callable[[Sequence[str]], Sequence[str] | None]


@dataclass
class _Grid:
    format: str
    top: list[Record]  # the first filled rows, where the header must be
    rest: Iterator[Record]
    notices: list[str]


def read_lines(source: Source | str | Path) -> list[str]:
    """A plain text file's lines, empty ones too. Only a line feed or a carriage return ends a line."""
    source = _opened(source)
    if source.data.startswith(_ZIP):
        raise FileError(f"{source.name} is a workbook, a document or an archive. Save it as plain text.")
    return _split_lines(source.name, decode(source)[0])


def read_table(
    source: Source | str | Path,
    columns: Sequence[Column] = (),
    *,
    lines_as: str = "",
    other_column: OtherColumn | None = None,
    guess_header: GuessHeader | None = None,
    defer_faults: bool = False,
) -> Table:
    """The rows of a CSV, TSV, xlsx, JSON, JSON Lines, TMX or WMT XML file.

    Without `columns`, every column is read verbatim, under its `header_key`. `other_column` may claim a
    header that is none of `columns`. A file with no header may be plain text, whose lines fill the column
    `lines_as`, or one whose first row `guess_header` knows. A caller with checks of its own defers the
    faults, adds to `table.faults`, and raises them all together.
    """
    source, headers = _opened(source), Headers(columns, other_column)
    if source.data.startswith(_ZIP):
        table = _tabulate(source.name, _choose_worksheet(source, headers), headers, guess_header)
    else:
        table = _read_text(source, headers, lines_as, guess_header)
    if not defer_faults:
        table.faults.raise_if_any()
    return table


def _opened(source: Source | str | Path) -> Source:
    source = source if isinstance(source, Source) else Source.from_path(source)
    for signature, what in _REFUSED.items():
        if source.data.startswith(signature):
            raise FileError(f"{source.name} is {what}.")
    return source


def _split_lines(file_name: str, text: str) -> list[str]:
    if text.count("\n") > limits.ROWS:
        raise over_limit(file_name, limits.ROWS, "lines")
    return cells.normalize(text).removesuffix("\n").split("\n") if text else []


def _read_text(source: Source, headers: Headers, lines_as: str, guess_header: GuessHeader | None) -> Table:
    if not source.encoding and (declared := _DECLARED_ENCODING.match(source.data)):
        source = replace(source, encoding=declared[1].decode())
    text, notices = decode(source)
    if _XML.match(text):
        format_name, rows = read_markup(source.name, text, outputs=lines_as == "output")
        records = as_records(source.name, rows)
    elif _JSON.match(text) or source.suffix in _JSON_SUFFIXES:
        format_name, rows = read_objects(source.name, text, headers)
        records = as_records(source.name, rows)
    elif lines_as and source.suffix not in _TABLE_SUFFIXES and not _opens_with_header(text, headers):
        return _plain_text(source.name, text, next(c for c in headers.columns if c.name == lines_as), notices)
    else:
        format_name, records = read_delimited(source.name, text, headers)
    return _tabulate(source.name, _grid(source.name, format_name, records, notices), headers, guess_header)


def _opens_with_header(text: str, headers: Headers) -> bool:
    """A sentence may happen to be "Source", so further down it takes two names to make a header."""
    lines = text[:100_000].split("\n")[: limits.ROWS_ABOVE_HEADER]
    rows = [re.split(r"[\t,;|]", line[:5000]) for line in lines]
    scores = [headers.score(row) for row in rows]
    return scores[0][0] or any(found > 1 for _, found in scores)


def _plain_text(file_name: str, text: str, column: Column, notices: list[str]) -> Table:
    table = Table(
        file_name, "plain text", [("each line", column.name)], [], Faults(file_name), notices, False
    )
    positions = {column.name: [0]}
    for number, line in enumerate(_split_lines(file_name, text), 1):
        table.rows.append(Row(number, (_clean(line, column, table.faults, number, ""),), positions))
    return table


def _grid(file_name: str, format_name: str, records: Iterable[Record], notices: list[str]) -> _Grid:
    filled = _filled(file_name, records)
    first = list(islice(filled, 1))
    filled = chain(first, filled)
    if first and first[0][1][0].startswith(
        MISREAD_MARK
    ):  # as LibreOffice saves a CSV that it took for Western
        first[0][1][0] = first[0][1][0].removeprefix(MISREAD_MARK)
        filled = ((number, list(map(undo_misreading, row))) for number, row in filled)
        notices.append("A spreadsheet had read this UTF-8 file as Western text. Its letters were restored.")
    return _Grid(format_name, list(islice(filled, limits.ROWS_ABOVE_HEADER)), filled, notices)


def _filled(file_name: str, records: Iterable[Record]) -> Iterator[Record]:
    cell_count = 0
    for number, row in records:
        cell_count += len(row)
        if cell_count > limits.CELLS:
            raise over_limit(file_name, limits.CELLS, "cells")
        is_filled = bool("".join(row).strip())
        # A worksheet may be formatted down to its last row, a little past the limit, with nothing in it.
        if number > (limits.ROWS + 1 if is_filled else 2 * limits.ROWS):
            raise over_limit(file_name, limits.ROWS, "rows")
        if any(row[limits.COLUMNS :]):
            raise over_limit(file_name, limits.COLUMNS, "columns")
        if is_filled:
            yield number, row


def _choose_worksheet(source: Source, headers: Headers) -> _Grid:
    sheets = read_worksheets(source)
    if source.worksheet and source.worksheet not in sheets:
        titles = ", ".join(map(quote, sheets))
        raise FileError(f"{source.name} has no worksheet {quote(source.worksheet)}. It has {titles}.")
    grids = {
        title: _grid(source.name, f"workbook, worksheet {quote(title)}", records, [])
        for title, records in sheets.items()
        if source.worksheet in ("", title)
    }
    filled = [title for title, grid in grids.items() if grid.top]
    if not filled:
        raise FileError(f"{source.name} is empty.")
    title = max(filled, key=lambda title: max(headers.score(row) for _, row in grids[title].top))
    if others := ", ".join(quote(other) for other in filled if other != title):
        grids[title].notices.append(
            f"Only the worksheet {quote(title)} was read, not {others}. You can name another (--worksheet)."
        )
    return grids[title]


def _tabulate(file_name: str, grid: _Grid, headers: Headers, guess_header: GuessHeader | None) -> Table:
    index = headers.find(grid.top)
    if index is not None:
        header, body = grid.top[index][1], grid.top[index + 1 :]
        if index:
            grid.notices.append(f"The header is row {grid.top[index][0]}; the rows above it were skipped.")
    else:
        # With no header to go by, the table starts at the first row that is wider than a title.
        wide = (n for n, (_, row) in enumerate(grid.top) if sum(map(bool, row)) > _TITLE_CELLS)
        body = grid.top[next(wide, len(grid.top)) :]
        header = list((body and guess_header and guess_header(body[0][1])) or ())
        if not header:
            raise headers.not_found(file_name, grid.top)
        if len(body) < len(grid.top):
            grid.notices.append(f"The table starts at row {body[0][0]}; the rows above it were skipped.")
    assigned = headers.assign(file_name, header)
    understood = [
        (cell.strip(), assigned[position].name if position in assigned else "")
        for position, cell in enumerate(header)
        if cell.strip()
    ]
    table = Table(file_name, grid.format, understood, [], Faults(file_name), grid.notices, index is not None)
    if ignored := [quote(written) for written, name in understood if not name]:
        table.notices.append(f"Ignored columns: {', '.join(ignored)}.")
    _fill(table, header, assigned, chain(body, grid.rest))
    return table


def _fill(table: Table, header: list[str], assigned: dict[int, Column], records: Iterable[Record]) -> None:
    positions: dict[str, list[int]] = {}
    for index, column in enumerate(assigned.values()):
        positions.setdefault(column.name, []).append(index)
    width, last = len(header), max(assigned, default=0)
    named = {position for position, cell in enumerate(header) if cell.strip()}
    has_unnamed_cells = False
    unread: list[int] = []
    for number, row in records:
        if len(row) == width and row[0].strip('\ufeff"') == header[0] and row[1:] == header[1:]:
            continue  # files joined end to end
        if table.format.startswith("text") and any(map(str.strip, row[width:])):
            message = "There are more cells than headers. Put quotes round text that holds the separator."
            table.faults.add(message, number)
            continue
        if not has_unnamed_cells and any(
            cell.strip() for place, cell in enumerate(row) if place not in named
        ):
            has_unnamed_cells = True
            table.notices.append(f"Cells with no header above them were ignored, first in row {number}.")
        row += [""] * (last + 1 - len(row))
        cleaned = tuple(_clean(row[p], c, table.faults, number, header[p]) for p, c in assigned.items())
        if any(cleaned):
            table.rows.append(Row(number, cleaned, positions))
        elif any(cell.strip() for place, cell in enumerate(row) if place in named and place not in assigned):
            unread.append(number)
    if unread:
        table.notices.append(
            f"Rows with text in ignored columns alone were skipped: {len(unread):,}, "
            f"first in row {unread[0]}."
        )


def _clean(cell: str, column: Column, faults: Faults, number: int, header: str) -> str:
    if not cell:
        return ""
    problem = (
        cells.damage(cell)
        or (not column.verbatim and cells.spreadsheet_damage(cell))
        or (column.identifier and cells.id_damage(cell))
        or (column.script and cells.script_damage(cell))
    )
    if problem:
        faults.add(problem, number, header.strip())
    text = cells.normalize(cell if column.verbatim else cells.trim(cell))
    return cells.restore_id(text) if column.identifier else text
