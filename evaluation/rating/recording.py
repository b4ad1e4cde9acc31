"""Storing an answer: once however often it is sent, and never over a later one."""

import json
import logging
from datetime import datetime
from enum import StrEnum

from django.db import OperationalError, connection, transaction
from django.utils import timezone

from evaluation.models import Assignment, Judgment, Score
from evaluation.rating.answers import Answer
from evaluation.rating.errors import CampaignClosed, ItemMoved, StorageFailure
from evaluation.rating.signed_in import SignedInRater
from translation.background.write_lock import write_lock

logger = logging.getLogger(__name__)

_CLOSE_ASSIGNMENT = (
    "UPDATE evaluation_assignment SET done = TRUE WHERE id = %s AND rater_id = %s AND NOT done"
)
_COUNT_ANSWER = "UPDATE evaluation_rater SET answered = answered + 1 WHERE id = %s"
_ADD_JUDGMENT = """
    INSERT INTO evaluation_judgment
        (assignment_id, note, errors, correction, flag, seconds, rated_at, version)
    VALUES (%s, %s, %s, %s, %s, %s, %s, 1)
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


def record_judgment(seat: SignedInRater, assignment_id: int, answer: Answer) -> Recorded:
    """The answer is on disk when this returns. Otherwise it raises `NotSaved`, and nothing has changed."""
    answer.check(seat.scales)
    now = timezone.now()
    given_at = min(answer.given_at or now, now)
    try:
        with write_lock(), transaction.atomic():
            if not seat.refusal and _store_first(seat, assignment_id, answer, given_at):
                return Recorded.STORED
            return _store_again(seat, assignment_id, answer, given_at)
    except (OperationalError, OSError) as error:
        logger.error("An answer could not be stored: %s", error)
        raise StorageFailure(
            "The server cannot store answers just now: it is busy, or its disk is full."
        ) from error


def _store_first(seat: SignedInRater, assignment_id: int, answer: Answer, given_at: datetime) -> bool:
    texts = [answer.note, json.dumps(list(answer.errors)), answer.correction, answer.flag]
    times = [_seconds(answer, given_at), connection.ops.adapt_datetimefield_value(given_at)]
    with connection.cursor() as cursor:
        # Of two requests at once, only one changes this row.
        cursor.execute(_CLOSE_ASSIGNMENT, [assignment_id, seat.rater_id])
        if not cursor.rowcount:
            return False
        cursor.execute(_COUNT_ANSWER, [seat.rater_id])
        cursor.execute(_ADD_JUDGMENT, [assignment_id, *texts, *times])
        cursor.executemany(_ADD_SCORE, [(*score, assignment_id) for score in _scores(seat, answer)])
    return True


def _store_again(seat: SignedInRater, assignment_id: int, answer: Answer, given_at: datetime) -> Recorded:
    if not Assignment.objects.filter(pk=assignment_id, rater=seat.rater_id).exists():
        raise ItemMoved
    judgment = Judgment.objects.select_for_update().filter(assignment=assignment_id).first()
    # This comes before the refusal: an answer that was stored in time is saved, even if the reply was lost.
    if judgment and judgment.content() == answer.content():
        if not seat.refusal:
            Judgment.objects.filter(pk=judgment.pk, rated_at__lt=given_at).update(rated_at=given_at)
        return Recorded.UNCHANGED
    if seat.refusal or not judgment:
        raise CampaignClosed(seat.refusal)
    if _is_outdated(answer, judgment):
        if not _was_replaced(answer, judgment):
            judgment.revisions.create(answer=answer.content())
        return Recorded.OUTDATED
    _revise(seat, judgment, answer, given_at)
    return Recorded.REVISED


def _is_outdated(answer: Answer, judgment: Judgment) -> bool:
    # An imported judgment may have no time, or one in the future.
    if judgment.rated_at is None or judgment.rated_at > timezone.now():
        return False
    if answer.given_at:
        return answer.given_at < judgment.rated_at
    # A plain form cannot say when it was filled in. An old form with a replaced answer is being resent.
    return bool(answer.shown_at and answer.shown_at < judgment.rated_at and _was_replaced(answer, judgment))


def _was_replaced(answer: Answer, judgment: Judgment) -> bool:
    return answer.content() in judgment.revisions.values_list("answer", flat=True)


def _revise(seat: SignedInRater, judgment: Judgment, answer: Answer, given_at: datetime) -> None:
    judgment.revisions.create(answer=judgment.content())
    judgment.note, judgment.errors = answer.note, list(answer.errors)
    judgment.correction, judgment.flag = answer.correction, answer.flag
    if (seconds := _seconds(answer, given_at)) is not None:
        judgment.seconds = (judgment.seconds or 0) + seconds
    judgment.rated_at = given_at
    judgment.version += 1
    judgment.save()
    judgment.scores.all().delete()
    Score.objects.bulk_create(
        Score(judgment=judgment, criterion_id=criterion_id, value=value)
        for criterion_id, value in _scores(seat, answer)
    )


def _scores(seat: SignedInRater, answer: Answer) -> list[tuple[int, float]]:
    return [] if answer.flag else [(scale.criterion_id, answer.scores[scale.name]) for scale in seat.scales]


def _seconds(answer: Answer, given_at: datetime) -> float | None:
    if answer.shown_at is None or answer.shown_at > given_at:
        return None
    return round((given_at - answer.shown_at).total_seconds(), 3)
