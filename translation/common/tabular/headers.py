"""Matching headers to the columns that an import knows."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from translation.common.tabular.roles import Choice, Role
from translation.common.tabular.table import Column, header_key

_REMARK = re.compile(r"\s*[(\[][^()\[\]]*[)\]]\s*$")  # Adequacy (1-5)
_NUMBERED = re.compile(r"(.+?)(\d{1,3})")
_NESTED = re.compile(r"(\w+)\.(?:\w+\.)*(\w+)")  # from JSON: scores.adequacy, output.text
_AFTER_ALL_NAMES = 100

OtherRole = Callable[[str], Role | None]


class Match(NamedTuple):
    role: Role
    number: int = 1  # 2 for reference2
    preference: int = 0  # how far down the column's names the header is


class Headers:
    """With no columns, every header is a column, named by its key."""

    def __init__(
        self, columns: Sequence[Column], other_role: OtherRole | None = None, choices: Iterable[Choice] = ()
    ) -> None:
        self.columns = columns
        self._other_role = other_role
        self._chosen = {
            header_key(key) for key, _ in choices if isinstance(key, str) and not key.isdecimal()
        } - {"", "line"}
        self._by_key = {
            header_key(name): (column, preference)
            for column in columns
            for preference, name in enumerate((column.name, *column.aliases))
        }

    def column(self, name: str) -> Column:
        found = self._by_key.get(header_key(name))
        return found[0] if found else Column(name, verbatim=True)

    def match(self, header: str) -> Match | None:
        key = header_key(header)
        if not self.columns:
            return Match(Role(key)) if key else None
        if found := self._by_name(key):
            return found
        if self._other_role and (other := self._other_role(header)):
            return Match(other)
        if nested := _NESTED.fullmatch(header):
            found = self.match(nested[1] if nested[2] in ("text", "content", "value") else nested[2])
            return found and found._replace(preference=found.preference + _AFTER_ALL_NAMES)
        return self._by_name(header_key(_REMARK.sub("", header[:200])))

    def _by_name(self, key: str) -> Match | None:
        if found := self._by_key.get(key):
            return Match(Role(found[0].name), 1, found[1])
        numbered = _NUMBERED.fullmatch(key)
        if numbered and (found := self._by_key.get(numbered[1])) and found[0].numbered:
            return Match(Role(found[0].name), int(numbered[2]), found[1])
        return None

    def lacking(self, found: set[str]) -> list[Column]:
        return [c for c in self.columns if c.required and found.isdisjoint((c.name, *c.unless))]

    def score(self, cells: Sequence[str]) -> tuple[bool, int]:
        """How much a row looks like the header: whether it has every required column, and how many in all."""
        found = {match.role for cell in cells if cell and (match := self.match(cell))}
        if not self.columns:
            return bool(found), min(len(found), 2)  # the first row that is not a one-cell title
        if self._chosen:  # the user has named some of its cells
            named = len(self._chosen.intersection(map(header_key, cells)))
            return bool(named), named + len(found)
        return bool(found) and not self.lacking({role.name for role in found}), len(found)
