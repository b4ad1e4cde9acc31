"""Storing an answer: once however often it is sent, and whatever the instructor has done meanwhile."""

import json
import logging
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from typing import NamedTuple

from django.db import OperationalError, connection, transaction
from django.db.backends.utils import CursorWrapper
from django.db.models import F
from django.utils import timezone

from evaluation.models import Assignment, Item, Rater
from evaluation.questions import Answer, InvalidAnswer, Scale, Texts, check_answer, spans_to_json
from evaluation.rating.errors import Invalid, NoConsent, StorageFailure, UnknownItem
from evaluation.rating.forms import GivenAnswer
from evaluation.rating.revising import Recorded, revise
from evaluation.rating.signed_in import SignedInRater

logger = logging.getLogger(__name__)

# Any tag is taken, since the instructor may have edited the list while the answer waited in a browser.
MAX_TAGS = 100
MAX_TAG_LENGTH = 200

_TEXTS = """
    SELECT item.source, item.translation
    FROM evaluation_assignment assignment JOIN evaluation_item item ON item.id = assignment.item_id
    WHERE assignment.id = %s AND assignment.rater_id = %s
"""
_CLOSE_ASSIGNMENT = """
    UPDATE evaluation_assignment SET done = TRUE
    WHERE id = %s AND rater_id = %s AND NOT done AND position IS NOT NULL
"""
_COUNT_ANSWER = "UPDATE evaluation_rater SET answered = answered + 1 WHERE id = %s"
_ADD_JUDGMENT = """
    INSERT INTO evaluation_judgment
        (assignment_id, note, errors, correction, flag, seconds, rated_at, spans, "rank", late, version)
    VALUES (%s, %s, %s, %s, %s, %s, %s, %s, %s, %s, 1)
"""
_ADD_SCORE = """
    INSERT INTO evaluation_score (judgment_id, criterion_id, value)
    SELECT id, %s, %s FROM evaluation_judgment WHERE assignment_id = %s
"""


class Receipt(NamedTuple):
    outcome: Recorded
    first_answers: int


def record_judgment(
    rater: SignedInRater, assignment_id: int, answer: Answer, shown_at: datetime | None = None
) -> Recorded:
    return record_row(rater, [GivenAnswer(assignment_id, answer)], shown_at).outcome


def record_row(rater: SignedInRater, row: Sequence[GivenAnswer], shown_at: datetime | None) -> Receipt:
    """The answers to one sentence's translations. They are on disk when this returns. Otherwise it raises
    `NotSaved`, and nothing has changed.

    A browser that held them back gives their `rated_at`. Otherwise they are given as they arrive.
    """
    if rater.owes_consent and not rater.started:
        raise NoConsent
    held_since, now = row[0].answer.rated_at, timezone.now()
    given_at = min(held_since or now, now)
    seconds = None
    if shown_at and shown_at <= given_at:
        seconds = round((given_at - shown_at).total_seconds() / len(row), 3)
    row = [
        GivenAnswer(pk, replace(answer, seconds=seconds, rated_at=given_at, late=bool(rater.refusal)), seen)
        for pk, answer, seen in row
    ]
    try:
        _check(rater, row)
        with transaction.atomic(), connection.cursor() as cursor:
            others = [given for given in row if not _store_first(cursor, rater, given)]
            outcome = revise(rater, others, None if held_since else shown_at) if others else Recorded.STORED
            if outcome is None:
                raise UnknownItem
    except (OperationalError, OSError) as error:
        logger.error("An answer could not be stored: %s", error)
        raise StorageFailure from error
    if outcome is Recorded.UNCHANGED and len(others) < len(row):
        outcome = Recorded.STORED
    return Receipt(outcome, len(row) - len(others))


def _check(rater: SignedInRater, row: Sequence[GivenAnswer]) -> None:
    needs_texts = any(question.needs_texts for question in rater.questions)
    for assignment, answer, _ in row:
        try:
            check_answer(answer, rater.questions, _texts(rater, assignment) if needs_texts else None)
        except InvalidAnswer as error:
            raise Invalid(error) from error
        if len(answer.errors) > MAX_TAGS or any(len(tag) > MAX_TAG_LENGTH for tag in answer.errors):
            raise Invalid("Those are not error tags: they are too many, or too long.")


def _texts(rater: SignedInRater, assignment: int) -> Texts:
    with connection.cursor() as cursor:
        cursor.execute(_TEXTS, [assignment, rater.rater_id])
        if found := cursor.fetchone():
            return Texts(*found)
    raise UnknownItem


def _store_first(cursor: CursorWrapper, rater: SignedInRater, given: GivenAnswer) -> bool:
    assignment, answer, _ = given
    # Of two requests at once, only one changes this row.
    cursor.execute(_CLOSE_ASSIGNMENT, [assignment, rater.rater_id])
    if cursor.rowcount:
        cursor.execute(_COUNT_ANSWER, [rater.rater_id])
    elif not _close_withdrawn(rater, assignment):
        return False
    texts = [answer.note, json.dumps(answer.errors), answer.correction, answer.flag]
    times = [answer.seconds, connection.ops.adapt_datetimefield_value(answer.rated_at)]
    spans = None if answer.spans is None else json.dumps(spans_to_json(answer.spans))
    cursor.execute(_ADD_JUDGMENT, [assignment, *texts, *times, spans, answer.rank, answer.late])
    scales = [each for each in rater.questions if isinstance(each, Scale) and not answer.flag]
    cursor.executemany(_ADD_SCORE, [(each.criterion_id, each.value(answer), assignment) for each in scales])
    return True


def _close_withdrawn(rater: SignedInRater, assignment: int) -> bool:
    """An item that went to someone else is one more judgment. It returns to the end of the rater's list."""
    chosen = Assignment.objects.filter(pk=assignment, rater=rater.rater_id)
    if not chosen.filter(done=False).update(done=True):
        return False
    position, kind = chosen.values_list("position", "item__kind").get()
    own = Rater.objects.filter(pk=rater.rater_id)
    if position:  # a new plan gave it back a moment ago
        own.update(answered=F("answered") + 1)
    elif kind != Item.Kind.PRACTICE:
        own.update(answered=F("answered") + 1, total=F("total") + 1)
        chosen.update(position=own.values_list("total", flat=True).get(), withdrawn=False)
    return True
