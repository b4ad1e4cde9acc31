"""A signed-in rater: all that storing an answer needs to know, read in one query."""

import json
import re
from datetime import UTC, datetime
from functools import lru_cache
from typing import Any, NamedTuple

from django.db import connection
from django.utils import timezone

from evaluation.models import Campaign
from evaluation.questions import Question, Scale, questions_of

_TOKEN = re.compile(r"[\w-]+", re.ASCII)
_RATER = """
    SELECT rater.id, rater.answered, rater.total, rater.practice, rater.started_at IS NOT NULL,
           campaign.consent <> '' AND rater.consented_at IS NULL AND NOT rater.erased,
           campaign.plan_version, campaign.show_source, campaign.show_references,
           COALESCE(corpus.source_language, ''), COALESCE(corpus.target_language, ''),
           campaign.state, campaign.deadline, campaign.protocol, campaign.error_scheme,
           criterion.id, criterion.name, criterion.lowest, criterion.highest,
           criterion.asked_first AND campaign.fluency_first
    FROM evaluation_rater rater
    JOIN evaluation_campaign campaign ON campaign.id = rater.campaign_id
    LEFT JOIN corpus_corpus corpus ON corpus.id = campaign.corpus_id
    LEFT JOIN evaluation_criterion criterion ON criterion.campaign_id = campaign.id
    WHERE rater.token = %s
    ORDER BY criterion.id
"""


class SignedInRater(NamedTuple):
    rater_id: int
    answered: int
    total: int
    practice: int
    started: bool
    owes_consent: bool
    plan_version: int
    show_source: bool
    show_references: bool
    source_language: str
    target_language: str
    refusal: str
    questions: tuple[Question, ...]

    @property
    def asked_first(self) -> list[Scale]:
        """The scales that are scored on the translation alone, and then locked."""
        return [each for each in self.questions if isinstance(each, Scale) and each.asked_first]


def find_rater(token: str) -> SignedInRater | None:
    """The rater whom this link signs in. A replaced link signs nobody in."""
    if not _TOKEN.fullmatch(token):
        return None
    with connection.cursor() as cursor:
        cursor.execute(_RATER, [token])
        rows = cursor.fetchall()
    if not rows:
        return None
    own, (state, deadline, protocol, scheme) = rows[0][:11], rows[0][11:15]
    criteria = tuple(row[15:] for row in rows if row[15] is not None)
    return SignedInRater._make((*own, _refusal(state, deadline), _questions(protocol, scheme, criteria)))


def _refusal(state: str, deadline: datetime | None) -> str:
    # SQLite hands back UTC with no zone.
    if deadline and not deadline.tzinfo:
        deadline = deadline.replace(tzinfo=UTC)
    # Making a model instance takes longer than the query.
    if state == Campaign.State.OPEN and (deadline is None or deadline > timezone.now()):
        return ""
    return Campaign(state=state, deadline=deadline).refusal()


@lru_cache(maxsize=256)
def _questions(protocol: str, scheme: str, criteria: tuple[tuple[Any, ...], ...]) -> tuple[Question, ...]:
    campaign = Campaign(protocol=protocol, error_scheme=json.loads(scheme))
    return tuple(questions_of(campaign, [Scale(*criterion) for criterion in criteria]))
