"""What the reader returns: rows of text, under the names of the columns that were asked for."""

import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from types import MappingProxyType
from typing import TYPE_CHECKING

from translation.common.progress import Progress
from translation.common.tabular.faults import Faults, FileError
from translation.common.tabular.roles import IGNORED, UNUSED

if TYPE_CHECKING:
    from translation.common.tabular.mapping import ColumnMapping

# A row as a format yields it: its number as the user's program shows it, and its cells.
Record = tuple[int, list[str]]


@lru_cache(maxsize=1024)
def header_key(header: str) -> str:
    """The same for "System_Output", "system output" and "SystemOutput"."""
    text = unicodedata.normalize("NFKC", header[:200]).casefold()
    return "".join(letter for letter in text if unicodedata.category(letter)[0] in "LMN" or letter == "+")


@dataclass(frozen=True)
class Column:
    name: str
    aliases: tuple[str, ...] = ()
    required: bool = False
    unless: tuple[str, ...] = ()  # columns that can stand in for this required one
    numbered: bool = False  # reference2, reference3 ... belong to it too
    identifier: bool = False  # 7.0 is read as 7
    script: bool = False  # may hold Sinhala script, so ???? is damage
    verbatim: bool = False  # keeps the spaces round it
    exact: bool = False  # a workbook's number or date is taken as it is stored, not as it is shown
    marked: bool = False  # error spans may refer to its characters
    keys: tuple[str, ...] = ()  # the qualifiers that its role may have


class Row(Mapping[str, str]):
    """One row by column name. A column that the file lacks reads as empty."""

    __slots__ = ("cells", "given", "number", "positions")

    def __init__(
        self,
        number: int,
        cells: Sequence[str],
        positions: Mapping[str, list[int]],
        given: Mapping[str, str] = MappingProxyType({}),
    ) -> None:
        self.number = number
        self.cells = cells
        self.positions = positions
        self.given = given  # values that are not cells of the row, such as a system named in a header

    def __getitem__(self, name: str) -> str:
        if name in self.given:
            return self.given[name]
        positions = self.positions.get(name)
        return self.cells[positions[0]] if positions else ""

    def __contains__(self, name: object) -> bool:
        return name in self.positions or name in self.given

    def __iter__(self) -> Iterator[str]:
        return iter({**self.positions, **self.given})

    def __len__(self) -> int:
        return len({*self.positions, *self.given})

    def __bool__(self) -> bool:
        return True

    def all(self, name: str) -> list[str]:
        """The filled cells of a numbered column, in the order of their numbers."""
        return [self.cells[position] for position in self.positions.get(name, ()) if self.cells[position]]

    def with_values(self, **values: str) -> "Row":
        return Row(self.number, self.cells, self.positions, {**self.given, **values})


@dataclass
class Table:
    mapping: "ColumnMapping"
    rows: list[Row]
    faults: Faults

    def __post_init__(self) -> None:
        grid = self.mapping.grid
        self.name, self.format, self.notices = grid.source.name, grid.format, grid.notices
        self.has_header = self.mapping.has_header

    def __iter__(self) -> Iterator[Row]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)

    @property
    def columns(self) -> list[tuple[str, str]]:
        """Each header as written, with its role, which is empty if it has none."""
        return [
            (self.mapping.label(position), "" if role == IGNORED else str(role))
            for position, role in enumerate(self.mapping.roles)
            if role != UNUSED or self.mapping.headers[position]
        ]

    def has(self, name: str) -> bool:
        return bool(self.mapping.positions(name))

    def header(self, position: int) -> str:
        """As a fault names the column. Plain text has only the one."""
        return "" if self.mapping.grid.lines and not self.has_header else self.mapping.label(position)

    def unused_cells(self, row: Row) -> dict[str, str]:
        """By header, without the columns that the user set aside."""
        headers, roles = self.mapping.headers, self.mapping.roles
        return {h: row.cells[n].strip() for n, h in enumerate(headers) if h and roles[n] == UNUSED}

    def fault(self, row: Row, name: str, message: str) -> None:
        """Note a fault in a cell, under the header that the user sees."""
        positions = row.positions.get(name)
        self.faults.add(message, row.number, self.header(positions[0]) if positions else name)


def checked_rows(table: Table, progress: Progress | None) -> Iterator[Row]:
    """The rows, of which there must be some. Checking them fills the first half of the progress bar."""
    if not table.rows:
        table.faults.raise_if_any()
        raise FileError(f"{table.name} has no rows to import.")
    for number, row in enumerate(table.rows):
        if progress and number % 2000 == 0:
            progress(50 * number // len(table), 100)
        yield row
