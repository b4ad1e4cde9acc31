"""Appraise's score files: direct assessment, document-level, pairwise and ESA."""

import re
from collections import defaultdict
from collections.abc import Sequence

from evaluation.files.imports.layouts.columns import COLUMNS, KINDS, NO_VALUE, YES, Known
from evaluation.files.imports.moments import parse_moment
from translation.common.import_result import counted
from translation.common.tabular import ColumnMapping, Role, Row, Table, header_key, parse_number, read_table
from translation.common.tabular.contents import most
from translation.common.tabular.grid import Grid
from translation.common.tabular.headers import Headers
from translation.common.tabular.roles import IGNORED
from translation.files.imports.checks import skip_totals

_FIRST = ("rater", "system", "id", "kind", "source language", "target language", "score")
_TUTORIAL = re.compile(r"(^|[-_.])tutorial\d*($|[#.])", re.IGNORECASE)
_FILLER = re.compile("#(incomplete|dup)")


def _is_row(cells: Sequence[str]) -> bool:
    own = [cell.strip() for cell in cells[_margin(cells) :]]
    if len(own) < len(_FIRST) or header_key(own[3]) not in KINDS:
        return False
    if own[3].lower() == "system" and parse_number(own[6]) is None:  # a header of another layout
        return False
    return all(re.fullmatch(r"([A-Za-z][\w ()-]{1,19})?", language) for language in own[4:6])


def _margin(cells: Sequence[str]) -> int:
    return next((position for position, cell in enumerate(cells) if cell.strip()), 0)


def _first_row(grid: Grid) -> int | None:
    """The first with a score, even if it is damaged: it is no title, and no header."""
    for index, (_, cells) in enumerate(grid.top):
        score = "".join(cells[_margin(cells) :][len(_FIRST) - 1 : len(_FIRST)])
        if _is_row(cells) or parse_number(score) is not None:
            return index
    return None


def recognises(grid: Grid, known: Known) -> bool:
    """Appraise writes no header, but people add one."""
    rows = [cells for _, cells in grid.top]
    first = _first_row(grid)
    if first is None or not most(rows[first:], _is_row, 0.5):
        return False
    above = [grid.header] if grid.header else rows[:first]
    is_ours = any(Headers(COLUMNS, known.score_role).score(cells)[0] for cells in above)
    return not is_ours or any("itemid" in map(header_key, cells) for cells in above)


def read(grid: Grid, known: Known) -> Table:
    first = _first_row(grid) or 0
    if grid.header is None and grid.source.header_row is None:
        number, cells = grid.top[first - 1]
        has_header = first > 0 and sum(map(bool, cells)) >= len(_FIRST)
        grid.header, grid.top = cells if has_header else [], grid.top[first:]
        if first > has_header:
            grid.notices.append(
                f"The table starts at row {number + (not has_header)}; the rows above it were skipped."
            )
    table = read_table(grid, COLUMNS, guess=_guess, defer_faults=True)
    skip_totals(table)
    _leave_out(table, "tutorial row", [row for row in table if _is_tutorial(row)])
    _leave_out(table, "filler", [row for row in table if _FILLER.search(row["document"])])
    suffixed = all(re.search(rf"[#._-]{re.escape(row['system'])}($|[#.])", row["document"]) for row in table)
    table.rows = [_with_keys(row, known, suffixed) for row in table]
    if not table.has("notes"):  # a pairwise task shows one output in several pairs
        _leave_out(table, "earlier answer", _resubmitted(table), ", since the rater sent the item again")
    systems = defaultdict(set)
    for row in table:
        systems[row["id"]].add(row["system"])
    if len({row["system"] for row in table}) > 1 and all(len(own) == 1 for own in systems.values()):
        table.notices.append(
            "No two systems share a sentence, so they cannot be compared sentence by sentence."
        )
    return table


def _is_tutorial(row: Row) -> bool:
    is_numbered_so = row["id"].isdecimal() and len(row["id"]) > 6
    return bool(_TUTORIAL.search(row["system"]) or (is_numbered_so and "tutorial" in row["document"].lower()))


def _guess(mapping: ColumnMapping) -> None:
    """After the score may come a document, its flag, spans or errors; then times; then batch numbers."""
    margin = _margin(mapping.body[0][1])
    names = list(_FIRST)
    later = [mapping.cells(position) for position in range(margin + len(names), len(mapping.roles))]

    def holds(offset: int, pattern: str) -> bool:
        return offset < len(later) and most(later[offset], re.compile(pattern, re.IGNORECASE).match, 0.6)

    def are_times(cells: list[str]) -> bool:
        return most(cells, lambda cell: parse_moment(cell) or parse_number(cell) == 0, 0.6)

    if holds(1, "(true|false|wahr|falsch)$") or (
        holds(1, "[01]$") and not are_times(later[0]) and len(later) > 3
    ):
        names += ["document", "whole document"]
    if holds(len(names) - len(_FIRST), r"\["):
        names.append("spans")
    times = next(
        (
            n
            for n in range(len(names) - len(_FIRST), len(later) - 1)
            if are_times(later[n]) and are_times(later[n + 1])
        ),
        None,
    )
    if times == 2 and len(names) == len(_FIRST):
        names.append("notes")
    if times is not None:
        names += [IGNORED.name] * (len(_FIRST) + times - len(names)) + ["start", "rated_at"]
        names += [IGNORED.name] * 3
    elif len(later) == 2 and len(names) == len(_FIRST):
        names += ["start", "rated_at"]
    chosen = {mapping.roles[position] for position in mapping.chosen}
    for position in range(len(mapping.roles)):
        role = Role(names[position - margin]) if 0 <= position - margin < len(names) else Role()
        mapping.guess(position, Role() if role in chosen else role)


def _with_keys(row: Row, known: Known, suffixed: bool) -> Row:
    """A document's id may end in its system's name, or in #bad. An item's number starts again in each."""
    document, key = row["document"].replace("#bad", ""), row["id"]
    if suffixed or f"#{row['system']}" in document:
        document = re.sub(rf"[#._-]{re.escape(row['system'])}(?=$|[#.])", "", document)
    is_whole = not key.isdecimal() or (key in known.documents and f"{document}:{key}" not in known.documents)
    values = {"id": f"{document}:{key}" if document and key and not is_whole else key, "document": document}
    if row["notes"].lower() in NO_VALUE:
        values["notes"] = ""
    return row.with_values(systems=known.split_systems(row["system"]), **values)


def _resubmitted(table: Table) -> list[Row]:
    """The later answer stands. A repeat has a kind of its own, or another batch's number."""
    ended = table.mapping.positions("rated_at")
    groups = defaultdict(list)
    for row in table:
        may_recur = header_key(row["kind"]) != "tgt" and "#bad" not in "".join(row.cells)
        if (
            not may_recur
            and row["whole document"].lower() not in YES
            and (moment := parse_moment(row["rated_at"]))
        ):
            place = [
                row[name] for name in ("rater", "system", "id", "kind", "source language", "target language")
            ]
            groups[(*place, *row.cells[ended[0] + 1 :])].append((moment, row))
    latest = (max(reversed(group), key=lambda pair: pair[0])[1] for group in groups.values())
    return [
        row
        for group, last in zip(groups.values(), latest, strict=True)
        for _, row in group
        if row is not last
    ]


def _leave_out(table: Table, what: str, rows: Sequence[Row], why: str = "") -> None:
    if rows:
        gone = set(map(id, rows))
        table.rows = [row for row in table if id(row) not in gone]
        table.notices.append(
            f"Left out {counted(len(rows), what)}{why}, first in row {min(r.number for r in rows)}."
        )
