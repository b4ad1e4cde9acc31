"""A signed-in rater: all that storing an answer needs to know, read in one query."""

import re
from dataclasses import dataclass
from datetime import UTC

from django.db import connection

from evaluation.models import Campaign
from evaluation.questions import Question, Scale

_TOKEN = re.compile(r"[\w-]+", re.ASCII)
_RATER = """
    SELECT rater.id, rater.answered, rater.total, rater.practice,
           campaign.show_source, campaign.show_references, campaign.state, campaign.deadline,
           criterion.id, criterion.name, criterion.lowest, criterion.highest
    FROM evaluation_rater rater
    JOIN evaluation_campaign campaign ON campaign.id = rater.campaign_id
    JOIN evaluation_criterion criterion ON criterion.campaign_id = campaign.id
    WHERE rater.token = %s
    ORDER BY criterion.id
"""


@dataclass(frozen=True)
class SignedInRater:
    rater_id: int
    answered: int
    total: int
    practice: int
    show_source: bool
    show_references: bool
    refusal: str
    questions: tuple[Question, ...]


def find_rater(token: str) -> SignedInRater | None:
    """The rater whom this link signs in. A replaced link signs nobody in."""
    if not _TOKEN.fullmatch(token):
        return None
    with connection.cursor() as cursor:
        cursor.execute(_RATER, [token])
        rows = cursor.fetchall()
    if not rows:
        return None
    rater_id, answered, total, practice, show_source, show_references, state, deadline = rows[0][:8]
    # SQLite hands back UTC with no zone.
    if deadline and not deadline.tzinfo:
        deadline = deadline.replace(tzinfo=UTC)
    refusal = Campaign(state=state, deadline=deadline).refusal()
    scales = tuple(Scale(*row[8:]) for row in rows)
    return SignedInRater(rater_id, answered, total, practice, show_source, show_references, refusal, scales)
