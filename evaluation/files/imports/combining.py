"""From rows to judgments. The result never depends on the order of the rows."""

from collections import defaultdict
from collections.abc import Iterable

from evaluation.files.imports.answers import Answer
from evaluation.models import Item
from translation.common.import_result import counted
from translation.common.tabular import Table, header_key, quote

Slot = tuple[str, str, str, tuple[str, ...]]


def slot(answer: Answer) -> Slot:
    return answer.rater, answer.key, answer.kind, answer.systems


def combine(table: Table, answers: Iterable[Answer]) -> list[Answer]:
    """Join the rows of one judgment's criteria and of merged systems; mark a second judgment as a repeat."""
    slots: dict[Slot, list[Answer]] = defaultdict(list)
    for answer in answers:
        slots[slot(answer)].append(answer)
    combined: list[Answer] = []
    merged: dict[tuple[object, ...], Answer] = {}
    repeats = []
    for rows in slots.values():
        judgments = _join_criteria(rows) if len(rows) > 1 else rows
        for turn, answer in enumerate(judgments):
            if turn and answer.kind == Item.Kind.SYSTEM:
                _repeat(table, answer, judgments[0])
                repeats.append(answer.row.number)
            label = answer.row["merged"]
            first = merged.setdefault((*slot(answer)[:3], label, turn), answer) if label else answer
            if first is answer:
                combined.append(answer)
            else:
                absorb_agreeing(table, first, answer)
    if repeats:
        table.notices.append(
            f"{counted(len(repeats), 'judgment')} of an output that the same rater had judged already "
            f"counted as repeats, such as row {min(repeats)}."
        )
    return combined


def absorb_agreeing(table: Table, first: Answer, other: Answer) -> None:
    if any(first.scores.get(criterion, score) != score for criterion, score in other.scores.items()):
        table.faults.add(f"Row {first.row.number} is the same item, with another score.", other.row.number)
    first.absorb(other)


def _join_criteria(rows: list[Answer]) -> list[Answer]:
    """In the long layout the nth row of each criterion makes the nth judgment."""
    judgments: list[Answer] = []
    turns: dict[str, int] = defaultdict(int)
    for answer in sorted(rows, key=_earliest_first):
        criterion = header_key(answer.row["criterion"])
        if turns[criterion] < len(judgments):
            judgments[turns[criterion]].absorb(answer)
        else:
            judgments.append(answer)
        turns[criterion] += 1
    return judgments


def _earliest_first(answer: Answer) -> tuple[object, ...]:
    moment = answer.rated_at.timestamp() if answer.rated_at else 0
    return not answer.is_rated, moment, sorted(answer.scores.items()), answer.row["output"], answer.note


def _repeat(table: Table, answer: Answer, first: Answer) -> None:
    answer.kind = Item.Kind.REPEAT.value
    if answer.rater and not answer.row["rater"]:
        earlier, later = sorted((first.row, answer.row), key=lambda row: row.number)
        table.fault(
            later,
            "id" if table.has("id") else "source",
            f"{quote(answer.row['id'] or answer.source)} is a duplicate: row {earlier.number} has it too. "
            "For several systems or raters, add a System or Rater column.",
        )
