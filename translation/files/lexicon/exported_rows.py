"""Rows that this site exported. Only the cells that were edited in the file are stored."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from translation.common.tabular import Row, Table
from translation.common.tabular.cells import same_text
from translation.corpus import versions
from translation.corpus.models import Lexeme
from translation.files.imports.history import History
from translation.files.lexicon.cells import cell, read_cells
from translation.files.lexicon.identity import version_of
from translation.files.lexicon.plan import Plan
from translation.files.lexicon.rows import LexemeRow, row_of_version

_OVERRULE = "To store the file's row all the same, empty its version cell."


@dataclass
class ExportedRows:
    table: Table
    plan: Plan
    history: History
    kept_newer: int = 0  # rows that were not edited, and whose lexemes have changed or gone

    def take(self, rows: Mapping[int, Sequence[Row]]) -> list[Row]:
        """Plan the rows, given by primary key. Returns those that turn out to be new lexemes."""
        stored = self.plan.stored
        self._fields = [field for field in LexemeRow._fields if self.table.has(field)]
        moved_on = [
            pk
            for pk, own in rows.items()
            if pk not in stored or any(row["version"] != version_of(stored[pk]) for row in own)
        ]
        self._versions: dict[int, list[Any]] = defaultdict(list)
        for version in versions.versions(Lexeme).filter(id__in=moved_on):
            self._versions[version.id].append(version)
        once_held = set(Lexeme.history.filter(id__in=moved_on).values_list("id", flat=True))
        new: list[Row] = []
        for pk, own in rows.items():
            if pk in stored or (pk in once_held and own[0]["version"]):
                new += self._take_one(pk, own)
            else:
                new += own
        return new

    def _take_one(self, pk: int, rows: Sequence[Row]) -> list[Row]:
        """A row that was copied to start another lexeme still has the first one's id."""
        base, later = self._base(pk, rows[0]["version"])
        known = base or self.plan.stored.get(pk) or LexemeRow("", "", "")
        read = [(row, self._edited(row, known)) for row in rows]
        same = read if len(read) == 1 else [(row, new) for row, new in read if new.key == known.key]
        if not same or any(new != same[0][1] for _, new in same):
            numbers = " and ".join(str(row.number) for row in rows[:5])
            self.table.fault(rows[-1], "id", f"Rows {numbers} have one id. Keep it in one of them.")
            return []
        row, new = same[0]
        self._merge(pk, row, new, base, later)
        return [other for other, _ in read if all(other is not each for each, _ in same)]

    def _base(self, pk: int, version: str) -> tuple[LexemeRow | None, list[Any]]:
        """The lexeme as it was exported, and its versions since."""
        stored = self.plan.stored.get(pk)
        if stored and version in ("", version_of(stored)):
            return stored, []
        for place, record in enumerate(self._versions[pk]):
            if version_of(row := row_of_version(record)) == version:
                return row, self._versions[pk][:place]
        return None, []

    def _edited(self, row: Row, base: LexemeRow) -> LexemeRow:
        """A cell that was left alone is not checked, so an old mistake does not stop the import."""
        fields = [field for field in self._fields if not same_text(cell(row, field), getattr(base, field))]
        return read_cells(self.table, row, fields, base)

    def _merge(self, pk: int, row: Row, new: LexemeRow, base: LexemeRow | None, later: list[Any]) -> None:
        plan, stored = self.plan, self.plan.stored.get(pk)
        if new in (base, stored) or (base is None and version_of(new) == row["version"]):
            plan.skip(new)
            self.kept_newer += new != stored
        elif stored is None:
            plan.conflict(row.number, new, None, f"It was deleted after the export{_by(later)}. {_OVERRULE}")
        elif base is None:
            plan.conflict(row.number, new, stored, f"It was changed after the export. {_OVERRULE}")
        else:
            edits = {field: text for field, text in new._asdict().items() if text != getattr(base, field)}
            merged = stored._replace(**edits)
            both = [f for f, text in edits.items() if getattr(stored, f) not in (text, getattr(base, f))]
            if both and not are_own_imports(later, self.history):
                why = f"Its {' and '.join(both)} changed after the export{_by(later)}. {_OVERRULE}"
                plan.conflict(row.number, merged, stored, why)
            elif plan.by_key.get(merged.key, pk) != pk:
                plan.conflict(row.number, merged, stored, f"The lexicon has {merged.label} already.")
            else:
                plan.change(pk, merged)


def are_own_imports(records: Sequence[Any], history: History) -> bool:
    """Someone who imports a file, edits it further and imports it again is not in conflict with anyone."""
    own = (history.user.pk, history.reason[:100]) if history.user else None
    return bool(records) and all(
        (each.history_user_id, each.history_change_reason) == own for each in records
    )


def _by(later: Sequence[Any]) -> str:
    return f", by {later[0].history_user}" if later and later[0].history_user_id else ""
