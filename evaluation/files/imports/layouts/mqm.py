"""Google's MQM files: a row for each error, with <v> and </v> round its text."""

import json
import re
from collections import Counter, defaultdict
from dataclasses import replace

from evaluation.files.imports.layouts.columns import LANGUAGES, RATER, SETTINGS, Known
from evaluation.files.spans import moved
from evaluation.questions import Span, spans_to_json
from translation.common.import_result import counted
from translation.common.tabular import (
    Column,
    ColumnMapping,
    Role,
    Row,
    Table,
    header_key,
    quote,
    read_table,
    same_text,
)
from translation.common.tabular.grid import Grid
from translation.common.tabular.roles import IGNORED
from translation.files.imports.checks import refuse_dropped_keys
from translation.files.imports.columns import DOMAIN, SYSTEM
from translation.files.imports.sentences import with_document_ids

COLUMNS = (
    Column("id", ("globalSegId", "seg_id", "segment_id", "docSegId"), required=True, identifier=True),
    replace(SYSTEM, required=True),
    RATER,
    Column("document", ("doc", "doc_name"), identifier=True),
    Column("source", verbatim=True, marked=True),
    Column("output", ("target",), required=True, verbatim=True, marked=True),
    Column("category"),
    Column("severity", required=True),
    Column("notes", ("comment", "note")),
    *(DOMAIN, *LANGUAGES, SETTINGS),
)
_TAG = re.compile("</?v>")
_NO_ERROR = ("noerror", "noerrors", "hotwtest")  # HOTW-test rows only record a check of the rater
_SIDES = {"target": "output", "source": "source"}


def recognises(grid: Grid, known: Known) -> bool:
    rows = [grid.header] if grid.header else [cells for _, cells in grid.top]
    return any(
        {"system", "category", "severity"} <= (keys := set(map(header_key, cells)))
        and keys & {"target", "output"}
        for cells in rows
    )


def read(grid: Grid, known: Known) -> Table:
    for _, cells in grid.top:  # some years' rows end in a comment that the header does not name
        if header_key(cells[-1]) == "severity":
            cells.append("comment")
    table = read_table(grid, COLUMNS, guess=_guess, defer_faults=True)
    judgments = defaultdict(list)
    for row in with_document_ids(table, known.documents):
        judgments[row["system"], row["id"], row["rater"], *(row[column.name] for column in LANGUAGES)].append(
            row
        )
    usual = _usual_texts(table, judgments)
    table.rows = [_judgment(table, rows, usual) for rows in judgments.values()]
    return table


def _guess(mapping: ColumnMapping) -> None:
    mapping.keeps_texts = True
    for position in mapping.unused():
        header = mapping.headers[position]
        if header.startswith("#") or header_key(header) in ("docid", "docsegid", "metadata"):
            mapping.guess(position, IGNORED)
    if not mapping.positions("document"):
        for position in mapping.positions(IGNORED.name):
            if header_key(mapping.headers[position]) == "docid":
                mapping.guess(position, Role("document"))


def _place(row: Row, column: str) -> tuple[str, ...]:
    return (
        column,
        row["id"],
        row["system"] if column == "output" else "",
        *(row[each.name] for each in LANGUAGES),
    )


def _usual_texts(table: Table, judgments: dict[tuple[str, ...], list[Row]]) -> dict[tuple[str, ...], str]:
    """The rows of one sentence differ now and then: by a space that a rater marked, or by a check's edit."""
    versions: dict[tuple[str, ...], Counter[str]] = defaultdict(Counter)
    rows_of = defaultdict(list)
    for row in (row for rows in judgments.values() for row in rows):
        for column in _SIDES.values():
            versions[_place(row, column)][_TAG.sub("", row[column])] += (
                header_key(row["severity"]) != "hotwtest"
            )
            rows_of[_place(row, column)].append(row)
    usual, differing = {}, []
    for place, counts in versions.items():
        commonest = max(sorted(counts), key=counts.__getitem__)
        usual[place] = max((text for text in sorted(counts) if same_text(text, commonest)), key=len)
        if any(count and not same_text(text, commonest) for text, count in counts.items()):
            differing.append(place)
    if len(differing) * 5 > len(versions):
        refuse_dropped_keys(table, map(rows_of.__getitem__, differing), "document, language pair")
        for place in differing:
            row = next(
                row for row in rows_of[place] if not same_text(_TAG.sub("", row[place[0]]), usual[place])
            )
            table.fault(row, place[0], f"Other rows have {quote(usual[place])} for the same id.")
    elif differing:
        table.notices.append(
            f"The rows disagree on {counted(len(differing), 'text')}, first in row "
            f"{rows_of[differing[0]][0].number}. The commonest version was kept."
        )
    return usual


def _judgment(table: Table, rows: list[Row], usual: dict[tuple[str, ...], str]) -> Row:
    spans = []
    for row in rows:
        severity = header_key(row["severity"] or row["category"])
        if not row["severity"] and severity not in _NO_ERROR:
            table.fault(
                row, "severity", 'The cell is empty. For a translation with no errors, write "No-error".'
            )
        elif "/" in row["severity"] or len(row["severity"].split()) > 2:
            table.fault(row, "severity", f"{quote(row['severity'])} is no severity. Does a text hold a tab?")
        elif severity not in _NO_ERROR:
            spans.append(_span(row, usual))
    return rows[0].with_values(
        spans=json.dumps(spans_to_json(spans)),
        notes="\n".join(dict.fromkeys(row["notes"] for row in rows if row["notes"])),
        **{SETTINGS.name: max(row[SETTINGS.name] for row in rows)},
        **{column: usual[_place(rows[0], column)] for column in _SIDES.values()},
    )


def _span(row: Row, usual: dict[tuple[str, ...], str]) -> Span:
    """A mark that is never closed runs to the end. An error with no mark has no offsets."""
    for side, column in _SIDES.items():
        text = row[column]
        if "<v>" in text:
            before, marked = (
                text[: text.index("<v>")],
                text[: text.rindex("</v>")] if "</v>" in text else text,
            )
            start, end = len(_TAG.sub("", before)), len(_TAG.sub("", marked))
            if start < end:
                span = Span(side, start, end, row["severity"], row["category"])
                return moved(span, _TAG.sub("", text), usual[_place(row, column)])
    side = "source" if "<v>" in row["source"] and "<v>" not in row["output"] else "target"
    return Span(side, None, None, row["severity"], row["category"])
