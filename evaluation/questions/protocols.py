"""The questions that a campaign asks. A protocol is a preset of them: ESA is spans, then a scale."""

from collections.abc import Iterable

from evaluation.models import Campaign
from evaluation.questions.base import Question
from evaluation.questions.ranking import Ranking
from evaluation.questions.scale import Scale
from evaluation.questions.spans import Spans


def questions_of(campaign: Campaign, scales: Iterable[Scale] | None = None) -> list[Question]:
    """In the order in which they are asked. `scales` saves a query where the caller has them."""
    if scales is None:
        scales = map(Scale.of, campaign.criteria.all())
    if campaign.asks_spans:
        return [Spans(campaign.scheme), *scales]
    if campaign.protocol == Campaign.Protocol.RANKING:
        return [Ranking(), *scales]
    return list(scales)
