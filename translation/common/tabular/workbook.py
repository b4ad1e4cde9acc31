"""Reading .xlsx workbooks."""

import datetime
import io
import re
import warnings
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from translation.common.tabular import limits
from translation.common.tabular.cells import Heading, UncomputedCell, unguard
from translation.common.tabular.decoding import unify_line_endings
from translation.common.tabular.faults import FileError, over_limit
from translation.common.tabular.markup import check_xml
from translation.common.tabular.shown import shown_moment, shown_number
from translation.common.tabular.source import Source
from translation.common.tabular.table import Record

_ESCAPE = re.compile(r"_x(00[01][0-9A-F]|005F|FFF[EF])_", re.IGNORECASE)
_BULK_PART = re.compile(r"xl/(worksheets/[^/]+|sharedStrings)\.xml", re.IGNORECASE)
_UNCOMPUTED = re.compile(rb"</f>(<v ?/>|<v></v>)?</c>")
_OTHER_PARTS_SIZE = 10 * limits.MEGABYTE  # these are parsed whole
_MERGE = re.compile(rb"""mergeCell ref=["']([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})""")


class Merge(NamedTuple):
    """Counted from 1, with both ends."""

    left: int
    top: int
    right: int
    bottom: int


def read_worksheets(source: Source) -> dict[str, Iterator[Record]]:
    """The records of each visible worksheet, by its title."""
    from openpyxl import load_workbook

    with _reporting_damage(source.name):
        has_uncomputed, merges = _inspect(source)
        values = load_workbook(io.BytesIO(source.data), read_only=True, data_only=True, keep_links=False)
        formulas = load_workbook(io.BytesIO(source.data), read_only=True) if has_uncomputed else None
        return {
            sheet.title: _unmerged(
                _records(source.name, sheet, formulas[sheet.title] if formulas else None),
                merges.get(sheet._worksheet_path, []),
            )
            for sheet in values.worksheets
            if sheet.sheet_state == "visible"
        }


@contextmanager
def _reporting_damage(file_name: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # about styles and extensions that it skips
            yield
    except FileError:
        raise
    except Exception as error:  # openpyxl has no error class of its own for a damaged part
        raise FileError(f"{file_name} is a damaged workbook. Open it and save it again as .xlsx.") from error


def _inspect(source: Source) -> tuple[bool, dict[str, list[Merge]]]:
    """Hold the archive to the limits. Tells whether a formula may lack its result, and each part's merges.

    openpyxl gives the merges only of a workbook that it holds whole, which takes far more memory.
    """
    from openpyxl.utils import range_boundaries

    with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
        names = archive.namelist()
        if "content.xml" in names:
            raise FileError(f"{source.name} is an OpenDocument file. Save it as .xlsx or as CSV.")
        if not any(name.startswith("xl/") and name.endswith(".xml") for name in names):
            raise FileError(f"{source.name} is an archive or a document, not an .xlsx workbook.")
        parts = [part for part in archive.infolist() if not part.filename.startswith("xl/media/")]
        if sum(part.file_size for part in parts) > limits.UNPACKED_SIZE:
            raise over_limit(source.name, limits.UNPACKED_SIZE // limits.MEGABYTE, "MB when unpacked")
        others = [p for p in parts if not _BULK_PART.fullmatch(p.filename) and "calcChain" not in p.filename]
        if sum(part.file_size for part in others) > _OTHER_PARTS_SIZE:
            raise over_limit(source.name, _OTHER_PARTS_SIZE // limits.MEGABYTE, "MB of styles and drawings")
        has_uncomputed = False
        merges = {}
        for part in parts:
            if part.filename.endswith((".xml", ".rels")):
                data = archive.read(part)
                _count_rows(source.name, data)
                check_xml(source.name, data)
                has_uncomputed = has_uncomputed or bool(_UNCOMPUTED.search(data))
                merges[part.filename] = [Merge(*range_boundaries(m.decode())) for m in _MERGE.findall(data)]
        return has_uncomputed, merges


def _count_rows(file_name: str, part: bytes) -> None:
    """The reader counts them too, but only after a minute of parsing."""
    if part.count(b"</v></c></row>") + part.count(b"</is></c></row>") > limits.ROWS + 1:
        raise over_limit(file_name, limits.ROWS, "rows")
    if part.count(b"</c>") > limits.CELLS:
        raise over_limit(file_name, limits.CELLS, "cells")


def _rows(sheet: Any) -> Iterator[Any]:
    sheet.reset_dimensions()  # some programs state a wrong size, which would cut rows off
    yield from sheet.iter_rows()


def _records(file_name: str, sheet: Any, formula_sheet: Any) -> Iterator[Record]:
    rows, formula_rows = _rows(sheet), _rows(formula_sheet) if formula_sheet else None
    number = 0
    while True:
        with _reporting_damage(file_name):
            row = next(rows, None)
            if row is None:
                return
            cells = [_text(cell) for cell in row]
            for position, formula in enumerate(next(formula_rows) if formula_rows else ()):
                if formula.data_type == "f" and not cells[position] and row[position].data_type == "n":
                    cells[position] = UncomputedCell(formula.value)
        number += 1
        yield number, cells


def _unmerged(records: Iterator[Record], merges: list[Merge]) -> Iterator[Record]:
    """A merged cell's text shows in every row and column that it covers."""
    starting = defaultdict(list)
    for merge in merges:
        starting[merge.top].append(merge)
    covering: list[tuple[Merge, str]] = []
    for number, cells in records:
        covering = [each for each in covering if each[0].bottom >= number]
        for merge in starting.get(number, ()):
            text = cells[merge.left - 1] if merge.left <= len(cells) else ""
            if merge.right > merge.left and text and not covering and sum(map(bool, cells)) == 1:
                cells[merge.left - 1] = Heading(text)
            elif text and merge.right <= limits.COLUMNS and len(covering) < limits.COLUMNS:
                covering.append((merge, text))
        if any(cells):  # an empty row stays one, whatever reaches into it
            for merge, text in covering:
                cells += [""] * (merge.right - len(cells))
                cells[merge.left - 1 : merge.right] = [text] * (merge.right - merge.left + 1)
        yield number, cells


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, str):
        return unguard(unify_line_endings(_ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), value)))
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return shown_moment(value, cell.number_format)
    return shown_number(value, cell.number_format or "General")
