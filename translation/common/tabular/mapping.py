"""Each column's role: guessed from the headers, then from the cells, and always the user's to change."""

import shlex
from collections.abc import Iterator
from dataclasses import dataclass, field

from translation.common.tabular.faults import FileError, quote
from translation.common.tabular.grid import Grid
from translation.common.tabular.header_row import Header, header_signature
from translation.common.tabular.headers import Headers
from translation.common.tabular.roles import IGNORED, UNUSED, Choice, Role
from translation.common.tabular.table import Record, header_key

_LAST = 1000  # a numbered column with no number of its own comes after the others


@dataclass
class ColumnMapping:
    grid: Grid
    known: Headers
    header_row: int | None
    headers: list[str]  # one for each column, empty where it has none
    body: list[Record]
    roles: list[Role]
    chosen: set[int] = field(default_factory=set)  # by the user, so that no guess changes them
    keeps_texts: bool = False  # error spans count their characters, so none may be trimmed or composed
    rivals: dict[int, Role] = field(default_factory=dict)  # what a header would be, but for a better one

    @property
    def has_header(self) -> bool:
        return any(self.headers)

    @property
    def signature(self) -> str:
        return header_signature(self.headers) if self.has_header else ""

    def label(self, position: int) -> str:
        """What the user calls the column."""
        if self.grid.lines and not self.has_header:
            return "line"
        return self.headers[position] or str(position + 1)

    def cells(self, position: int) -> list[str]:
        """The filled ones."""
        return [cell for _, row in self.body if position < len(row) and (cell := row[position].strip())]

    def positions(self, *names: str) -> list[int]:
        return [position for position, role in enumerate(self.roles) if role.name in names]

    def unused(self) -> list[int]:
        """Those that a guess may still give a role."""
        return [n for n, role in enumerate(self.roles) if role == UNUSED and n not in self.chosen]

    def guess(self, position: int, role: Role) -> None:
        if position not in self.chosen:
            self.roles[position] = role

    def guess_by_name(self, name: str, *headers: str) -> None:
        """For headers that mean this only where no other column does. The first is the likeliest."""
        keys = {header_key(self.headers[position]): position for position in reversed(self.unused())}
        found = [keys[key] for key in map(header_key, headers) if key in keys]
        if found and not self.positions(name):
            self.guess(found[0], Role(name))

    def option(self, position: int, role: Role | str) -> str:
        """The words that give a column this role on the command line."""
        label = self.label(position)
        is_clear = self.headers.count(label) <= 1 and "\n" not in label and len(label) < 60
        return f"--column {shlex.quote(f'{label if is_clear else position + 1}={role}')}"

    def in_order(self) -> Iterator[tuple[int, Role]]:
        """The columns in use, numbered ones in the order of their numbers."""

        def number(position: int) -> int:
            match = self.known.match(self.headers[position])
            return match.number if match and match.role.name == self.roles[position].name else _LAST

        used = [position for position, role in enumerate(self.roles) if role not in (UNUSED, IGNORED)]
        return ((position, self.roles[position]) for position in sorted(used, key=number))


def map_columns(grid: Grid, known: Headers, header: Header, body: list[Record]) -> ColumnMapping:
    """By the headers and the user's choices. Guesses from the cells come afterwards."""
    cells = [cell.strip() for cell in header.cells]
    if not (cells and grid.is_delimited):  # there, a cell past the header is a fault
        cells += [""] * (max((len(row) for _, row in body), default=1) - len(cells))
    mapping = ColumnMapping(grid, known, header.number, cells, body, [UNUSED] * len(cells))
    remembered = grid.source.remembered.get(mapping.signature, ())
    if remembered:
        grid.notices.append("The columns have the roles that you gave this header row last time.")
    for choice in (*remembered, *grid.source.columns):
        for position in _positions(mapping, choice):
            mapping.roles[position] = _checked_role(mapping, position, choice[1])
            mapping.chosen.add(position)
    _match_headers(mapping)
    return mapping


def _positions(mapping: ColumnMapping, choice: Choice) -> list[int]:
    key, name, width = choice[0], mapping.grid.source.name, len(mapping.headers)
    if isinstance(key, int):
        return [key] if key < width else []
    labels = list(map(mapping.label, range(width)))
    found = [n for n, header in enumerate(mapping.headers) if header == key]
    found = found or [n for n, label in enumerate(labels) if header_key(label) == header_key(key) != ""]
    if not found and key.isdecimal() and len(key) < 5 and 0 < int(key) <= width:
        return [int(key) - 1]
    if not found:
        raise FileError(f"{name} has no column {quote(key)}. It has {', '.join(map(quote, labels[:30]))}.")
    return found


def _checked_role(mapping: ColumnMapping, position: int, role: Role) -> Role:
    known = mapping.known
    if role == UNUSED or header_key(role.name) == IGNORED.name:
        return role if role == UNUSED else IGNORED
    match = known.match(role.name)
    if match is None:
        names = ", ".join([*(column.name for column in known.columns), IGNORED.name])
        raise FileError(f"{quote(role.name)} is not a role in this import. The roles are {names}.")
    column = known.column(match.role.name)
    if wrong := [key for key in role.qualifiers if key not in column.keys]:
        raise FileError(
            f'The column {quote(mapping.label(position))} cannot name a {wrong[0]}: a "{column.name}" column '
            f"takes {', '.join(column.keys) or 'no keys'}."
        )
    return match.role._replace(**role.qualifiers)


def _match_headers(mapping: ColumnMapping) -> None:
    known = mapping.known
    chosen = {mapping.roles[position] for position in mapping.chosen}
    matches = [
        (match, position)
        for position in mapping.unused()
        if mapping.headers[position] and (match := known.match(mapping.headers[position]))
    ]
    best: dict[tuple[Role, int], int] = {}
    for match, position in sorted(matches, key=lambda each: each[0][1:]):
        is_taken = match.role in chosen and not known.column(match.role.name).numbered
        if is_taken or best.setdefault((match.role, match.number), match.preference) < match.preference:
            mapping.rivals[position] = match.role
        else:
            mapping.roles[position] = match.role


def check_mapping(mapping: ColumnMapping) -> None:
    name, known = mapping.grid.source.name, mapping.known
    first: dict[Role, int] = {}
    for position, role in mapping.in_order():
        other = first.setdefault(role, position)
        if other != position and not known.column(role.name).numbered:
            raise FileError(
                f'{name} has two "{role}" columns, numbers {other + 1} and {position + 1}. '
                f"Remove one, or give it another role (--column {position + 1}=ignore)."
            )
    given = {name for role in first for name in (role.name, *role.qualifiers)}
    if lacking := known.lacking(given) or (known.columns[:1] if not first else ()):
        raise missing_columns(
            mapping,
            " and no ".join(f'"{c.name}" column' + _other_names(c.aliases, c.unless) for c in lacking),
            lacking[0].name,
        )


def _other_names(aliases: tuple[str, ...], stand_ins: tuple[str, ...]) -> str:
    names = [*aliases[:4], *stand_ins[:2]]
    return f" (or {', '.join(names)})" if names else ""


def missing_columns(mapping: ColumnMapping, what: str, role: str, option: str = "") -> FileError:
    """Says what the file has in place of `what`, and how to give a column that role."""
    if mapping.has_header or not mapping.body:
        place, cells = f"Row {mapping.header_row}" if mapping.header_row else "It", mapping.headers
    else:
        place, cells = f"It has no header; row {mapping.body[0][0]}", mapping.body[0][1]
    found = ", ".join(quote(cell) for cell in cells[:20] if cell.strip())
    option = option or f"--column {'HEADER' if mapping.has_header else 'NUMBER'}={role}"
    return FileError(
        f"{mapping.grid.source.name} has no {what}. {place} has {found}. "
        f"Say which column is which ({option})."
    )
