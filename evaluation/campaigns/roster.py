"""A class list: names, and whatever other columns the instructor needs back with the marks."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from evaluation.models import Rater
from translation.common.tabular import (
    Column,
    ColumnMapping,
    FileError,
    Role,
    Source,
    Table,
    read_lines,
    read_table,
)
from translation.common.tabular.roles import IGNORED

MAX_COLUMNS = 40
MAX_DETAIL_LENGTH = 500
NAME_PARTS = ("first_name", "last_name")
COLUMNS = (
    Column(
        "name",
        (
            *("full_name", "student_name", "name_with_initials", "name_in_full", "name_of_student"),
            *("name_of_the_student", "rater_name", "names", "student", "rater", "participant", "නම"),
        ),
        required=True,
        unless=NAME_PARTS,
        script=True,
    ),
    Column("first_name", ("given_name", "forename"), script=True),
    Column("last_name", ("surname", "family_name"), script=True),
    # Every other column is kept too. These headers only help to tell a table from a plain list.
    Column(
        "detail",
        (
            *("email", "email_address", "index", "index_no", "index_number", "id", "id_number", "student_id"),
            *("student_number", "reg_no", "registration_number", "username", "group"),
        ),
        numbered=True,
    ),
)
_CODE = re.compile(r"[\d@]")  # as in an index number or an email address


class Roster(NamedTuple):
    names: Sequence[str] = ()
    columns: Sequence[str] = ()  # the other columns' headers
    details: Sequence[Sequence[str]] = ()  # their cells, a row for each name

    def raters(self) -> list[Rater]:
        """Not yet saved."""
        rows = self.details or [[""] * len(self.columns)] * len(self.names)
        return [
            Rater(name=name, details=dict(zip(self.columns, row, strict=True)))
            for name, row in zip(self.names, rows, strict=True)
        ]


class _PlainList(Exception):
    def __init__(self, mapping: ColumnMapping) -> None:
        self.mapping = mapping


def read_roster(source: Source, notices: list[str] | None = None) -> Roster:
    """A table with a name column, or a plain list, in which all that a line holds is the name."""
    try:
        table = read_table(source, COLUMNS, lines_as="name", guess=_notice_plain_list, keep_unused=True)
    except _PlainList as plain:
        grid = plain.mapping.grid
        if grid.lines or grid.is_delimited:
            lines = read_lines(replace(source, on_mapped=None))
        else:
            lines = [
                " ".join(cells) for cells in (plain.mapping.headers, *(row for _, row in plain.mapping.body))
            ]
        roster = Roster([name for line in lines if (name := _tidy(line))])
    else:
        roster = _from_table(table)
        if notices is not None:
            notices += table.notices
    if not roster.names:
        raise FileError(f"{source.name} has no names.")
    return roster


def is_table(mapping: ColumnMapping) -> bool:
    """A header that nothing knows still shows itself above a column of numbers or addresses."""
    if mapping.chosen or mapping.grid.source.header_row:
        return True
    if not mapping.has_header:
        return False
    if mapping.positions(*(column.name for column in COLUMNS)):
        return True
    return len(mapping.headers) > 1 and any(
        header and not _CODE.search(header) and (cells := mapping.cells(n)) and all(map(_CODE.search, cells))
        for n, header in enumerate(mapping.headers)
    )


def _notice_plain_list(mapping: ColumnMapping) -> None:
    if not is_table(mapping):
        raise _PlainList(mapping)
    if mapping.grid.lines:
        mapping.guess(0, Role("name"))


def _from_table(table: Table) -> Roster:
    mapping = table.mapping
    kept = [
        position
        for position, role in enumerate(mapping.roles)
        if role.name not in ("name", IGNORED.name) and (mapping.headers[position] or mapping.cells(position))
    ]
    if len(kept) > MAX_COLUMNS:
        raise FileError(f"{table.name} has {len(kept)} columns beside the name. It can have {MAX_COLUMNS}.")
    columns: list[str] = []
    for position in kept:
        header = _tidy(mapping.headers[position])
        columns.append(header if header and header not in columns else f"{header or 'column'} {position + 1}")
    names, details = [], []
    for row in table:
        names.append(_tidy(row["name"] or " ".join(row[part] for part in NAME_PARTS)))
        details.append([_tidy(row.cells[position]) for position in kept])
        if not names[-1]:
            table.fault(row, "name", "The name is empty. Fill it in, or remove the row.")
        if any(len(cell) > MAX_DETAIL_LENGTH or "\0" in cell for cell in details[-1]):
            table.faults.add(f"A cell is damaged, or longer than {MAX_DETAIL_LENGTH} characters.", row.number)
    table.faults.raise_if_any()
    return Roster(_told_apart(names, details, table.notices), columns, details)


def _told_apart(names: list[str], details: list[list[str]], notices: list[str]) -> list[str]:
    """Classmates may share a name. Each gets the cell that differs between them, such as an index number."""
    rows = defaultdict(list)
    for row, name in enumerate(names):
        rows[name.casefold()].append(row)
    apart = list(names)
    for same in (own for own in rows.values() if len(own) > 1):
        differing = [
            cells
            for cells in zip(*(details[row] for row in same), strict=True)
            if all(cells) and len(set(cells)) == len(cells)
        ]
        # A running number would tell apart one person who is listed twice.
        differing = [cells for cells in differing if not all(c.isdecimal() and len(c) < 4 for c in cells)]
        if differing:
            for row, cell in zip(same, differing[0], strict=True):
                apart[row] = f"{names[row]} ({cell})"
            notices.append(f"Raters who share a name are called {' and '.join(apart[row] for row in same)}.")
    return apart


def _tidy(text: str) -> str:
    return " ".join(text.split())
