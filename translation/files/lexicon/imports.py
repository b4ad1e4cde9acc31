"""Importing lexemes. A headword and a part of speech identify one; a row without the latter is a gloss."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from translation.common.import_result import ImportResult, counted
from translation.common.progress import Progress
from translation.common.tabular import Source, Table, quote, read_table
from translation.corpus.models import Lexeme, LexiconRevision, Sense
from translation.corpus.models.lexicon import SENSE_FIELDS
from translation.corpus.versions import unchanged
from translation.files.imports.storing import (
    SHIPPED,
    History,
    all_or_nothing,
    checked_rows,
    insert,
    overwrite,
    replace_parts,
    tracked,
)
from translation.files.lexicon.rows import (
    COLUMNS,
    LEXEME_FIELDS,
    SENSE_COLUMNS,
    LexemeRow,
    read_lexeme,
    stored_lexemes,
)

Key = tuple[str, str]
Change = tuple[int | None, LexemeRow]  # the primary key, where the lexeme is stored already


def import_lexicon(
    source: Source, *, dry_run: bool = False, user: Any = None, progress: Progress | None = None
) -> ImportResult:
    """Add the file's lexemes and update those that exist. A gloss never changes a curated lexeme."""
    table = read_table(source, COLUMNS, defer_faults=True)
    result = ImportResult.of(table, "Lexemes")
    rows = _read(table, progress)
    absent = [field for field in LEXEME_FIELDS if not table.has(field) and field != "origin"]
    with all_or_nothing(dry_run):
        stored = {row.key: (pk, row) for pk, row in stored_lexemes()}
        changes = _changes(rows.values(), stored, absent, result)
        curated = {row.sinhala for _, row in stored.values() if not _is_gloss(row)}
        if outranked := sum(_is_gloss(row) and row.sinhala in curated for row in rows.values()):
            result.notices.append(
                f"Curated lexemes stay as they are, and rank above {counted(outranked, 'headword')} of this "
                "file. To change a curated lexeme, give its part of speech."
            )
        if not dry_run:
            _store(changes, History(f"Imported from {source.name}", user), progress)
    return result


def load_shipped_lexicon(paths: Iterable[Path]) -> ImportResult:
    """Add and update shipped lexemes, except any that a user has made, edited, renamed or deleted."""
    rows: dict[Key, LexemeRow] = {}
    for path in paths:
        for key, row in _read(read_table(path, COLUMNS, defer_faults=True), None).items():
            rows.setdefault(key, row)
    result = ImportResult("Lexemes")
    with all_or_nothing(dry_run=False):
        stored = {row.key: (pk, row) for pk, row in stored_lexemes()}
        users_own = _keys_that_users_touched(stored)
        changes = _changes([row for key, row in rows.items() if key not in users_own], stored, [], result)
        _store(changes, History(SHIPPED), None)
    result.skipped = len(rows) - len(changes)
    return result


def _keys_that_users_touched(stored: dict[Key, tuple[int, LexemeRow]]) -> set[Key]:
    untouched = unchanged(Lexeme, SHIPPED)
    ever_held = set(Lexeme.history.values_list("sinhala", "pos")) | stored.keys()
    return ever_held - {key for key, (pk, _) in stored.items() if pk in untouched}


def _is_gloss(row: LexemeRow) -> bool:
    return row.origin == Lexeme.Origin.DICTIONARY


def _read(table: Table, progress: Progress | None) -> dict[Key, LexemeRow]:
    rows: dict[Key, LexemeRow] = {}
    first_rows: dict[Key, int] = {}
    more_senses: dict[Key, list[str]] = defaultdict(list)
    for row in checked_rows(table, progress):
        lexeme = read_lexeme(table, row)
        first = rows.setdefault(lexeme.key, lexeme)
        number = first_rows.setdefault(lexeme.key, row.number)
        if first._replace(english="") != lexeme._replace(english=""):
            message = f"{quote(lexeme.sinhala)} is in row {number} too, with other details. Keep one row."
            table.fault(row, "sinhala", message)
        elif first != lexeme:  # a dictionary may give each sense a row
            more_senses[lexeme.key] += lexeme.english.split(" | ")
    table.faults.raise_if_any()
    for key, senses in more_senses.items():
        merged = dict.fromkeys(rows[key].english.split(" | ") + senses)
        rows[key] = rows[key]._replace(english=" | ".join(merged))
    if repeats := len(table) - len(rows):
        table.notices.append(
            f"{counted(repeats, 'row')} with a repeated headword joined the first row's senses."
        )
    return rows


def _changes(
    rows: Iterable[LexemeRow],
    stored: dict[Key, tuple[int, LexemeRow]],
    absent: list[str],
    result: ImportResult,
) -> list[Change]:
    changes: list[Change] = []
    for row in rows:
        label = f"{row.sinhala} {row.pos}".strip()
        if row.key not in stored:
            result.count("added", label, row.english)
            changes.append((None, row))
            continue
        pk, old = stored[row.key]
        new = row._replace(**{field: getattr(old, field) for field in absent})
        if new == old or (_is_gloss(new) and not _is_gloss(old)):
            result.count("skipped", label, row.english)
            continue
        fields = [field for field in LexemeRow._fields if getattr(new, field) != getattr(old, field)]
        after, before = ("; ".join(f"{f}: {getattr(side, f)}" for f in fields) for side in (new, old))
        result.count("changed", label, after, before)
        changes.append((pk, new))
    return changes


def _store(changes: Sequence[Change], history: History, progress: Progress | None) -> None:
    for batch in tracked(changes, progress, 1):
        _add([row for pk, row in batch if pk is None], history)
        _update({pk: row for pk, row in batch if pk is not None}, history)


def _add(rows: list[LexemeRow], history: History) -> None:
    if not rows:
        return
    insert(Lexeme, LEXEME_FIELDS, [row.lexeme_values() for row in rows])
    named = Lexeme.objects.filter(sinhala__in=[row.sinhala for row in rows])
    pks = {(sinhala, pos): pk for pk, sinhala, pos in named.values_list("pk", "sinhala", "pos")}
    insert(Sense, SENSE_COLUMNS, [sense for row in rows for sense in row.sense_values(pks[row.key])])
    LexiconRevision.bump()
    if history.reason == SHIPPED:  # any other lexeme gets its first version when it first changes
        history.record(Lexeme.objects.filter(pk__in=[pks[row.key] for row in rows]))


def _update(rows: dict[int, LexemeRow], history: History) -> None:
    stored = defaultdict(list)
    for lexeme, sense in Sense.objects.filter(lexeme__in=rows).values_list("lexeme", "pk"):
        stored[lexeme].append(sense)
    lexemes, senses = [], []
    for pk, row in rows.items():
        lexemes.append(Lexeme(pk=pk, **dict(zip(LEXEME_FIELDS, row.lexeme_values(), strict=True))))
        new = [Sense(**dict(zip(SENSE_COLUMNS, values, strict=True))) for values in row.sense_values(pk)]
        senses.append((stored[pk], new))
    with history.changing(Lexeme.objects.filter(pk__in=rows)):
        replace_parts(Sense, senses, ["rank", *SENSE_FIELDS])
        overwrite(Lexeme, lexemes, LEXEME_FIELDS)
