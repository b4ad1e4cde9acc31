"""Storing an answer: once however often it is sent, and never over a later one."""

import json
import logging
from dataclasses import replace
from datetime import datetime
from enum import StrEnum

from django.db import OperationalError, connection, transaction
from django.utils import timezone

from evaluation.models import Assignment, Criterion, Judgment
from evaluation.questions import Answer, InvalidAnswer, Scale, check_answer, replace_answers, stored_answer
from evaluation.rating.errors import CampaignClosed, Invalid, ItemMoved, StorageFailure
from evaluation.rating.signed_in import SignedInRater
from translation.background.write_lock import write_lock

logger = logging.getLogger(__name__)

_CLOSE_ASSIGNMENT = (
    "UPDATE evaluation_assignment SET done = TRUE WHERE id = %s AND rater_id = %s AND NOT done"
)
_COUNT_ANSWER = "UPDATE evaluation_rater SET answered = answered + 1 WHERE id = %s"
_ADD_JUDGMENT = """
    INSERT INTO evaluation_judgment
        (assignment_id, note, errors, correction, flag, seconds, rated_at, version, spans, "rank")
    VALUES (%s, %s, %s, %s, %s, %s, %s, 1, %s, %s)
"""
_ADD_SCORE = """
    INSERT INTO evaluation_score (judgment_id, criterion_id, value)
    SELECT id, %s, %s FROM evaluation_judgment WHERE assignment_id = %s
"""


class Recorded(StrEnum):
    STORED = "stored"
    REVISED = "revised"
    UNCHANGED = "unchanged"
    OUTDATED = "outdated"  # a later answer stands, and this one is in its history


def record_judgment(
    rater: SignedInRater, assignment_id: int, answer: Answer, shown_at: datetime | None = None
) -> Recorded:
    """The answer is on disk when this returns. Otherwise it raises `NotSaved`, and nothing has changed.

    A browser that held the answer back gives its `rated_at`. Otherwise it is given as it arrives.
    """
    try:
        check_answer(answer, rater.questions)
        if unknown := set(answer.errors) - set(Judgment.Error.values):
            raise InvalidAnswer(f"“{min(unknown)}” is not an error tag.")
    except InvalidAnswer as error:
        raise Invalid(error) from error
    now = timezone.now()
    given_at = min(answer.rated_at or now, now)
    seconds = round((given_at - shown_at).total_seconds(), 3) if shown_at and shown_at <= given_at else None
    resent_since = None if answer.rated_at else shown_at
    answer = replace(answer, errors=tuple(answer.errors), seconds=seconds, rated_at=given_at)
    try:
        with write_lock(), transaction.atomic():
            if not rater.refusal and _store_first(rater, assignment_id, answer):
                return Recorded.STORED
            return _store_again(rater, assignment_id, answer, resent_since)
    except (OperationalError, OSError) as error:
        logger.error("An answer could not be stored: %s", error)
        raise StorageFailure(
            "The server cannot store answers just now: it is busy, or its disk is full."
        ) from error


def _store_first(rater: SignedInRater, assignment_id: int, answer: Answer) -> bool:
    texts = [answer.note, json.dumps(answer.errors), answer.correction, answer.flag]
    times = [answer.seconds, connection.ops.adapt_datetimefield_value(answer.rated_at)]
    spans = None if answer.spans is None else json.dumps(answer.columns()["spans"])
    scales = [each for each in rater.questions if isinstance(each, Scale) and not answer.flag]
    with connection.cursor() as cursor:
        # Of two requests at once, only one changes this row.
        cursor.execute(_CLOSE_ASSIGNMENT, [assignment_id, rater.rater_id])
        if not cursor.rowcount:
            return False
        cursor.execute(_COUNT_ANSWER, [rater.rater_id])
        cursor.execute(_ADD_JUDGMENT, [assignment_id, *texts, *times, spans, answer.rank])
        cursor.executemany(_ADD_SCORE, [(s.criterion_id, s.value(answer), assignment_id) for s in scales])
    return True


def _store_again(
    rater: SignedInRater, assignment_id: int, answer: Answer, shown_at: datetime | None
) -> Recorded:
    if not Assignment.objects.filter(pk=assignment_id, rater=rater.rater_id).exists():
        raise ItemMoved
    judgment = Judgment.objects.select_for_update().filter(assignment=assignment_id).first()
    # This comes before the refusal: an answer that was stored in time is saved, even if the reply was lost.
    if judgment and stored_answer(assignment_id) == answer:
        if not rater.refusal:
            Judgment.objects.filter(pk=judgment.pk, rated_at__lt=answer.rated_at).update(
                rated_at=answer.rated_at
            )
        return Recorded.UNCHANGED
    if rater.refusal or not judgment:
        raise CampaignClosed(rater.refusal)
    was_replaced = answer in map(Answer.from_json, judgment.revisions.values_list("answer", flat=True))
    # A plain form cannot say when it was filled in. An old form with a replaced answer is being resent.
    given_at = shown_at if shown_at and was_replaced else answer.rated_at
    # An imported judgment may have no time, or one in the future.
    if given_at and judgment.rated_at and given_at < judgment.rated_at <= timezone.now():
        if not was_replaced:
            judgment.revisions.create(answer=answer.to_json())
        return Recorded.OUTDATED
    if answer.seconds is not None:
        answer = replace(answer, seconds=(judgment.seconds or 0) + answer.seconds)
    replace_answers({assignment_id: answer}, Criterion.objects.filter(campaign__raters=rater.rater_id))
    return Recorded.REVISED
