"""What an import did, or would do: the same for a preview, a page and a command."""

from dataclasses import dataclass, field
from typing import Literal, Self

from translation.common.tabular import Table

Action = Literal["added", "changed", "skipped"]

_EXAMPLES = 10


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
    added: int = 0
    changed: int = 0
    skipped: int = 0
    adds_more: bool = False  # something besides what is counted, such as open assignments
    examples: list[Example] = field(default_factory=list)

    @classmethod
    def of(cls, table: Table, noun: str) -> Self:
        return cls(noun, table.format, table.columns, table.notices)

    def count(self, action: Action, subject: str, text: str, before: str = "") -> None:
        number = getattr(self, action) + 1
        setattr(self, action, number)
        if number <= _EXAMPLES:
            self.examples.append(Example(action, subject, text[:300], before[:300]))

    @property
    def stores_anything(self) -> bool:
        return bool(self.added or self.changed or self.adds_more)

    def __str__(self) -> str:
        return f"{self.noun}: {self.added:,} added, {self.changed:,} changed, {self.skipped:,} skipped."


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def listed(names: list[str], limit: int = 5) -> str:
    shown = names[:limit]
    return ", ".join(shown) + (f" and {len(names) - limit:,} more" if len(names) > limit else "")
