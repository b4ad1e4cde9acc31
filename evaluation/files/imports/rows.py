"""A file's rows as answers: what one rater said of one translation, whatever the layout."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

from evaluation.files.imports.layouts.columns import KINDS, NO_VALUE, YES, Known
from evaluation.files.imports.moments import parse_moment
from evaluation.files.spans import Mark, parse_marks
from evaluation.models import Item, Judgment
from evaluation.questions import Answer, InvalidAnswer
from evaluation.questions.answer import COLUMNS
from translation.common.import_result import counted
from translation.common.progress import Progress
from translation.common.tabular import Row, Table, checked_rows, header_key, parse_number, quote
from translation.common.tabular.names import NAME_LENGTH, name_in, one_spelling

_FLAGS = {header_key(str(name)): flag for flag, label in Judgment.Flag.choices for name in (flag, label)}
_MAX_RANK = 1000


@dataclass(slots=True)
class ImportedRow:
    row: Row
    key: str
    systems: tuple[str, ...]
    rater: str
    kind: str
    answer: Answer  # its spans are empty until `marks` are placed on the item's text
    marks: list[Mark] | None
    excluded: bool
    screen: str  # the file's name for the outputs that were shown together

    @property
    def source(self) -> str:
        return self.row["source"] or self.row["sinhala"]

    def absorb(self, other: "ImportedRow") -> None:
        """Take in another row of the same judgment: another criterion, or another merged system."""
        self.systems = tuple(sorted({*self.systems, *other.systems}))
        own = {name: value for name in COLUMNS if (value := getattr(self.answer, name)) not in (None, "", ())}
        if self.marks is None:
            self.marks = other.marks
        own["spans"] = None if self.marks is None else ()
        self.answer = replace(other.answer, scores={**self.answer.scores, **other.answer.scores}, **own)


def read_rows(
    table: Table,
    scores: Mapping[int, dict[str, float]],
    system: str,
    rater: str,
    known: Known,
    error_tags: Collection[str],
    progress: Progress | None,
) -> list[ImportedRow]:
    """`scores` are by the `id` of each row. `system` and `rater` stand in for a missing column."""
    tags = {header_key(tag): tag for tag in error_tags}
    rows = []
    for row in checked_rows(table, progress):
        if row["whole document"].lower() in YES:
            continue
        systems = _systems(table, row) if not system else (system,)
        marks = _marks(table, row)
        kind, answer = _kind(table, row), _answer(table, row, scores.get(id(row), {}), marks, tags)
        who = "" if row["texts only"] else rater or row["rater"]
        if not (rater or table.has("ticket")) and (who or answer.is_rated):  # else it only carries its texts
            name_in(table, row, "rater")
        screen = row["screen"] or (kind if "rank" in row else "")
        rows.append(
            ImportedRow(
                row, row["id"], systems, who, kind, answer, marks, row["excluded"].lower() in YES, screen
            )
        )
    systems_as = one_spelling(table, (name for each in rows for name in each.systems), known.systems)
    raters_as = one_spelling(table, (each.rater for each in rows), known.raters)
    for each in rows:
        each.systems = tuple(sorted({systems_as[name] for name in each.systems}))
        each.rater = raters_as[each.rater]
    if documents := len(table) - len(rows):
        table.notices.append(f"{counted(documents, 'score')} of whole documents left out.")
    for column in ("rated_at", "start") if table.has("rated_at") else ():
        texts = {each.row.number: each.row[column] for each in rows if each.row[column] not in ("", "0")}
        if unread := sum(parse_moment(text) is None for text in texts.values()):
            table.notices.append(f"{counted(unread, 'date')} left out, for not being like 2026-01-31 14:05.")
    return rows


def _systems(table: Table, row: Row) -> tuple[str, ...]:
    if table.has("ticket"):
        return ("",)
    systems = tuple(row["systems"].split("\n")) if row["systems"] else (name_in(table, row, "system"),)
    if max(map(len, systems)) > NAME_LENGTH:
        table.fault(row, "system", f"The name is longer than {NAME_LENGTH} characters.")
    return systems


def _kind(table: Table, row: Row) -> str:
    text = row["kind"]
    kind = KINDS.get(header_key(text)) if text else Item.Kind.SYSTEM
    if kind is None:
        table.fault(row, "kind", f"{quote(text)} is not SYSTEM (TGT), REPEAT (CHK), REF or BAD_REF (BAD).")
    return (kind or Item.Kind.SYSTEM).value


def _marks(table: Table, row: Row) -> list[Mark] | None:
    try:
        return parse_marks(cell) if (cell := row["spans"].strip()) else None
    except InvalidAnswer as error:
        table.fault(row, "spans", str(error))
        return None


def _rank(table: Table, row: Row) -> int | None:
    if row["rank"].lower() in NO_VALUE:
        return None
    rank = parse_number(row["rank"])
    if rank is None or not rank.is_integer() or not 1 <= rank <= _MAX_RANK:
        table.fault(
            row, "rank", f"{quote(row['rank'])} is not a rank. The best is 1, and ties share a number."
        )
        return None
    return int(rank)


def _errors(table: Table, row: Row, known: Mapping[str, str]) -> tuple[str, ...]:
    tags: list[str] = []
    for part in re.split("[;\n]", row["errors"]):
        tags += [part] if header_key(part) in known else filter(str.strip, re.split("[,|]", part))
    for tag in tags:
        if header_key(tag) not in known:
            table.fault(row, "errors", f"{quote(tag)} is not one of {', '.join(known.values())}.")
    return tuple(dict.fromkeys(known.get(header_key(tag), tag) for tag in tags))


def _answer(
    table: Table, row: Row, scores: dict[str, float], marks: list[Mark] | None, tags: Mapping[str, str]
) -> Answer:
    rank = _rank(table, row)
    flag = _FLAGS.get(header_key(row["flag"]), "")
    if row["flag"] and not flag:
        table.fault(row, "flag", f"{quote(row['flag'])} is not one of {', '.join(Judgment.Flag.values)}.")
    elif flag and (scores or rank or marks is not None):
        table.fault(row, "flag", "A flagged item takes no scores. Empty one or the other.")
    seconds = None
    if (text := row["seconds"]).lower() not in NO_VALUE and (
        (seconds := parse_number(text)) is None or seconds < 0
    ):
        table.fault(row, "seconds", f"{quote(text)} is not a number of seconds.")
    start, end = parse_moment(row["start"]), parse_moment(row["rated_at"])
    if seconds is None and start and end and start <= end:
        seconds = round((end - start).total_seconds(), 3)
    errors = _errors(table, row, tags) if row["errors"] else ()
    spans = None if marks is None else ()
    return Answer(
        scores,
        row["notes"],
        errors,
        row["correction"],
        flag,
        spans,
        rank,
        seconds,
        end,
        row["late"].lower() in YES,
    )
