"""Rows with no id of this site. A headword and a part of speech identify each; one with none is a gloss."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from translation.common.import_result import counted
from translation.common.tabular import Row, Table, quote
from translation.common.tabular.cells import same_text
from translation.engine.types import notation
from translation.files.lexicon.cells import read_cells
from translation.files.lexicon.rows import Key, LexemeRow

_DETAILS = ("inflection", "animacy", "tags", "forms", "spellings")
_EMPTY = LexemeRow("", "", "")


def read_listed(table: Table, rows: Iterable[Row], notices: list[str]) -> dict[Key, tuple[int, LexemeRow]]:
    """Each lexeme with the number of its first row. A dictionary may give each sense a row."""
    found: dict[Key, tuple[int, LexemeRow]] = {}
    more_senses: dict[Key, list[str]] = defaultdict(list)
    fields, repeats = [field for field in LexemeRow._fields if table.has(field)], 0
    for row in rows:
        lexeme = read_cells(table, row, fields, _EMPTY)
        if not lexeme.sinhala:  # a fault
            continue
        repeats += lexeme.key in found
        number, first = found.setdefault(lexeme.key, (row.number, lexeme))
        if first._replace(english="") != lexeme._replace(english=""):
            message = f"{quote(lexeme.sinhala)} is in row {number} too, with other details. Keep one row."
            table.fault(row, "sinhala", message)
        elif first != lexeme:
            more_senses[lexeme.key] += lexeme.english.split(" | ")
    for key, senses in more_senses.items():
        number, first = found[key]
        merged = dict.fromkeys(first.english.split(" | ") + senses)
        found[key] = number, first._replace(english=" | ".join(merged))
    if repeats:
        notices.append(f"{counted(repeats, 'row')} with a repeated headword joined the first row's senses.")
    return found


def updated(old: LexemeRow, row: LexemeRow, table: Table) -> LexemeRow:
    """A table with every column replaces a lexeme. One with fewer is a word list, and takes nothing away."""
    if row.is_gloss and not old.is_gloss:
        return old
    is_whole = all(map(table.has, _DETAILS))
    edits = {
        field: text
        for field, text in row._asdict().items()
        if (text or (is_whole and table.has(field))) and not same_text(text, getattr(old, field))
    }
    if not (is_whole or old.is_gloss or "{" in row.english):
        edits["english"] = _with_stored_senses(row.english, old.english)
    elif old.english and not table.has("version"):
        edits["english"] = _with_stored_tags(row.english, old.english)
    return old._replace(**edits)


def _with_stored_senses(listed: str, stored: str) -> str:
    """The listed senses first, each with its options in the lexicon; then the lexicon's others."""
    known = notation.parse_senses(stored) if stored else ()
    senses = []
    for sense in notation.parse_senses(listed):
        senses += [each for each in known if each.english.casefold() == sense.english.casefold()] or [sense]
    return " | ".join(dict.fromkeys(notation.format_senses([sense]) for sense in (*senses, *known)))


def _with_stored_tags(listed: str, stored: str) -> str:
    """An export of sinmt 1.0.0 is older than the senses' tags, which the grammar needs."""
    senses = notation.parse_senses(listed)
    if any(sense.tags for sense in senses):
        return listed
    tags = {sense.english: sense.tags for sense in notation.parse_senses(stored)}
    return notation.format_senses(replace(each, tags=tags.get(each.english, each.tags)) for each in senses)
