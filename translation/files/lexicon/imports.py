"""Importing lexemes from a user's file, and loading the shipped ones."""

from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from translation.common.import_result import ImportResult, counted
from translation.common.progress import Progress
from translation.common.tabular import Row, Source, Table, read_table
from translation.common.tabular.table import checked_rows
from translation.corpus import versions
from translation.corpus.deleting import remove
from translation.corpus.models import Lexeme, LexiconRevision
from translation.corpus.steps import in_steps
from translation.files.bulk import all_or_nothing
from translation.files.imports.history import SHIPPED, History
from translation.files.lexicon.cells import COLUMNS
from translation.files.lexicon.exported_rows import ExportedRows, are_own_imports
from translation.files.lexicon.identity import ID, site_mark
from translation.files.lexicon.listed_rows import read_listed, updated
from translation.files.lexicon.plan import Plan
from translation.files.lexicon.rows import Key, LexemeRow
from translation.files.lexicon.storing import store


def import_lexicon(
    source: Source, *, dry_run: bool = False, user: Any = None, progress: Progress | None = None
) -> ImportResult:
    """Add the file's lexemes and update those that exist. A row in conflict is reported and left out."""
    table = read_table(source, COLUMNS, defer_faults=True)
    history = History(f"Imported from {source.name}", user)
    exported, listed = _by_id(table, progress)
    revision = LexiconRevision.read()
    plan = _plan(table, exported, listed, history)
    if dry_run:
        return plan.result
    with all_or_nothing(dry_run=False):
        list(Lexeme.objects.filter(pk__in=list(plan.changed)).select_for_update().values("pk"))
        if LexiconRevision.read() != revision:
            plan = _plan(table, exported, listed, history)
        store(plan, history, bool(exported), progress)
    return plan.result


def _by_id(table: Table, progress: Progress | None) -> tuple[dict[int, list[Row]], list[Row]]:
    """The rows that this site exported, by primary key, and the others."""
    exported, listed, mark = defaultdict(list), [], site_mark()
    for row in checked_rows(table, progress):
        found = ID.fullmatch(row["id"].lower())
        if found and found[1] == mark:
            exported[int(found[2])].append(row)
        else:
            listed.append(row)
    if exported and not table.has("version"):
        table.notices.append(
            "The file has no version column, so its rows replace any edits since the export."
        )
    if any(row["id"] for row in listed):
        table.notices.append(
            "Ids that this site did not export were ignored: those rows go by their headwords."
        )
    return exported, listed


def _plan(table: Table, exported: dict[int, list[Row]], listed: list[Row], history: History) -> Plan:
    plan = Plan(ImportResult.of(table, "Lexemes"))
    plan.result.notices, plan.result.list_all = list(table.notices), True
    notices, known = plan.result.notices, ExportedRows(table, plan, history)
    rows = read_listed(table, [*known.take(exported), *listed], notices)
    table.faults.raise_if_any()
    for number, row in rows.values():
        if (pk := plan.by_key.get(row.key)) is None:
            plan.add(row)
            continue
        old = plan.changed.get(pk, plan.stored[pk])
        if (new := updated(old, row, table)) == old:
            plan.skip(row)
        elif exported and (
            pk in exported or not are_own_imports(list(versions.versions(Lexeme).filter(id=pk)), history)
        ):
            plan.conflict(number, new, old, "It is a new row, but the lexicon has this word already.")
        else:
            plan.change(pk, new)
    if known.kept_newer:
        notices.append(
            f"Changes made on the site since the export are kept: {counted(known.kept_newer, 'lexeme')}."
        )
    curated = {row.sinhala for row in plan.stored.values() if not row.is_gloss}
    if outranked := sum(row.is_gloss and row.sinhala in curated for _, row in rows.values()):
        notices.append(
            f"Curated lexemes stay as they are, and rank above {counted(outranked, 'headword')} of this "
            "file. To change a curated lexeme, give its part of speech."
        )
    return plan


def load_shipped_lexicon(paths: Iterable[Path]) -> ImportResult:
    """Add, update and withdraw shipped lexemes, except any that a user has made, edited or deleted."""
    shipped: dict[Key, LexemeRow] = {}
    for path in paths:
        table = read_table(path, COLUMNS, defer_faults=True)
        for key, (_, row) in read_listed(table, table, []).items():
            shipped.setdefault(key, row)
        table.faults.raise_if_any()
    with all_or_nothing(dry_run=False):
        plan = Plan(ImportResult("Lexemes", list_changes=False))
        untouched = {plan.stored[pk].key: pk for pk in versions.unchanged(Lexeme, SHIPPED)}
        users_own = (
            set(Lexeme.history.values_list("sinhala", "pos")) | plan.by_key.keys()
        ) - untouched.keys()
        once_shipped = set(Lexeme.history.filter(history_change_reason=SHIPPED).values_list("sinhala", "pos"))
        # A release that changes the part of speech of a word that a user deleted must not bring it back.
        reclassed = {sinhala for sinhala, _ in (once_shipped & users_own) - shipped.keys()}
        for key, row in shipped.items():
            if key in untouched:
                plan.change(untouched[key], row)
            elif key in users_own or row.sinhala in reclassed:
                plan.skip(row)
            else:
                plan.add(row)
        _withdraw([pk for key, pk in untouched.items() if key not in shipped])
        store(plan, History(SHIPPED), record_additions=True)
    return plan.result


def _withdraw(pks: list[int]) -> None:
    """With their history, so that a later release can ship them again."""
    for step in in_steps(Lexeme.objects.filter(pk__in=pks)):
        Lexeme.history.filter(id__in=step.values("pk")).delete()
        remove(step)
        LexiconRevision.bump()
