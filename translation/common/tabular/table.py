"""What the reader returns: rows of text, under the names of the columns that were asked for."""

import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache

from translation.common.progress import Progress
from translation.common.tabular.faults import Faults, FileError

# A row as a format yields it: its number as the user's program shows it, and its cells.
Record = tuple[int, list[str]]


@lru_cache(maxsize=1024)
def header_key(header: str) -> str:
    """The same for "System_Output", "system output" and "SystemOutput"."""
    text = unicodedata.normalize("NFKC", header[:200]).casefold()
    return "".join(letter for letter in text if unicodedata.category(letter)[0] in "LMN")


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


class Row(Mapping[str, str]):
    """One row by column name. A column that the file lacks reads as empty."""

    __slots__ = ("_cells", "_positions", "number")

    def __init__(self, number: int, cells: tuple[str, ...], positions: Mapping[str, list[int]]) -> None:
        self.number = number
        self._cells = cells
        self._positions = positions

    def __getitem__(self, name: str) -> str:
        positions = self._positions.get(name)
        return self._cells[positions[0]] if positions else ""

    def __contains__(self, name: object) -> bool:
        return name in self._positions

    def __iter__(self) -> Iterator[str]:
        return iter(self._positions)

    def __len__(self) -> int:
        return len(self._positions)

    def all(self, name: str) -> list[str]:
        """The filled cells of a numbered column, in the order of their numbers."""
        return [self._cells[position] for position in self._positions.get(name, ()) if self._cells[position]]


@dataclass
class Table:
    name: str
    format: str
    columns: list[tuple[str, str]]  # each header as written, with the column that it is ("" if ignored)
    rows: list[Row]
    faults: Faults
    notices: list[str] = field(default_factory=list)
    has_header: bool = True

    def __iter__(self) -> Iterator[Row]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)

    def has(self, name: str) -> bool:
        return any(name == understood for _, understood in self.columns)

    def fault(self, row: Row, name: str, message: str) -> None:
        """Note a fault in a cell, under the header that the user sees."""
        written = next((written for written, understood in self.columns if understood == name), name)
        self.faults.add(message, row.number, written)


def checked_rows(table: Table, progress: Progress | None) -> Iterator[Row]:
    """The rows, of which there must be some. Checking them fills the first half of the progress bar."""
    if not table.rows:
        table.faults.raise_if_any()
        raise FileError(f"{table.name} has no rows to import.")
    for number, row in enumerate(table.rows):
        if progress and number % 2000 == 0:
            progress(50 * number // len(table), 100)
        yield row
