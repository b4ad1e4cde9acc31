"""`read_table`: a file is read as a grid, its columns are mapped to roles, and its cells are checked."""

from collections.abc import Callable, Sequence
from itertools import chain, zip_longest
from pathlib import Path

from translation.common.tabular import cells
from translation.common.tabular.faults import Faults, quote
from translation.common.tabular.formats import opened, read_grid
from translation.common.tabular.grid import Grid
from translation.common.tabular.header_row import IsData, find_header
from translation.common.tabular.headers import Headers, OtherRole
from translation.common.tabular.mapping import ColumnMapping, check_mapping, map_columns
from translation.common.tabular.roles import IGNORED, UNUSED, Role
from translation.common.tabular.source import Source
from translation.common.tabular.table import Column, Row, Table

Guess = Callable[[ColumnMapping], None]


def read_table(
    source: Source | Grid | str | Path,
    columns: Sequence[Column] = (),
    *,
    lines_as: str = "",
    other_role: OtherRole | None = None,
    is_data: IsData | None = None,
    guess: Guess | None = None,
    keep_unused: bool = False,
    defer_faults: bool = False,
) -> Table:
    """The rows of a file in any format of `docs/formats.md`.

    Without `columns`, every column is read verbatim, under its `header_key`. `other_role` may claim a
    header that is none of `columns`, and `guess` may go by the cells. The lines of plain text fill the
    column `lines_as`. A caller with checks of its own defers the faults, adds to `table.faults`, and
    raises them all together.
    """
    grid = source if isinstance(source, Grid) else None
    file = source.source if isinstance(source, Grid) else opened(source)
    known = Headers(columns, other_role, file.columns)
    grid = grid or read_grid(file, known, lines_as)
    header = find_header(grid, known, is_data)
    mapping = map_columns(grid, known, header, list(chain(header.body, grid.rest)))
    if grid.lines and not mapping.has_header:
        mapping.guess(0, Role(lines_as))
    if file.on_mapped:
        file.on_mapped(mapping)
    if guess:
        guess(mapping)
    check_mapping(mapping)
    table = Table(mapping, [], Faults(grid.source.name))
    if not keep_unused:
        _name_unused(table)
    _fill(table, keep_unused)
    if not defer_faults:
        table.faults.raise_if_any()
    return table


def _name_unused(table: Table) -> None:
    mapping = table.mapping
    unused = [position for position, role in enumerate(mapping.roles) if role == UNUSED]
    if mapping.has_header:
        names = [quote(mapping.headers[position]) for position in unused if mapping.headers[position]]
    else:
        names = [str(position + 1) for position in unused if mapping.cells(position)]
    if names:
        table.notices.append(f"Ignored columns: {', '.join(names)}.")


def _fill(table: Table, keep_unused: bool) -> None:
    mapping, grid = table.mapping, table.mapping.grid
    header, width = mapping.headers, len(mapping.headers)
    used = [(position, mapping.known.column(role.name)) for position, role in mapping.in_order()]
    positions: dict[str, list[int]] = {}
    for position, role in mapping.in_order():
        positions.setdefault(str(role), []).append(position)
    unused = [position for position, role in enumerate(mapping.roles) if role in (UNUSED, IGNORED)]
    unnamed = [position for position in unused if not header[position] and mapping.has_header]
    skipped: dict[str, list[int]] = {}
    for number, row in mapping.body:
        if _repeats_header(row, header) and not grid.lines:
            continue  # files joined end to end
        if len(row) > width and any(map(str.strip, row[width:])):
            message = "There are more cells than headers. Put quotes round text that holds the separator."
            table.faults.add(message, number)
            continue
        if width > 1 and any(isinstance(cell, cells.Heading) for cell in row):
            skipped.setdefault("Headings merged across the table", []).append(number)
            continue
        row = row + [""] * (width - len(row))
        if unnamed and any(row[position].strip() for position in unnamed):
            unnamed = []
            table.notices.append(f"Cells with no header above them were ignored, first in row {number}.")
        for position, column in used:
            if row[position]:
                row[position] = _clean(row[position], column, table, number, position)
        has_others = any(row[position].strip() for position in unused if header[position])
        if grid.lines or any(row[position] for position, _ in used) or (has_others and keep_unused):
            table.rows.append(Row(number, row, positions))
        elif has_others:
            skipped.setdefault("Rows with text in ignored columns alone", []).append(number)
    for what, numbers in skipped.items():
        table.notices.append(f"{what} were skipped: {len(numbers):,}, first in row {numbers[0]}.")


def _repeats_header(row: list[str], header: list[str]) -> bool:
    if row[0].strip('\ufeff" ') != header[0] or not any(header):
        return False
    return all(cell.strip() == name for cell, name in zip_longest(row[1:], header[1:], fillvalue=""))


def _clean(cell: str, column: Column, table: Table, number: int, position: int) -> str:
    problem = (
        cells.damage(cell)
        or (not column.verbatim and cells.spreadsheet_damage(cell))
        or (column.identifier and cells.id_damage(cell))
        or (column.script and cells.script_damage(cell))
    )
    if problem:
        table.faults.add(problem, number, table.header(position))
    if isinstance(cell, cells.ShownCell) and (column.exact or column.identifier):
        # 1.10 as an id is not 1.1, but 1,000 is 1000.
        cell = cell if column.identifier and cells.is_plain_decimal(cell, cell.exact) else cell.exact
    if table.mapping.keeps_texts and column.marked:
        return cell
    text = cells.normalize(cell if column.verbatim else cells.trim(cell))
    return cells.restore_id(text) if column.identifier else text
