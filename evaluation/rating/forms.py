"""The fields of the rating form, which the page's script also sends.

A `django.forms.Form` would copy its fields for every request, and `Answer.check` holds the rules.
"""

import math
from datetime import UTC, datetime

from django.http import QueryDict

from evaluation.models import Judgment
from evaluation.rating.answers import Answer
from evaluation.rating.signed_in import SignedInRater


def score_field(criterion_id: int) -> str:
    return f"score-{criterion_id}"


def read_answer(seat: SignedInRater, form: QueryDict) -> Answer:
    flag = form.get("flag", "")
    typed = {scale.name: form.get(score_field(scale.criterion_id), "").strip() for scale in seat.scales}
    return Answer(
        scores={} if flag else {name: _score(text) for name, text in typed.items() if text},
        note=_text(form.get("note", "")),
        errors=list(dict.fromkeys(form.getlist("errors"))),
        correction=_text(form.get("correction", "")),
        flag=flag,
        shown_at=_moment(form.get("shown", "")),
        given_at=_moment(form.get("given", "")),
    )


def filled_in(judgment: Judgment) -> QueryDict:
    form = QueryDict(mutable=True)
    form.update({"note": judgment.note, "correction": judgment.correction, "flag": judgment.flag})
    form.update({score_field(score.criterion_id): str(score) for score in judgment.scores.all()})
    form.setlist("errors", judgment.errors)
    return form


def whole_number(text: str) -> int:
    """0 for anything that is not a number that a database can hold."""
    return int(text) if text.isdecimal() and len(text) <= 18 else 0


def milliseconds(moment: datetime) -> int:
    return math.ceil(moment.timestamp() * 1000)


def _moment(text: str) -> datetime | None:
    since_1970 = whole_number(text)
    return datetime.fromtimestamp(since_1970 / 1000, UTC) if 0 < since_1970 < 10**13 else None


def _score(text: str) -> float:
    try:
        number = float(text)
    except ValueError:
        return math.nan  # on no scale
    return int(number) if number.is_integer() else number


def _text(typed: str) -> str:
    # A form sends CR LF where a script sends LF, and PostgreSQL cannot store NUL.
    return typed.replace("\r\n", "\n").replace("\0", "").strip()
