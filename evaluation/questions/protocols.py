"""The questions that a campaign asks."""

from evaluation.models import Campaign
from evaluation.questions.base import Question
from evaluation.questions.scale import Scale


def questions_of(campaign: Campaign) -> list[Question]:
    return [Scale(*row) for row in campaign.criteria.values_list("pk", "name", "lowest", "highest")]
