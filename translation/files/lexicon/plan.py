"""What an import would store, and the account of it that the user sees."""

from dataclasses import dataclass, field

from translation.common.import_result import ImportResult
from translation.files.lexicon.rows import Key, LexemeRow, stored_lexemes


@dataclass
class Plan:
    result: ImportResult
    stored: dict[int, LexemeRow] = field(default_factory=lambda: dict(stored_lexemes()))
    added: list[LexemeRow] = field(default_factory=list)
    changed: dict[int, LexemeRow] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.by_key: dict[Key, int] = {row.key: pk for pk, row in self.stored.items()}  # after the changes

    def add(self, row: LexemeRow) -> None:
        self.added.append(row)
        self.result.count("added", row.label, row.english)

    def skip(self, row: LexemeRow) -> None:
        self.result.count("skipped", row.label, row.english)

    def change(self, pk: int, new: LexemeRow) -> None:
        old = self.stored[pk]
        if new == old:
            self.skip(new)
            return
        self.changed[pk] = new
        self.by_key[new.key] = self.by_key.pop(old.key)
        self.result.count("changed", old.label, _described(new, old), _described(old, new))

    def conflict(self, number: int, new: LexemeRow, old: LexemeRow | None, why: str) -> None:
        text = f"Row {number}: {why} The file has {_described(new, old) if old else new.english}"
        self.result.count("conflict", (old or new).label, text, _described(old, new) if old else "")


def _described(row: LexemeRow, other: LexemeRow) -> str:
    """The fields in which it differs from the other."""
    fields = zip(LexemeRow._fields, row, other, strict=True)
    return "; ".join(f"{name}: {text or '(empty)'}" for name, text, others in fields if text != others)
