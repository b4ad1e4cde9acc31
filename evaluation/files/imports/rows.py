"""A file's rows as answers: what one rater said of one translation, whatever the layout."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from datetime import UTC, datetime

from django.utils import timezone
from django.utils.dateparse import parse_datetime

from evaluation.files.imports.layouts.appraise import refuse_mixed_languages, split_systems
from evaluation.files.imports.layouts.columns import KINDS, NO_VALUE
from evaluation.models import Item, Judgment
from evaluation.questions import Answer
from translation.common.import_result import counted
from translation.common.progress import Progress
from translation.common.tabular import Row, Table, checked_rows, header_key, parse_number, quote
from translation.common.tabular.names import NAME_LENGTH, name_in, one_spelling

_ERRORS = {header_key(tag): tag for tag in Judgment.Error.values}
_FLAGS = {header_key(str(name)): flag for flag, label in Judgment.Flag.choices for name in (flag, label)}
_YES = {"yes", "true", "1", "y", "x"}
_GROUPED_DIGITS = re.compile(r"(\d([,.\s'])\d{3}\2\d{3}\2\d{3})([.,]\d+)?")  # 1,665,744,151.35
_LAST_TIMESTAMP = 4e9


@dataclass(slots=True)
class ImportedRow:
    row: Row
    key: str
    systems: tuple[str, ...]
    rater: str
    kind: str
    answer: Answer
    excluded: bool

    @property
    def source(self) -> str:
        return self.row["source"] or self.row["sinhala"]

    def absorb(self, other: "ImportedRow") -> None:
        """Take in another row of the same judgment: another criterion, or another merged system."""
        self.systems = tuple(sorted({*self.systems, *other.systems}))
        own = {name: value for name, value in self.answer.columns().items() if value not in (None, "", ())}
        self.answer = replace(other.answer, scores={**self.answer.scores, **other.answer.scores}, **own)


def read_rows(
    table: Table,
    scores: Mapping[int, dict[str, float]],
    system: str,
    rater: str,
    known_systems: Collection[str],
    known_raters: Collection[str],
    progress: Progress | None,
) -> list[ImportedRow]:
    """`system` and `rater` stand in where the file has no such column."""
    refuse_mixed_languages(table)
    has_system, has_rater = (any(row[name] for row in table) for name in ("system", "rater"))
    rows = []
    for row in checked_rows(table, progress):
        if row["whole document"].lower() in _YES:
            continue
        name = name_in(table, row, "system", 10 * NAME_LENGTH) if has_system else system
        systems = (name,) if table.has_header else split_systems(name, known_systems)
        if max(map(len, systems)) > NAME_LENGTH:
            table.fault(row, "system", f"The name is longer than {NAME_LENGTH} characters.")
        key = (
            f"{row['document id']}:{row['id']}" if row["document id"] and not table.has_header else row["id"]
        )
        who = row["rater"] if has_rater else rater
        kind, answer = _kind(table, row), _answer(table, row, scores.get(row.number, {}))
        if has_rater and (who or answer.is_rated):  # with neither, the row only carries its texts
            name_in(table, row, "rater")
        rows.append(ImportedRow(row, key, systems, who, kind, answer, row["excluded"].lower() in _YES))
    systems_as = one_spelling(table, (name for each in rows for name in each.systems), known_systems)
    raters_as = one_spelling(table, (each.rater for each in rows), known_raters)
    for each in rows:
        each.systems = tuple(sorted({systems_as[name] for name in each.systems}))
        each.rater = raters_as[each.rater]
    if documents := len(table) - len(rows):
        table.notices.append(f"{counted(documents, 'score')} of whole documents left out.")
    if unread := sum(each.row["rated_at"] not in ("", "0") and each.answer.rated_at is None for each in rows):
        table.notices.append(f"{counted(unread, 'date')} left out, for not being like 2026-01-31 14:05.")
    return rows


def _kind(table: Table, row: Row) -> str:
    text = row["kind"]
    kind = KINDS.get(header_key(text)) if text else Item.Kind.SYSTEM
    if kind is None:
        table.fault(row, "kind", f"{quote(text)} is not SYSTEM (TGT), REPEAT (CHK), REF or BAD_REF (BAD).")
    return (kind or Item.Kind.SYSTEM).value


def _answer(table: Table, row: Row, scores: dict[str, float]) -> Answer:
    tags = [tag.strip() for tag in re.split("[;,|\n]", row["errors"]) if tag.strip()]
    for tag in tags:
        if header_key(tag) not in _ERRORS:
            table.fault(row, "errors", f"{quote(tag)} is not one of {', '.join(_ERRORS.values())}.")
    errors = tuple(dict.fromkeys(_ERRORS.get(header_key(tag), tag) for tag in tags))
    flag = _FLAGS.get(header_key(row["flag"]), "")
    if row["flag"] and not flag:
        table.fault(row, "flag", f"{quote(row['flag'])} is not one of {', '.join(Judgment.Flag.values)}.")
    elif flag and scores:
        table.fault(row, "flag", "A flagged item takes no scores. Empty one or the other.")
    seconds = parse_number(row["seconds"])
    if row["seconds"].lower() not in NO_VALUE and (seconds is None or seconds < 0):
        table.fault(row, "seconds", f"{quote(row['seconds'])} is not a number of seconds.")
    start, end = _moment(row["start"]), _moment(row["rated_at"])
    if seconds is None and start and end and start <= end:
        seconds = round((end - start).total_seconds(), 3)
    return Answer(scores, row["notes"], errors, row["correction"], flag, seconds=seconds, rated_at=end)


def _moment(text: str) -> datetime | None:
    """ISO 8601 or epoch seconds. 01/02/2026 could be either of two days, and a small number is no date."""
    if grouped := _GROUPED_DIGITS.fullmatch(text):
        text = re.sub(r"\D", "", grouped[1]) + (grouped[3] or "")
    if (number := parse_number(text)) is not None:
        return datetime.fromtimestamp(number, UTC) if 1e8 < number < _LAST_TIMESTAMP else None
    try:
        moment = parse_datetime(text)
    except ValueError:
        return None
    if moment is None or not 1970 < moment.year < 9999:
        return None
    return moment if moment.tzinfo else timezone.make_aware(moment)
