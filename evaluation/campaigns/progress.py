"""How far raters have come, read from their counters, so that a page can ask every few seconds."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from functools import cached_property
from heapq import nlargest

from django.db.models import Exists, OuterRef, QuerySet, Subquery
from django.utils import timezone

from evaluation.models import Campaign, Judgment, Rater
from evaluation.models.raters import RaterQuerySet

IDLE_AFTER = timedelta(minutes=5)
MAX_SHOWN = 48
EPOCH = datetime.fromtimestamp(0, UTC)


@dataclass(frozen=True)
class RaterProgress:
    """Practice is in none of the counts."""

    rater: Rater
    open_practice: int
    replaced: bool
    last_answer: datetime | None

    @property
    def total(self) -> int:
        return self.rater.total - self.rater.practice

    @property
    def answered(self) -> int:
        return self.rater.answered - self.rater.practice + self.open_practice

    @property
    def is_finished(self) -> bool:
        return not self.rater.dropped and 0 < self.total == self.answered

    @cached_property
    def status(self) -> str:
        rater = self.rater
        if self.replaced:
            return "replaced"
        if rater.dropped:
            return "dropped"
        if self.is_finished:
            return "finished"
        if rater.answered:
            return "practising" if self.open_practice and not self.answered else "rating"
        if rater.free and not rater.started_at and not rater.excluded:
            return "free place"
        return "not started" if self.total else "no items"

    @property
    def is_idle(self) -> bool:
        last = self.last_answer
        return self.status == "rating" and last is not None and timezone.now() - last > IDLE_AFTER

    @property
    def needs_replacing(self) -> bool:
        return self.rater.excluded and not self.replaced and self.total > 0


@dataclass(frozen=True)
class CampaignProgress:
    raters: list[RaterProgress]

    @property
    def total(self) -> int:
        return sum(rater.total for rater in self.raters)

    @property
    def answered(self) -> int:
        return sum(rater.answered for rater in self.raters)

    @property
    def percent(self) -> int:
        return 100 * self.answered // self.total if self.total else 0

    @property
    def active(self) -> int:
        return sum(not each.rater.dropped and not each.replaced for each in self.raters)

    @property
    def finished(self) -> int:
        return sum(rater.status == "finished" for rater in self.raters)

    @property
    def free_places(self) -> int:
        return sum(rater.status == "free place" for rater in self.raters)

    @property
    def not_started(self) -> list[Rater]:
        return [each.rater for each in self.raters if each.status in ("free place", "not started")]

    @property
    def shown(self) -> list[RaterProgress]:
        """In a crowd, those who answered last."""
        if len(self.raters) <= MAX_SHOWN:
            return self.raters
        latest = nlargest(MAX_SHOWN, self.raters, key=lambda each: each.last_answer or EPOCH)
        return sorted(latest, key=lambda each: each.rater.pk)

    @property
    def to_replace(self) -> list[RaterProgress]:
        return [each for each in self.raters if each.needs_replacing]


def campaign_progress(campaign: Campaign) -> CampaignProgress:
    return CampaignProgress(_progress(campaign.raters.all()))


def rater_progress(rater: Rater) -> RaterProgress:
    return _progress(Rater.objects.filter(pk=rater.pk))[0]


def with_progress(campaigns: QuerySet[Campaign]) -> list[tuple[Campaign, CampaignProgress]]:
    raters: dict[int, list[RaterProgress]] = defaultdict(list)
    for each in _progress(Rater.objects.filter(campaign__in=campaigns)):
        raters[each.rater.campaign_id].append(each)
    return [(campaign, CampaignProgress(raters[campaign.pk])) for campaign in campaigns]


def _progress(raters: RaterQuerySet) -> list[RaterProgress]:
    # Raters work in order, so the furthest answer is at the position of their count.
    furthest = Judgment.objects.filter(
        assignment__rater=OuterRef("pk"), assignment__position=OuterRef("answered")
    )
    found: Sequence[Rater] = list(
        raters.defer("consented_to")
        .with_open_practice()
        .annotate(
            replaced=Exists(Rater.objects.filter(replaces=OuterRef("pk"))),
            last_answer=Subquery(furthest.values("rated_at")),
        )
    )
    return [
        RaterProgress(rater, *(vars(rater)[name] for name in ("open_practice", "replaced", "last_answer")))
        for rater in found
    ]
