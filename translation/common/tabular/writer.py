"""`write_table`: CSV, TSV or a workbook, in chunks, with text that no spreadsheet runs as a formula."""

import io
import math
import re
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice
from typing import IO, Any

from translation.common.tabular import limits
from translation.common.tabular.cells import guard
from translation.common.tabular.faults import FileError

Cell = str | int | float | None

_CHUNK = 64 * 1024
_NEEDS_QUOTES = re.compile(r'["\n\r\t,;]|^ ')
_BREAK = re.compile(r"[\t\n\r]")
_NOT_XML = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_ROWS_MEASURED = 200
_LAST_ROW = 1_048_576


@dataclass(frozen=True)
class Sheet:
    """A table to write. `scales` gives the lowest and highest score of the columns that take one."""

    header: Sequence[str]
    rows: Iterable[Sequence[Cell]]
    title: str = "Sheet"
    scales: Mapping[str, tuple[int, int]] = field(default_factory=dict)
    has_header: bool = True
    hints: Mapping[str, str] = field(default_factory=dict)  # shown beside a score cell as it is filled in
    unquoted: bool = False  # its TSV is for programs that only split at tabs
    for_programs: bool = False  # no byte-order mark, which would become part of the first header


def write_table(sheet: Sheet, format: str = "csv") -> Iterator[bytes]:
    """The file in chunks. `format` is csv, tsv or xlsx."""
    if format == "xlsx":
        return _write_workbook(sheet)
    if sheet.unquoted and format == "tsv":
        return _write_unquoted(sheet)
    return _write_text(sheet, {"csv": ",", "tsv": "\t"}[format])


def _plain(cell: Cell) -> Cell:
    if isinstance(cell, float):
        return None if not math.isfinite(cell) else int(cell) if cell.is_integer() else float(cell)
    return cell


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def _text_cell(cell: Cell) -> str:
    if not isinstance(cell, str):
        return "" if (number := _plain(cell)) is None else str(number)
    # Every separator is quoted, whichever this file uses: a spreadsheet may split at any of them.
    text = guard(cell)
    return _quoted(text) if _NEEDS_QUOTES.search(text) else text


def _write_text(sheet: Sheet, separator: str) -> Iterator[bytes]:
    buffer = io.StringIO(newline="")
    if sheet.has_header:
        # Excel needs the mark to read UTF-8. A file with no header is for programs, which it would trip.
        # A quoted header tells a reader of TSV that quotation marks are quoting, and not text.
        header = [_quoted(guard(name)) if separator == "\t" else _text_cell(name) for name in sheet.header]
        buffer.write(("" if sheet.for_programs else "\ufeff") + separator.join(header) + "\r\n")
    for row in sheet.rows:
        buffer.write(separator.join(map(_text_cell, row)) + "\r\n")
        if buffer.tell() > _CHUNK:
            yield buffer.getvalue().encode()
            buffer.seek(0)
            buffer.truncate()
    yield buffer.getvalue().encode()


def _write_unquoted(sheet: Sheet) -> Iterator[bytes]:
    for row in chain([sheet.header], sheet.rows):
        texts = (guard(_BREAK.sub(" ", cell)) if isinstance(cell, str) else _text_cell(cell) for cell in row)
        yield ("\t".join(texts) + "\n").encode()


def _write_workbook(sheet: Sheet) -> Iterator[bytes]:
    """Built on disk before the first chunk, so that a fault is a message and never half a download."""
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font

    workbook = Workbook(write_only=True)
    worksheet = workbook.create_sheet(re.sub(r"[\W_]+", " ", sheet.title).strip()[:31] or "Sheet")
    rows = iter(sheet.rows)
    first_rows = list(islice(rows, _ROWS_MEASURED))
    _lay_out(worksheet, sheet, first_rows)
    if sheet.has_header:
        header = [_workbook_cell(worksheet, name, None) for name in sheet.header]
        for cell in filter(None, header):
            cell.font = Font(bold=True)
        worksheet.append(header)
    wrapped = Alignment(wrap_text=True, vertical="top")
    file = tempfile.TemporaryFile()  # noqa: SIM115
    try:
        for number, row in enumerate(chain(first_rows, rows), 1 + sheet.has_header):
            if number > _LAST_ROW:
                raise FileError(
                    f"A worksheet holds {_LAST_ROW:,} rows at most, and this is more. Export as CSV."
                )
            worksheet.append([_workbook_cell(worksheet, cell, wrapped) for cell in row])
    except BaseException:
        with file:
            workbook.save(file)  # which removes the library's own temporary file
        raise
    workbook.save(file)
    return _chunks(file)


def _chunks(file: IO[bytes]) -> Iterator[bytes]:
    with file:
        file.seek(0)
        while chunk := file.read(_CHUNK):
            yield chunk


def _lay_out(worksheet: Any, sheet: Sheet, first_rows: list[Sequence[Cell]]) -> None:
    from openpyxl.utils import get_column_letter
    from openpyxl.worksheet.datavalidation import DataValidation

    if sheet.has_header:
        worksheet.freeze_panes = "A2"
    for position, name in enumerate(sheet.header):
        letter = get_column_letter(position + 1)
        longest = max(len(str(row[position] or "")) for row in [sheet.header, *first_rows])
        worksheet.column_dimensions[letter].width = min(max(longest + 3, 10), 50)
        if name not in sheet.scales and name not in sheet.hints:
            continue
        rule = DataValidation()
        if name in sheet.scales:
            low, high = sheet.scales[name]
            if high - low <= 10:
                rule = DataValidation("list", formula1=f'"{",".join(map(str, range(low, high + 1)))}"')
            else:
                rule = DataValidation("decimal", operator="between", formula1=str(low), formula2=str(high))
            rule.allow_blank = rule.showErrorMessage = True
            rule.error = f"Give a score from {low} to {high}."
        if hint := _NOT_XML.sub("", sheet.hints.get(name, "")):
            rule.prompt, rule.showInputMessage = hint[:255], True  # Excel refuses a longer one
        rule.add(f"{letter}2:{letter}{_LAST_ROW}")
        worksheet.data_validations.append(rule)


def _workbook_cell(worksheet: Any, value: Cell, wrapped: Any) -> Any:
    from openpyxl.cell import WriteOnlyCell

    if not isinstance(value, str) or not value:
        return _plain(value) if value != "" else None
    # A text cell needs no guard, but the reader strips one, so what looks guarded gets another.
    text = guard(value) if value.startswith("'") else value
    text = _NOT_XML.sub(lambda match: f"_x{ord(match[0]):04X}_", text)
    if len(text) > limits.CELL_LENGTH:
        raise FileError(f"A workbook cell holds {limits.CELL_LENGTH:,} characters at most. Export as CSV.")
    cell = WriteOnlyCell(worksheet, text)
    cell.data_type = "s"
    if guard(text) != text:
        cell.quotePrefix = True  # stays text when the cell is edited
    if wrapped and (len(text) > 47 or "\n" in text):
        cell.alignment = wrapped
    return cell
