"""A file's rows as answers: what one rater said of one translation, whatever the layout."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from datetime import UTC, datetime

from django.utils import timezone
from django.utils.dateparse import parse_datetime

from evaluation.files.imports.layouts import KINDS, NO_VALUE
from evaluation.models import Item, Judgment
from translation.common.import_result import counted
from translation.common.progress import Progress
from translation.common.tabular import FileError, Row, Table, header_key, parse_number, quote
from translation.files.imports.names import one_spelling
from translation.files.imports.storing import NAME_LENGTH, checked_rows, name_in
from translation.service import CORRECTOR_SUFFIX

_ERRORS = {header_key(tag): tag for tag in Judgment.Error.values}
_FLAGS = {header_key(str(name)): flag for flag, label in Judgment.Flag.choices for name in (flag, label)}
_YES = {"yes", "true", "1", "y", "x"}
_GROUPED_DIGITS = re.compile(r"(\d([,.\s'])\d{3}\2\d{3}\2\d{3})([.,]\d+)?")  # 1,665,744,151.35
_LAST_TIMESTAMP = 4e9


@dataclass(slots=True)
class Answer:
    row: Row
    key: str
    systems: tuple[str, ...]
    rater: str
    kind: str
    scores: dict[str, float]
    note: str = ""
    errors: tuple[str, ...] = ()
    correction: str = ""
    flag: str = ""
    seconds: float | None = None
    rated_at: datetime | None = None
    excluded: bool = False

    @property
    def is_rated(self) -> bool:
        return bool(self.scores or self.flag)

    @property
    def source(self) -> str:
        return self.row["source"] or self.row["sinhala"]

    def absorb(self, other: "Answer") -> None:
        """Take in another row of the same judgment: another criterion, or another merged system."""
        self.scores |= other.scores
        self.systems = tuple(sorted({*self.systems, *other.systems}))
        for field in ("note", "errors", "correction", "flag", "seconds", "rated_at"):
            if getattr(self, field) in (None, "", ()):
                setattr(self, field, getattr(other, field))


def read_answers(
    table: Table,
    scores: Mapping[int, dict[str, float]],
    system: str,
    rater: str,
    known_systems: Collection[str],
    known_raters: Collection[str],
    progress: Progress | None,
) -> list[Answer]:
    """An answer for each row. `system` and `rater` stand in where the file has no such column."""
    _refuse_mixed_languages(table)
    has_system, has_rater = (any(row[name] for row in table) for name in ("system", "rater"))
    answers = []
    for row in checked_rows(table, progress):
        if row["whole document"].lower() in _YES:
            continue
        name = name_in(table, row, "system", 10 * NAME_LENGTH) if has_system else system
        systems = (name,) if table.has_header else _split_systems(name, known_systems)
        if max(map(len, systems)) > NAME_LENGTH:
            table.fault(row, "system", f"The name is longer than {NAME_LENGTH} characters.")
        key = (
            f"{row['document id']}:{row['id']}" if row["document id"] and not table.has_header else row["id"]
        )
        who = row["rater"] if has_rater else rater
        answer = Answer(row, key, systems, who, _kind(table, row), scores.get(row.number, {}))
        _add_details(table, answer)
        if has_rater and (who or answer.is_rated):  # with neither, the row only carries its texts
            name_in(table, row, "rater")
        answers.append(answer)
    systems_as = one_spelling(table, (name for answer in answers for name in answer.systems), known_systems)
    raters_as = one_spelling(table, (answer.rater for answer in answers), known_raters)
    for answer in answers:
        answer.systems = tuple(sorted({systems_as[name] for name in answer.systems}))
        answer.rater = raters_as[answer.rater]
    if documents := len(table) - len(answers):
        table.notices.append(f"{counted(documents, 'score')} of whole documents left out.")
    if unread := sum(
        answer.row["rated_at"] not in ("", "0") and answer.rated_at is None for answer in answers
    ):
        table.notices.append(f"{counted(unread, 'date')} left out, for not being like 2026-01-31 14:05.")
    return answers


def _refuse_mixed_languages(table: Table) -> None:
    pairs = sorted({f"{row['source language']}-{row['target language']}".lower() for row in table} - {"-"})
    if len(pairs) > 1:
        raise FileError(
            f"{table.name} mixes language pairs ({', '.join(pairs[:10])}), whose scores do not compare. "
            "Import each into a campaign of its own."
        )


def _split_systems(name: str, known: Collection[str]) -> tuple[str, ...]:
    """Appraise's a+b is two systems, but rules+corrector is one."""
    names: list[str] = []
    for part in filter(None, name.split("+")):
        if names and (f"+{part}" == CORRECTOR_SUFFIX or f"{names[-1]}+{part}" in known):
            names[-1] += f"+{part}"
        else:
            names.append(part)
    return (name,) if name in known or not names else tuple(sorted(set(names)))


def _kind(table: Table, row: Row) -> str:
    text = row["kind"]
    kind = KINDS.get(header_key(text)) if text else Item.Kind.SYSTEM
    if kind is None:
        table.fault(row, "kind", f"{quote(text)} is not SYSTEM (TGT), REPEAT (CHK), REF or BAD_REF (BAD).")
    return (kind or Item.Kind.SYSTEM).value


def _add_details(table: Table, answer: Answer) -> None:
    row = answer.row
    answer.note, answer.correction = row["notes"], row["correction"]
    answer.excluded = row["excluded"].lower() in _YES
    if row["errors"]:
        tags = [tag.strip() for tag in re.split("[;,|\n]", row["errors"]) if tag.strip()]
        for tag in tags:
            if header_key(tag) not in _ERRORS:
                table.fault(row, "errors", f"{quote(tag)} is not one of {', '.join(_ERRORS.values())}.")
        answer.errors = tuple(dict.fromkeys(_ERRORS.get(header_key(tag), tag) for tag in tags))
    if row["flag"]:
        answer.flag = _FLAGS.get(header_key(row["flag"]), "")
        if not answer.flag:
            table.fault(row, "flag", f"{quote(row['flag'])} is not one of {', '.join(Judgment.Flag.values)}.")
        elif answer.scores:
            table.fault(row, "flag", "A flagged item takes no scores. Empty one or the other.")
    if row["seconds"].lower() not in NO_VALUE:
        answer.seconds = parse_number(row["seconds"])
        if answer.seconds is None or answer.seconds < 0:
            table.fault(row, "seconds", f"{quote(row['seconds'])} is not a number of seconds.")
    if row["rated_at"]:
        answer.rated_at = _moment(row["rated_at"])
        start = _moment(row["start"])
        if answer.seconds is None and start and answer.rated_at and start <= answer.rated_at:
            answer.seconds = round((answer.rated_at - start).total_seconds(), 3)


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
