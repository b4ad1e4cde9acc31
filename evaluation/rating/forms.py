"""The fields of the rating form, which the page's script also sends.

The form holds one sentence, with a column for each of its translations. The first column's fields have plain
names, and the others' begin with "1:", "2:" and so on. A flag is about the sentence, so there is one.

A `django.forms.Form` would copy its fields for every request, and `check_answer` holds the rules.
"""

import math
from collections.abc import Sequence
from datetime import UTC, datetime
from typing import NamedTuple

from django.http import QueryDict

from evaluation.questions import Answer, Question

MAX_COLUMNS = 20


class GivenAnswer(NamedTuple):
    assignment: int
    answer: Answer
    # The answer that the rater had in front of them; an empty one for an open item. None where the sender
    # does not say, as a page of release 1.0.0 does not: the later answer then stands.
    replaces: Answer | None = None


def column_prefix(column: int) -> str:
    return f"{column}:" if column else ""


def column_fields(form: QueryDict) -> list[QueryDict]:
    columns = [form]
    while len(columns) < MAX_COLUMNS and (prefix := column_prefix(len(columns))) + "assignment" in form:
        fields = QueryDict(mutable=True)
        for name, values in form.lists():
            if name.startswith(prefix) or name in ("flag", "given"):
                fields.setlist(name.removeprefix(prefix), values)
        columns.append(fields)
    return columns


def read_row(questions: Sequence[Question], form: QueryDict) -> list[GivenAnswer]:
    """May raise `InvalidAnswer`."""
    row = []
    for fields in column_fields(form):
        replaces = None
        if "replaces" in fields:
            earlier = fields.get("replaces", "")
            replaces = read_answer(questions, QueryDict(earlier)) if earlier else Answer()
        assignment = whole_number(fields.get("assignment", ""))
        row.append(GivenAnswer(assignment, read_answer(questions, fields), replaces))
    return row


def write_row(questions: Sequence[Question], row: Sequence[GivenAnswer]) -> QueryDict:
    form = QueryDict(mutable=True)
    for column, (assignment, answer, replaces) in enumerate(row):
        fields = filled_in(questions, answer)
        fields["assignment"] = str(assignment)
        fields["replaces"] = filled_in(questions, replaces or Answer()).urlencode()
        for name, values in fields.lists():
            form.setlist(column_prefix(column) + name, values)
    return form


def read_answer(questions: Sequence[Question], form: QueryDict) -> Answer:
    answer = Answer(
        note=clean_text(form.get("note", "")),
        errors=tuple(dict.fromkeys(filter(None, map(clean_text, form.getlist("errors"))))),
        correction=clean_text(form.get("correction", "")),
        flag=form.get("flag", ""),
        rated_at=read_time(form, "given"),
    )
    for question in () if answer.flag else questions:
        answer = question.read_form(answer, form)
    return answer


def filled_in(questions: Sequence[Question], answer: Answer) -> QueryDict:
    values = {"note": answer.note, "correction": answer.correction, "flag": answer.flag}
    values |= {question.field: question.write(answer) for question in questions}
    form = QueryDict(mutable=True)
    form.update({name: value for name, value in values.items() if value})
    if answer.errors:
        form.setlist("errors", list(answer.errors))
    return form


def as_shown(questions: Sequence[Question], answer: Answer) -> Answer:
    """What is left of an answer, such as an imported one, once it has been through the form."""
    return read_answer(questions, filled_in(questions, answer))


def whole_number(text: str) -> int:
    """0 for anything that is not a number that a database can hold."""
    return int(text) if text.isdecimal() and len(text) <= 18 else 0


def milliseconds(moment: datetime) -> int:
    return math.ceil(moment.timestamp() * 1000)


def read_time(form: QueryDict, name: str) -> datetime | None:
    since_1970 = whole_number(form.get(name, ""))
    return datetime.fromtimestamp(since_1970 / 1000, UTC) if 0 < since_1970 < 10**13 else None


def clean_text(typed: str) -> str:
    # A form sends CR LF where a script sends LF, and PostgreSQL cannot store NUL.
    return typed.replace("\r\n", "\n").replace("\r", "\n").replace("\0", "").strip()
