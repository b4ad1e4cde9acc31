"""The fields of the rating form, which the page's script also sends.

A `django.forms.Form` would copy its fields for every request, and `check_answer` holds the rules.
"""

import math
from datetime import UTC, datetime

from django.http import QueryDict

from evaluation.questions import Answer
from evaluation.rating.signed_in import SignedInRater


def read_answer(rater: SignedInRater, form: QueryDict) -> Answer:
    answer = Answer(
        note=_text(form.get("note", "")),
        errors=tuple(dict.fromkeys(form.getlist("errors"))),
        correction=_text(form.get("correction", "")),
        flag=form.get("flag", ""),
        rated_at=read_time(form, "given"),
    )
    for question in () if answer.flag else rater.questions:
        answer = question.read_form(answer, form)
    return answer


def filled_in(rater: SignedInRater, answer: Answer) -> QueryDict:
    form = QueryDict(mutable=True)
    form.update({"note": answer.note, "correction": answer.correction, "flag": answer.flag})
    form.update({question.field: question.write(answer) for question in rater.questions})
    form.setlist("errors", list(answer.errors))
    return form


def whole_number(text: str) -> int:
    """0 for anything that is not a number that a database can hold."""
    return int(text) if text.isdecimal() and len(text) <= 18 else 0


def milliseconds(moment: datetime) -> int:
    return math.ceil(moment.timestamp() * 1000)


def read_time(form: QueryDict, name: str) -> datetime | None:
    since_1970 = whole_number(form.get(name, ""))
    return datetime.fromtimestamp(since_1970 / 1000, UTC) if 0 < since_1970 < 10**13 else None


def _text(typed: str) -> str:
    # A form sends CR LF where a script sends LF, and PostgreSQL cannot store NUL.
    return typed.replace("\r\n", "\n").replace("\0", "").strip()
