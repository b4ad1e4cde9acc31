"""A change that arrives late to an answer that came in time. The campaign's setting says which stands."""

from dataclasses import replace

from django.db import transaction
from django.db.models import QuerySet

from evaluation.models import Campaign, Judgment
from evaluation.questions.answer import Answer
from evaluation.questions.storage import replace_answers, stored_answers

_BATCH = 500


def latest_answers(judgments: QuerySet[Judgment]) -> dict[int, Answer]:
    """By assignment: what the rater last said, whether it counts or not."""
    waiting = judgments.filter(late=False, other_answer__isnull=False)
    changes = waiting.values_list("assignment", "other_answer")
    return stored_answers(judgments) | {pk: Answer.from_json(late) for pk, late in changes if late}


def apply_late_setting(campaign: Campaign) -> None:
    """Call it after `count_late` is changed."""
    own = Judgment.objects.filter(assignment__rater__campaign=campaign, other_answer__isnull=False)
    while True:
        with transaction.atomic():
            waiting = own.filter(late=not campaign.count_late).select_for_update(of=["self"])
            others = dict(waiting.values_list("assignment", "other_answer")[:_BATCH])
            if not others:
                return
            standing = stored_answers(Judgment.objects.filter(assignment__in=others))
            swapped = {
                assignment: replace(Answer.from_json(other), late=campaign.count_late)
                for assignment, other in others.items()
                if other
            }
            replace_answers(swapped, campaign.criteria.all())
            for assignment, answer in standing.items():
                Judgment.objects.filter(assignment=assignment).update(other_answer=answer.to_json())
