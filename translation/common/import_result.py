"""What an import did, or would do: the same for a preview, a page and a command."""

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Literal, Self

from translation.common.tabular import Table

Action = Literal["added", "changed", "skipped", "conflict"]

_EXAMPLES = 10
_EXAMPLE_LENGTH = 2000


@dataclass
class Example:
    action: Action
    subject: str
    text: str
    before: str = ""


@dataclass
class ImportResult:
    noun: str
    format: str = ""
    columns: list[tuple[str, str]] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    holds: list[str] = field(default_factory=list)  # "3 systems (a, b, c)"
    replaces: list[str] = field(default_factory=list)  # "12 stored outputs of a"
    added: int = 0
    changed: int = 0
    skipped: int = 0
    conflict: int = 0  # not stored, since the stored value is newer than the file's
    adds_more: bool = False  # something besides what is counted, such as open assignments
    examples: list[Example] = field(default_factory=list)
    list_changes: bool = True  # every one of them, and not only the first
    list_all: bool = False  # every addition too

    @classmethod
    def of(cls, table: Table, noun: str, list_changes: bool = True) -> Self:
        return cls(noun, table.format, table.columns, table.notices, list_changes=list_changes)

    def count(self, action: Action, subject: str, text: str, before: str = "") -> None:
        number = getattr(self, action) + 1
        setattr(self, action, number)
        in_full = {"conflict": True, "changed": self.list_changes, "added": self.list_all, "skipped": False}
        if number <= _EXAMPLES or in_full[action]:
            self.examples.append(Example(action, subject, text[:_EXAMPLE_LENGTH], before[:_EXAMPLE_LENGTH]))

    def hold(self, noun: str, names: Collection[str], plural: str = "") -> None:
        if names:
            self.holds.append(f"{counted(len(names), noun, plural)} ({listed(sorted(names))})")

    @property
    def stores_anything(self) -> bool:
        return bool(self.added or self.changed or self.adds_more)

    def __str__(self) -> str:
        counts = f"{self.added:,} added, {self.changed:,} changed, {self.skipped:,} skipped"
        return f"{self.noun}: {counts}{f', {self.conflict:,} in conflict' if self.conflict else ''}."


def counted(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or f'{noun}s'}"


def listed(names: list[str], limit: int = 5) -> str:
    shown = names[:limit]
    return ", ".join(shown) + (f" and {len(names) - limit:,} more" if len(names) > limit else "")
