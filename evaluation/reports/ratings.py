"""A campaign's judgments, as the one list that every human figure is computed from."""

import math
from collections import defaultdict
from collections.abc import Callable
from functools import cache
from typing import Any

from django.db.models import Q

from evaluation.models import Assignment, Item, Judgment, Rater, Score
from evaluation.models.error_scheme import ErrorScheme
from evaluation.reports.scope import ReportScope
from evaluation.stats.ratings import PENALTY, MarkedError, Rating

# By the field of a `Rating` that each fills.
_COLUMNS = {
    "sentence": "assignment__item__sentence_key",
    "kind": "assignment__item__kind",
    "screen": "assignment__item__screen",
    "document": "assignment__item__document",
    "domain": "assignment__item__domain",
    "excluded": "assignment__rater__excluded",
    "position": "assignment__position",
    "seconds": "seconds",
    "rated_at": "rated_at",
    "flag": "flag",
    "rank": "rank",
}


def load_ratings(scope: ReportScope, around: Rater | None = None) -> list[Rating]:
    """Those that count, and also the flagged ones and the excluded raters', which the checks need.

    `around` limits them to one rater's items, as anyone answered them.
    """
    campaign = scope.campaign
    assert campaign
    judgments, links = Judgment.objects.counted(with_excluded=True), Item.entries.through.objects.all()
    if around:
        own = Assignment.objects.filter(rater=around, done=True).values("item")
        items = Item.objects.filter(Q(pk__in=own) | Q(original__in=own)).values("pk")
        judgments, links = judgments.filter(assignment__item__in=items), links.filter(item__in=items)
    else:
        judgments = judgments.filter(assignment__rater__campaign=campaign)
        links = links.filter(entry__campaign=campaign)
    columns = ("pk", "assignment__rater", "assignment__item", "spans", "errors", *_COLUMNS.values())
    rows = list(judgments.values_list(*columns))
    # These come second, so that they hold all that the rows need, whatever arrives meanwhile.
    scores: dict[int, dict[str, float]] = defaultdict(dict)
    given = Score.objects.filter(Q(judgment__in=judgments) if around else Q(criterion__campaign=campaign))
    for judgment, criterion, value in given.values_list("judgment", "criterion__name", "value"):
        scores[judgment][criterion] = value
    systems: dict[int, tuple[str, ...]] = defaultdict(tuple)
    for item, name in sorted(links.values_list("item", "entry__name")):
        systems[item] += (name,)
    weigh = _weigher(campaign.scheme)
    ratings = []
    for pk, rater, item, spans, tags, *values in rows:
        name = scope.rater_names[rater]
        fields = dict(zip(_COLUMNS, values, strict=True))
        rating = Rating(name, systems=systems[item], scores=scores[pk], item=item, tags=tuple(tags), **fields)
        if spans is not None and campaign.asks_spans:
            rating.spans = tuple(map(weigh, spans))
            rating.scores[PENALTY] = math.fsum(error.weight for error in rating.spans)
        ratings.append(rating)
    return ratings


def included(ratings: list[Rating]) -> list[Rating]:
    """Without the flagged ones and the excluded raters'."""
    return [rating for rating in ratings if not rating.flag and not rating.excluded]


def _weigher(scheme: ErrorScheme) -> Callable[[dict[str, Any]], MarkedError]:
    weight = cache(scheme.weight)
    names = {name.casefold(): name for name in scheme.severities}  # a file may write "Major"

    def weigh(span: dict[str, Any]) -> MarkedError:
        severity, category = span["severity"], span.get("category", "")
        name = names.get(severity.casefold(), severity)
        return MarkedError(
            span["side"], span["start"], span["end"], name, category, weight(severity, category)
        )

    return weigh
