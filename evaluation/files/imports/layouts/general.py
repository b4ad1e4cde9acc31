"""The long, sheet and wide layouts: any table with a header."""

import re

from evaluation.files.imports.layouts.columns import COLUMNS, Known
from evaluation.files.imports.layouts.wide import guess_wide, score_like
from translation.common.tabular import ColumnMapping, Role, Table, header_key, read_table
from translation.common.tabular.contents import are_numbers, are_sentences, most
from translation.common.tabular.grid import Grid
from translation.common.tabular.mapping import missing_columns
from translation.common.tabular.roles import UNUSED
from translation.files.imports.checks import skip_totals
from translation.files.imports.guessing import (
    guess_likely_names,
    name_columns,
    prefer_sentence_ids,
    prefer_sentences,
)

_RATERS = (
    "annotator_id",
    "rater_name",
    "judge_id",
    "worker_id",
    "worker",
    "participant",
    "participant_id",
    "reviewer",
    "Bewerter",
)
_IDS = ("item_id", "sentence_number", "sentence_no", "sentence", "segment", "line", "Nr", "No")
_FORM_TIMES = ("Timestamp", "Completion time", "Zeitstempel", "Horodateur", "Marca temporal")
_RESPONDENT = re.compile(r"\b(name|e-?mail|student|index (no|number)|rater|user(name)?)\b", re.IGNORECASE)
_ASKS_SENTENCE = re.compile(r"\b(sentence|segment|item)\b", re.IGNORECASE)
_ASKS_SYSTEM = re.compile(r"\b(system|model|engine)\b", re.IGNORECASE)


def read(grid: Grid, known: Known) -> Table:
    table = read_table(
        grid,
        COLUMNS,
        other_role=known.score_role,
        guess=lambda mapping: _guess(mapping, known),
        defer_faults=True,
    )
    mapping = table.mapping
    if not mapping.positions("score", "spans", "rank"):
        what = (
            'column of scores: "Adequacy", "Fluency", a name with its scale such as "Style (1-7)", or "score"'
        )
        if numbers := score_like(mapping):
            example = mapping.option(numbers[-1], "score,criterion=NAME,rater=NAME")
            raise missing_columns(mapping, what, "score", example)
        raise missing_columns(mapping, what, "score")
    skip_totals(table, known.documents)
    roles = [role for _, role in mapping.in_order()]
    if any(role.id for role in roles) and not (
        "rater" in known.options or table.has("rater") or any(r.rater for r in roles)
    ):
        table.notices.append("No column names the raters, so each row is one respondent's.")
        table.rows = [
            row.with_values(rater=f"respondent {n}", **{"unnamed rater": "yes"})
            for n, row in enumerate(table, 1)
        ]
    return table


def _guess(mapping: ColumnMapping, known: Known) -> None:
    prefer_sentence_ids(mapping, known.documents)
    prefer_sentences(mapping)
    guess_likely_names(mapping, "source", "output", *(["system"] if "system" not in known.options else []))
    # A form's export begins with its time. Further on, a time may be any tool's.
    first = mapping.headers[:3] if mapping.positions("id", "source", "sinhala") else mapping.headers
    is_form = not {*map(header_key, _FORM_TIMES)}.isdisjoint(map(header_key, first))
    mapping.guess_by_name("rated_at", *_FORM_TIMES)
    if "rater" not in known.options and not mapping.positions("ticket"):
        mapping.guess_by_name("rater", *_RATERS)
        if is_form:
            _guess_respondent(mapping)
    if not mapping.positions("id", "source", "sinhala", "ticket"):
        _guess_sentence(mapping, is_form)
    if is_form and not mapping.positions("system") and "system" not in known.options:
        asking = [
            n
            for n in mapping.unused()
            if _ASKS_SYSTEM.search(mapping.headers[n]) and n not in score_like(mapping)
        ]
        if len(asking) == 1 and most(mapping.cells(asking[0]), lambda cell: len(cell.split()) < 4):
            mapping.guess(asking[0], Role("system"))
    _drop_unrelated(mapping)
    guess_wide(mapping, known, is_form)
    has_rater = mapping.positions("rater", "ticket") or any(role.rater for role in mapping.roles)
    if mapping.grid.source.parts and not has_rater and "rater" not in known.options:
        mapping.guess_by_name("rater", "file")
    if len([n for n in mapping.positions("output") if n in mapping.chosen]) > 1:
        name_columns(mapping, "output")
    plain = [
        n for n in mapping.positions("score") if mapping.roles[n] == Role("score") and n not in mapping.chosen
    ]
    if plain and len(mapping.positions("score")) > len(plain) and not mapping.positions("criterion"):
        mapping.guess(plain[0], UNUSED)
        mapping.grid.notices.append('The "score" column names no criterion, and was ignored.')
    mapping.keeps_texts = bool(mapping.positions("spans"))


def _guess_respondent(mapping: ColumnMapping) -> None:
    """The column that tells most of them apart: two students may share a name."""
    asking = [
        n
        for n in mapping.unused()
        if _RESPONDENT.search(mapping.headers[n]) and not _ASKS_SYSTEM.search(mapping.headers[n])
    ]
    filled = [
        n
        for n in asking
        if len(cells := mapping.cells(n)) * 2 > len(mapping.body) and "anonymous" not in cells
    ]
    if filled and not mapping.positions("rater"):
        best = max(
            filled,
            key=lambda n: (len({*map(str.lower, mapping.cells(n))}), "name" in mapping.headers[n].lower()),
        )
        mapping.guess(best, Role("rater"))


def _guess_sentence(mapping: ColumnMapping, is_form: bool) -> None:
    mapping.guess_by_name("id", *_IDS)
    if is_form and not mapping.positions("id"):
        asking = [n for n in mapping.unused() if _ASKS_SENTENCE.search(mapping.headers[n])]
        if len(asking) == 1 and not re.search(r"\d|adequa|fluen", mapping.headers[asking[0]], re.IGNORECASE):
            mapping.guess(asking[0], Role("id"))
    for position in mapping.positions("id"):
        if are_sentences(cells := mapping.cells(position)) and not most(
            cells, re.compile(r"\w+ ?\d+").fullmatch
        ):
            mapping.guess(position, Role("source"))


def _drop_unrelated(mapping: ColumnMapping) -> None:
    """Beside scores, "rank" and "spans" may be anything."""
    is_ours = mapping.positions("screen", "ticket", "campaign_settings")
    for position in mapping.positions("rank") if not is_ours else ():
        if mapping.positions("score") or not are_numbers(mapping.cells(position)):
            mapping.guess(position, UNUSED)
    for position in mapping.positions("spans") if not is_ours and mapping.positions("score") else ():
        if not most(mapping.cells(position), re.compile(r"(?i)\[|none|(minor|major)\b").match):
            mapping.guess(position, UNUSED)
    for position in mapping.positions("screen") if not mapping.positions("rank", "campaign_settings") else ():
        mapping.guess(position, UNUSED)
