"""Finding the header row, and matching its cells to the columns that an import knows."""

import re
from collections.abc import Callable, Sequence

from translation.common.tabular.faults import FileError, quote
from translation.common.tabular.table import Column, Record, header_key

_REMARK = re.compile(r"\s*[(\[][^()\[\]]*[)\]]\s*$")  # Adequacy (1-5)
_NUMBERED = re.compile(r"(.+?)(\d{1,3})")

OtherColumn = Callable[[str], Column | None]


class Headers:
    """With no columns, every header is a column, named by its key."""

    def __init__(self, columns: Sequence[Column], other_column: OtherColumn | None = None) -> None:
        self.columns = columns
        self._other_column = other_column
        self._by_key = {
            header_key(name): (column, preference)
            for column in columns
            for preference, name in enumerate((column.name, *column.aliases))
        }

    def _match(self, header: str) -> tuple[Column, int, int] | None:
        """The column, the header's number (2 for reference2), and how far down its names it is."""
        key = header_key(header)
        if not self.columns:
            return (Column(key, verbatim=True), 1, 0) if key else None
        if found := self._by_name(key):
            return found
        if self._other_column and (other := self._other_column(header)):
            return other, 1, 0
        return self._by_name(header_key(_REMARK.sub("", header[:200])))

    def _by_name(self, key: str) -> tuple[Column, int, int] | None:
        if found := self._by_key.get(key):
            return found[0], 1, found[1]
        numbered = _NUMBERED.fullmatch(key)
        if numbered and (found := self._by_key.get(numbered[1])) and found[0].numbered:
            return found[0], int(numbered[2]), found[1]
        return None

    def _found(self, cells: Sequence[str]) -> set[str]:
        return {match[0].name for cell in cells if cell and (match := self._match(cell))}

    def _lacking(self, found: set[str]) -> list[Column]:
        return [c for c in self.columns if c.required and found.isdisjoint((c.name, *c.unless))]

    def score(self, cells: Sequence[str]) -> tuple[bool, int]:
        """How much a row looks like the header: whether it has every required column, and how many in all."""
        found = self._found(cells)
        if not self.columns:
            return bool(found), min(len(found), 2)  # the first row that is not a one-cell title
        return bool(found) and not self._lacking(found), len(found)

    def find(self, records: Sequence[Record]) -> int | None:
        """The index of the header among a file's first records."""
        scores = [self.score(cells) for _, cells in records]
        return scores.index(max(scores)) if scores and max(scores)[0] else None

    def not_found(self, file_name: str, records: Sequence[Record]) -> FileError:
        if not records:
            return FileError(f"{file_name} is empty.")
        number, cells = max(records, key=lambda record: self.score(record[1]))
        found = self._found(cells)
        lacking = self._lacking(found) or self.columns[:1]
        names = " and no ".join(
            f'"{c.name}" column' + (f" (or {', '.join(c.aliases)})" if c.aliases else "") for c in lacking
        )
        headers = ", ".join(quote(cell) for cell in cells[:12] if cell.strip())
        return FileError(f"{file_name} has no {names or 'header'}. Row {number} has {headers}.")

    def assign(self, file_name: str, header: Sequence[str]) -> dict[int, Column]:
        """The column at each position that has one, numbered ones in the order of their numbers."""
        matches = sorted(
            ((*match, position) for position, cell in enumerate(header) if (match := self._match(cell))),
            key=lambda match: match[1:],
        )
        taken: dict[tuple[str, int], tuple[int, int]] = {}
        assigned = {}
        for column, number, preference, position in matches:
            other_preference, other = taken.setdefault((column.name, number), (preference, position))
            if other == position or (column.numbered and preference == other_preference):
                assigned[position] = column
            elif preference == other_preference:
                raise FileError(
                    f'{file_name} has two "{column.name}" columns, numbers {other + 1} and {position + 1}. '
                    "Remove or rename one."
                )
        return assigned
