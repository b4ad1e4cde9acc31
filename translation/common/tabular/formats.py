"""From a file in any format to a grid."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import chain
from pathlib import Path

from translation.common.tabular import cells, limits
from translation.common.tabular.archives import ZIP, unpacked
from translation.common.tabular.decoding import decode
from translation.common.tabular.delimited import read_delimited
from translation.common.tabular.faults import FileError, RowOfFile, over_limit, quote
from translation.common.tabular.grid import Grid, grid_of_fields, grid_of_lines, grid_of_records
from translation.common.tabular.header_row import find_header
from translation.common.tabular.headers import Headers
from translation.common.tabular.markup import read_markup
from translation.common.tabular.objects import read_objects
from translation.common.tabular.source import Source
from translation.common.tabular.structured import SGML, is_separated, read_sgml, read_structured
from translation.common.tabular.table import Record, header_key
from translation.common.tabular.workbook import read_worksheets

_REFUSED = {
    b"\xd0\xcf\x11\xe0": "an old .xls workbook, or one with a password. Save it as .xlsx with no password",
    b"%PDF-": "a PDF. Save the table as .xlsx or as CSV",
    b"\xfd7zXZ": "compressed. Unpack it first",
    b"BZh91AY": "compressed. Unpack it first",
    b"{\\rtf": "rich text. Save it as plain text",
}
_TABLE_SUFFIXES = {".csv", ".tsv", ".tab", ".xlsx", ".xls"}
_JSON_SUFFIXES = {".json", ".jsonl", ".ndjson"}
_JSON = re.compile(r'\s*((\[\s*)?\{\s*"|\[\s*"[^"\n]*"\s*,\s*")')
_XML = re.compile(r"\s*<(\?xml|!DOCTYPE|tmx|dataset|html|xliff)", re.IGNORECASE)
_DECLARED_ENCODING = re.compile(rb"<\?xml[^>]*encoding=[\"']((?!utf)[\w-]+)", re.IGNORECASE)
_CODE_FENCE = re.compile(r"```\w*\n(.*\n)```\s*", re.DOTALL)
_SENTENCE_COLUMNS = ("source", "output")

OtherFormat = Callable[[Source, str], Grid | None]


def read_lines(source: Source | str | Path) -> list[str]:
    """A plain text file's lines, empty ones too."""
    source = opened(source)
    if source.parts or source.data.startswith(ZIP):
        raise FileError(f"{source.name} is a workbook, a document or an archive. Save it as plain text.")
    return _split_lines(source.name, decode(source)[0])


def opened(source: Source | str | Path) -> Source:
    source = unpacked(source if isinstance(source, Source) else Source.from_path(source))
    for signature, what in _REFUSED.items():
        if source.data.startswith(signature):
            raise FileError(f"{source.name} is {what}.")
    return source


def read_grid(
    source: Source, headers: Headers, lines_as: str = "", other_format: OtherFormat | None = None
) -> Grid:
    """`headers` tell which worksheet and separator fit best. `other_format` gets the first look at a text."""
    source = opened(source)
    if source.parts:
        grids = [read_grid(part, headers, lines_as, other_format) for part in source.parts]
        if any(grid.lines for grid in grids):  # beside plain text, a file with tabs in it is plain text too
            grids = [grid if _is_one_text(grid) else _as_lines(grid) for grid in grids]
        if all(map(_is_one_text, grids)):
            return _side_by_side(source, grids)
        return _stacked(source, grids, headers)
    if source.data.startswith(ZIP):
        return _choose_worksheet(source, headers)
    if not source.encoding and (declared := _DECLARED_ENCODING.match(source.data)):
        source = replace(source, encoding=declared[1].decode())
    text, notices = decode(source)
    if fenced := _CODE_FENCE.fullmatch(text):  # as copied from a chat
        text = fenced[1]
    grid = (other_format and other_format(source, text)) or _read_text(source, text, headers, lines_as)
    grid.notices[:0] = notices
    return grid


def _split_lines(file_name: str, text: str) -> list[str]:
    if text.count("\n") > limits.ROWS:
        raise over_limit(file_name, limits.ROWS, "lines")
    return cells.normalize(text).removesuffix("\n").split("\n") if text else []


def _read_text(source: Source, text: str, headers: Headers, lines_as: str) -> Grid:
    if (
        lines_as
        and source.header_row == 0
        and source.suffix not in _TABLE_SUFFIXES | _JSON_SUFFIXES
        and not source.columns
    ):
        return grid_of_lines(source, "plain text", _split_lines(source.name, text))
    if lines_as in _SENTENCE_COLUMNS and SGML.match(text):
        return read_sgml(source, text, lines_as)
    if _XML.match(text):
        return read_markup(source, text, outputs=lines_as == "output")
    if _JSON.match(text) or source.suffix in _JSON_SUFFIXES:
        format_name, rows = read_objects(source.name, text, headers, lines_as)
        return grid_of_fields(source, format_name, rows)
    has_header = source.header_row or (source.header_row is None and _has_header(text, headers))
    if lines_as and source.suffix not in _TABLE_SUFFIXES and not has_header:
        lines = _split_lines(source.name, text)
        if lines_as not in _SENTENCE_COLUMNS:
            return grid_of_lines(source, "plain text", lines)
        if grid := read_structured(source, text, lines_as):
            return grid
        if not is_separated(lines):
            tabbed = [number for number, line in enumerate(lines, 1) if "\t" in line.strip()]
            notice = (
                f"Line {tabbed[0]} holds a tab, but each line was read as one sentence." if tabbed else ""
            )
            return grid_of_lines(source, "plain text", lines, notice)
    return read_delimited(source, text, headers)


def _has_header(text: str, headers: Headers) -> bool:
    """A sentence may happen to be "Source", or to begin "Sinhala, English and": its words are no header."""
    lines = [line[:5000] for line in text[:100_000].split("\n") if line.strip()][: limits.ROWS_ABOVE_HEADER]
    for index, line in enumerate(lines):
        row = re.split(r"[\t,;|]", line)
        is_complete, found = headers.score(row)
        if not (found > 1 or (is_complete and index == 0)):
            continue
        separator = re.search(r"[\t,;|]", line)
        if separator is None or "\t" in line or found == len(row) == len(lines[-1].split(separator[0])):
            return True
        below = lines[index + 1 :]
        is_sentence = line.rstrip().endswith((".", "?", "!")) or max(len(c.split()) for c in row) > 4
        fits = sum(other.count(separator[0]) >= line.count(separator[0]) for other in below)
        if (found > 1 or not is_sentence) and fits * 2 > len(below):
            return True
    return False


def _choose_worksheet(source: Source, headers: Headers) -> Grid:
    sheets = read_worksheets(source)
    if source.worksheet and source.worksheet not in sheets:
        titles = ", ".join(map(quote, sheets))
        raise FileError(f"{source.name} has no worksheet {quote(source.worksheet)}. It has {titles}.")
    grids = {
        title: grid_of_records(source, f"workbook, worksheet {quote(title)}", records)
        for title, records in sheets.items()
        if source.worksheet in ("", title)
    }
    filled = [title for title, grid in grids.items() if grid.top]
    if not filled:
        raise FileError(f"{source.name} is empty.")

    def fit(title: str) -> tuple[tuple[bool, int], int]:
        rows = [row for _, row in grids[title].top]
        best = max(map(headers.score, rows))
        return best, 0 if best[0] else max(len(set(row)) for row in rows)  # a cover sheet is narrow

    title = max(filled, key=fit)
    if others := ", ".join(quote(other) for other in filled if other != title):
        grids[title].notices.append(
            f"Only the worksheet {quote(title)} was read, not {others}. You can name another (--worksheet)."
        )
    return grids[title]


def _is_one_text(grid: Grid) -> bool:
    return grid.lines or grid.format == "SGML"


def _as_lines(grid: Grid) -> Grid:
    if not grid.is_delimited or grid.source.suffix in _TABLE_SUFFIXES:
        return grid
    return grid_of_lines(grid.source, "plain text", read_lines(grid.source))


def _side_by_side(source: Source, grids: Sequence[Grid]) -> Grid:
    """Parallel files: each is a column, under the file's name."""
    header: list[str] = []
    columns: list[list[str]] = []
    places: dict[str, list[str]] = {}
    for grid in grids:
        rows = [row for _, row in chain(grid.top, grid.rest)]
        for position, name in enumerate(grid.header or ["line"]):
            column = [row[position] for row in rows]
            if name not in ("id", "document", "domain", "system"):
                header.append(grid.source.name)
                columns.append(column)
            elif name == "id" and places.setdefault(name, column) != column:
                raise FileError(f"{grid.source.name} has other segments than {header[0]}, or another order.")
            elif name != "system":
                places.setdefault(name, column)
    lengths = [max((n + 1 for n, line in enumerate(column) if line.strip()), default=0) for column in columns]
    for name, column, length in zip(header, columns, lengths, strict=True):
        if len(column) < max(lengths):
            longest = header[lengths.index(max(lengths))]
            raise FileError(
                f"{longest} has {max(lengths):,} lines, but {name} has {length:,}. "
                "Parallel files need a line for each sentence, in the same order."
            )
    records = [(n, list(row)) for n, row in enumerate(zip(*columns, *places.values(), strict=False), 1)]
    notices = [notice for grid in grids for notice in grid.notices]
    return Grid(source, "parallel text files", records, iter(()), notices, [*header, *places], lines=True)


def _stacked(source: Source, grids: Sequence[Grid], headers: Headers) -> Grid:
    """Tables with the same columns, one below the other. One more column names each row's file."""
    records: list[Record] = []
    first: list[str] | None = None
    for grid in grids:
        name, found = grid.source.name, find_header(grid, headers)
        header = found.cells
        first = header if first is None else first
        if grid.lines or list(map(header_key, header)) != list(map(header_key, first)):
            raise FileError(
                f"{name} and {grids[0].source.name} are neither parallel plain text nor tables with the same "
                "columns. Import them one at a time."
            )
        for number, row in chain(found.body, grid.rest):
            if not header:
                records.append((RowOfFile(number, name), row))
                continue
            padded = row + [""] * (len(header) - len(row))
            records.append((RowOfFile(number, name), [Path(name).stem, *padded]))
    notices = [notice for grid in grids for notice in grid.notices]
    top, rest = records[: limits.ROWS_ABOVE_HEADER], iter(records[limits.ROWS_ABOVE_HEADER :])
    format_name = f"{grids[0].format}, in {len(grids)} files"
    return Grid(source, format_name, top, rest, notices, ["file", *first] if first else None)
