"""Signs that a file holds something other than what its columns say."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence

from translation.common.import_result import listed
from translation.common.subwords import subword_mark
from translation.common.tabular import ColumnMapping, FileError, Row, Table, parse_number, quote
from translation.common.tabular.contents import are_numbers, most
from translation.common.tabular.roles import UNUSED

_TOTAL = re.compile(
    r"((grand|overall|class|column|sub) ?)?"
    r"(totals?|sums?|averages?|avg|means?|median|overall|std|st\.? ?dev|sd|standard deviation|min|max|count"
    r"|durchschnitt|mittelwert|summe|gesamt|moyenne|promedio|media|එකතුව|සාමාන්\u200d?යය)"
    r"( (scores?|ratings?|adequacy|fluency|rows?|sentences|of \w+|per \w+|\(.*\)))?[ .:=]*",
    re.IGNORECASE,
)
_NAMING = ("system", "rater", "criterion")
_NESTED_VALUE = re.compile(r"""\{ ?(["'])\w+\1 ?:.*\}|\[ ?(\{.*\}|(["']).*\3) ?\]""", re.DOTALL)
_MOMENT = re.compile(r"\d{1,4}[-/.]\d\d?[-/.]\d{1,4}([ T,].*)?|\d\d?:\d\d.*|1\d{9}(\d{3})?([.,]\d+)?")
_ROW_DETAIL = re.compile(
    r"(?i)\W*|id|no\.?|nr\.?|index|unnamed.*|(row|response).*|.*(time|duration|seconds).*"
)


def skip_totals(table: Table, known_ids: Collection[str] = ()) -> None:
    """Drop the rows in which a spreadsheet sums up the others."""
    totals = [row for row in table if _is_total(table, row) and row["id"] not in known_ids]
    if totals and not table.has("output"):  # "Total" may be a sentence, unless it ends the table
        found = set(map(id, totals))
        last = max((row.number for row in table if id(row) not in found), default=0)
        totals = [row for row in totals if not row["source"] or row.number > last]
    if totals and len(totals) < len(table):
        skipped = set(map(id, totals))
        table.rows = [row for row in table if id(row) not in skipped]
        labels = [f"row {row.number} ({quote(next(filter(_TOTAL.fullmatch, row.cells)))})" for row in totals]
        table.notices.append(f"Skipped, as totals or averages: {listed(labels)}.")


def _is_total(table: Table, row: Row) -> bool:
    labels = [n for n, cell in enumerate(row.cells) if 2 < len(cell) < 40 and _TOTAL.fullmatch(cell)]
    if not labels or table.mapping.grid.lines:
        return False
    roles = [role.name for role in table.mapping.roles]
    if row["id"] and not _TOTAL.fullmatch(row["id"]):  # the mean of one sentence's raters
        return any(roles[n] == "rater" for n in labels) and row["rater"].lower() not in ("max", "min", "sd")
    others = [(roles[n], cell) for n, cell in enumerate(row.cells) if cell.strip() and n not in labels]
    values = [cell.rstrip("%") for role, cell in others if role not in _NAMING]
    is_label = any(roles[n] not in _NAMING for n in labels) or not row["source"]
    return is_label and bool(values) and all(parse_number(value) is not None for value in values)


def refuse_nested_values(mapping: ColumnMapping) -> None:
    for position in mapping.positions("source", "reference", "output"):
        if position not in mapping.chosen and most(
            cells := mapping.cells(position), _NESTED_VALUE.fullmatch, 1
        ):
            raise FileError(
                f"{mapping.grid.source.name} holds lists or objects, not sentences, such as "
                f"{quote(cells[0])}. "
                "Save it as JSON, or with a text in each cell. If they are the sentences, say so "
                f"({mapping.option(position, mapping.roles[position])})."
            )


def subword_notice(what: str, texts: Sequence[str]) -> list[str]:
    marks = list(filter(None, map(subword_mark, texts)))
    if len(marks) * 20 <= len(texts):
        return []
    return [
        f'{what} has subword marks ("{marks[0]}") in {len(marks):,} of {len(texts):,} sentences. '
        "Metrics count them as errors, and raters will see them: join the subwords, and import "
        "the file again."
    ]


def refuse_dropped_keys(table: Table, groups: Iterable[Sequence[Row]], roles: str) -> None:
    """Each group's rows seem to be about the same thing. Ask, if an unused column tells them apart."""
    mapping = table.mapping
    unused = [position for position, role in enumerate(mapping.roles) if role == UNUSED]
    telling: dict[int, list[Sequence[Row]]] = defaultdict(list)
    for rows in groups:
        for position in unused:
            if len({row.cells[position].strip() for row in rows}) > 1:
                telling[position].append(rows)
    for position in sorted(telling, key=lambda position: -len(telling[position])):
        if not _describes_the_row(mapping, position):
            first, *others = telling[position][0]
            second = next(
                row for row in others if row.cells[position].strip() != first.cells[position].strip()
            )
            raise FileError(
                f"In {table.name}, rows {first.number} and {second.number} would be the same item, but the "
                f"unused column {quote(mapping.label(position))} tells them apart: "
                f"{quote(first.cells[position])} and {quote(second.cells[position])}. "
                f"Give it a role such as {roles} ({mapping.option(position, roles.partition(',')[0])}), "
                f"or set it to ignore ({mapping.option(position, 'ignore')})."
            )


def _describes_the_row(mapping: ColumnMapping, position: int) -> bool:
    """A time or a row's number differs between true repeats too."""
    cells = mapping.cells(position)
    is_numbering = are_numbers(cells) and bool(_ROW_DETAIL.fullmatch(mapping.headers[position]))
    return most(cells, _MOMENT.fullmatch) or (is_numbering and len(set(cells)) * 2 > len(cells))
