"""A further answer to an item that has one. Only a rater who saw the earlier answer replaces it."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from enum import StrEnum

from django.utils import timezone

from evaluation.models import Campaign, Judgment
from evaluation.questions import Answer, latest_answers, replace_answers, stored_answers
from evaluation.rating.errors import Invalid
from evaluation.rating.forms import GivenAnswer, as_shown
from evaluation.rating.signed_in import SignedInRater


class Recorded(StrEnum):
    """For translations shown side by side, the first of these that holds for any of them."""

    CONFLICT = "conflict"  # the rater had not seen the answer that stands; this one is in its history
    OUTDATED = "outdated"  # a later answer stands, and this one is in its history
    REVISED = "revised"
    STORED = "stored"
    UNCHANGED = "unchanged"


def revise(
    rater: SignedInRater, row: Sequence[GivenAnswer], form_shown_at: datetime | None
) -> Recorded | None:
    """None if an item has no answer yet. The caller holds the transaction.

    `form_shown_at` is for a plain form, which cannot say when it was filled in.
    """
    chosen = Judgment.objects.filter(
        assignment__in=[given.assignment for given in row], assignment__rater=rater.rater_id
    )
    judgments = {each.assignment_id: each for each in chosen.select_for_update(of=["self"])}
    if len(judgments) < len(row):
        return None
    latest = latest_answers(chosen)
    outcomes = [
        _outcome(rater, given, judgments[given.assignment], latest[given.assignment], form_shown_at)
        for given in row
    ]
    # All or none: half of one ranking and half of another would be an order that nobody gave.
    overall = next(outcome for outcome in Recorded if outcome in outcomes)
    for (assignment, answer, _), outcome in zip(row, outcomes, strict=True):
        judgment = judgments[assignment]
        if outcome is Recorded.UNCHANGED:
            _confirm(rater, judgment, latest[assignment], answer)
        elif overall is Recorded.REVISED:
            _replace(rater, judgment, latest[assignment], answer)
        elif not _in_history(judgment, answer):
            judgment.revisions.create(answer=answer.to_json())
    return overall


def offer_to_replace(rater: SignedInRater, row: Sequence[GivenAnswer]) -> list[GivenAnswer]:
    """After a conflict: the new answers as changes to those that stand, whose written remarks they keep."""
    latest = latest_answers(Judgment.objects.filter(assignment__in=[given.assignment for given in row]))
    offer = []
    for assignment, answer, _ in row:
        earlier = latest.get(assignment, Answer())
        merged = replace(
            answer,
            scores={**answer.scores, **_locked_scores(rater, earlier, answer)},
            note=answer.note or earlier.note,
            errors=answer.errors or earlier.errors,
            correction=answer.correction or earlier.correction,
        )
        offer.append(GivenAnswer(assignment, merged, earlier))
    return offer


def _outcome(
    rater: SignedInRater,
    given: GivenAnswer,
    judgment: Judgment,
    latest: Answer,
    form_shown_at: datetime | None,
) -> Recorded:
    answer = given.answer
    if answer == latest:
        return Recorded.UNCHANGED
    sent_before = _in_history(judgment, answer)
    given_at = form_shown_at if form_shown_at and sent_before else answer.rated_at
    # An imported judgment may have no time, or one in the future.
    older = bool(given_at and latest.rated_at and given_at < latest.rated_at <= timezone.now())
    if given.replaces is None:
        return Recorded.OUTDATED if older else Recorded.REVISED
    if older and sent_before:
        return Recorded.OUTDATED
    if given.replaces != as_shown(rater.questions, latest):
        return Recorded.CONFLICT
    for name, score in _locked_scores(rater, given.replaces, answer).items():
        if answer.scores[name] != score:
            raise Invalid(f"The score for {name} cannot be changed once the source has been shown.")
    return Recorded.REVISED


def _locked_scores(rater: SignedInRater, earlier: Answer, answer: Answer) -> dict[str, float]:
    names = (scale.name for scale in rater.asked_first)
    return {name: earlier.scores[name] for name in names if name in earlier.scores and name in answer.scores}


def _in_history(judgment: Judgment, answer: Answer) -> bool:
    earlier = [*judgment.revisions.values_list("answer", flat=True), judgment.other_answer]
    if answer in map(Answer.from_json, filter(None, earlier)):
        return True
    return bool(judgment.other_answer) and answer == _standing(judgment)


def _standing(judgment: Judgment) -> Answer:
    return stored_answers(Judgment.objects.filter(pk=judgment.pk))[judgment.assignment_id]


def _confirm(rater: SignedInRater, judgment: Judgment, latest: Answer, answer: Answer) -> None:
    if answer.late:
        return
    if latest.late:  # it has now arrived in time too
        _replace(rater, judgment, latest, replace(answer, seconds=None))
    else:
        earlier = Judgment.objects.filter(pk=judgment.pk, rated_at__lt=answer.rated_at)
        earlier.update(rated_at=answer.rated_at)


def _replace(rater: SignedInRater, judgment: Judgment, latest: Answer, answer: Answer) -> None:
    campaign = Campaign.objects.get(raters=rater.rater_id)
    if answer.seconds is not None:
        answer = replace(answer, seconds=(latest.seconds or 0) + answer.seconds)
    # A browser's clock lags by the time that its page took to load, and must not put a change first.
    if answer.rated_at and latest.rated_at and answer.rated_at < latest.rated_at <= timezone.now():
        answer = replace(answer, rated_at=latest.rated_at)
    chosen = Judgment.objects.filter(pk=judgment.pk)
    if answer.late and not judgment.late and not campaign.count_late:
        if judgment.other_answer:
            judgment.revisions.create(answer=judgment.other_answer)
        chosen.update(other_answer=answer.to_json())
        return
    in_time = judgment.other_answer if judgment.late else _standing(judgment).to_json()
    replace_answers({judgment.assignment_id: answer}, campaign.criteria.all())
    if answer.late and in_time:
        chosen.update(other_answer=in_time)
