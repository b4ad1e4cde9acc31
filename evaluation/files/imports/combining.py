"""From rows to judgments. The result never depends on the order of the rows."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from evaluation.files.imports.rows import ImportedRow
from evaluation.models import Item
from translation.common.import_result import counted
from translation.common.tabular import Row, Table, header_key, quote
from translation.files.imports.checks import refuse_dropped_keys

Slot = tuple[str, str, str, tuple[str, ...], str]


def slot(each: ImportedRow) -> Slot:
    return each.rater, each.key, each.kind, each.systems, each.screen


def combine(table: Table, rows: Iterable[ImportedRow]) -> list[ImportedRow]:
    """Join the rows of one judgment's criteria and of merged systems; mark a second judgment as a repeat."""
    slots: dict[Slot, list[ImportedRow]] = defaultdict(list)
    for each in rows:
        slots[slot(each)].append(each)
    refuse_dropped_keys(table, _colliding(slots.values()), "system, rater, criterion or document")
    combined: list[ImportedRow] = []
    merged: dict[tuple[object, ...], ImportedRow] = {}
    repeats = []
    for rows in slots.values():
        judgments = _join_criteria(rows) if len(rows) > 1 else rows
        for occurrence, each in enumerate(judgments):
            if occurrence and each.kind == Item.Kind.SYSTEM and each.rater:
                _repeat(table, each, judgments[0])
                repeats.append(each.row.number)
            label = each.row["merged"]
            first = (
                merged.setdefault((*slot(each)[:3], each.screen, label, occurrence), each) if label else each
            )
            if first is each:
                combined.append(each)
            else:
                absorb_agreeing(table, first, each)
    if repeats:
        table.notices.append(
            f"{counted(len(repeats), 'judgment')} of an output that the same rater had judged already "
            f"counted as repeats, such as row {min(repeats)}."
        )
    return combined


def _colliding(slots: Iterable[list[ImportedRow]]) -> Iterator[list[Row]]:
    for rows in (
        rows for rows in slots if len(rows) > 1 and rows[0].kind == Item.Kind.SYSTEM and rows[0].rater
    ):
        by_criterion = defaultdict(list)
        for each in rows:
            by_criterion[header_key(each.row["criterion"])].append(each.row)
        yield from (own for own in by_criterion.values() if len(own) > 1)


def absorb_agreeing(table: Table, first: ImportedRow, other: ImportedRow) -> None:
    if any(
        first.answer.scores.get(criterion, score) != score for criterion, score in other.answer.scores.items()
    ) or (None not in (ranks := (first.answer.rank, other.answer.rank)) and ranks[0] != ranks[1]):
        table.faults.add(f"Row {first.row.number} is the same item, with another score.", other.row.number)
    first.absorb(other)


def _join_criteria(rows: list[ImportedRow]) -> list[ImportedRow]:
    """In the long layout the nth row of each criterion makes the nth judgment."""
    judgments: list[ImportedRow] = []
    occurrences: dict[str, int] = defaultdict(int)
    for each in sorted(rows, key=_earliest_first):
        criterion = header_key(each.row["criterion"])
        if occurrences[criterion] < len(judgments):
            judgments[occurrences[criterion]].absorb(each)
        else:
            judgments.append(each)
        occurrences[criterion] += 1
    return judgments


def _earliest_first(each: ImportedRow) -> tuple[object, ...]:
    moment = each.answer.rated_at.timestamp() if each.answer.rated_at else 0
    return (
        not each.answer.is_rated,
        moment,
        sorted(each.answer.scores.items()),
        each.row["output"],
        each.answer.note,
    )


def _repeat(table: Table, each: ImportedRow, first: ImportedRow) -> None:
    each.kind = Item.Kind.REPEAT.value
    if each.rater and not each.row["rater"]:
        earlier, later = sorted((first.row, each.row), key=lambda row: row.number)
        table.fault(
            later,
            "id" if table.has("id") else "source",
            f"{quote(each.row['id'] or each.source)} is a duplicate: row {earlier.number} has it too. "
            "For several systems or raters, add a System or Rater column.",
        )
