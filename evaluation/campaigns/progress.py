"""How far raters have come, read from their counters, so that a page can ask every few seconds."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db.models import OuterRef, Subquery
from django.utils import timezone

from evaluation.models import Campaign, Judgment, Rater

IDLE_AFTER = timedelta(minutes=5)


@dataclass(frozen=True)
class RaterProgress:
    rater: Rater
    last_answer: datetime | None = None

    @property
    def total(self) -> int:
        return self.rater.total - self.rater.practice

    @property
    def answered(self) -> int:
        return max(0, self.rater.answered - self.rater.practice)

    @property
    def status(self) -> str:
        if self.rater.dropped:
            return "dropped"
        if not self.rater.answered:
            return "free place" if self.rater.free else "not started" if self.total else "no items"
        if self.answered == self.total:
            return "finished"
        return "practising" if self.rater.answered < self.rater.practice else "rating"

    @property
    def is_idle(self) -> bool:
        last = self.last_answer
        return self.status == "rating" and last is not None and timezone.now() - last > IDLE_AFTER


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
        return sum(not each.rater.dropped for each in self.raters)

    @property
    def finished(self) -> int:
        return sum(rater.status == "finished" for rater in self.raters)

    @property
    def free_places(self) -> int:
        return sum(rater.status == "free place" for rater in self.raters)

    @property
    def not_started(self) -> list[Rater]:
        return [each.rater for each in self.raters if each.status in ("free place", "not started")]


def campaign_progress(campaign: Campaign) -> CampaignProgress:
    # Raters work in order, so the furthest answer is at the position of their count.
    furthest = Judgment.objects.filter(
        assignment__rater=OuterRef("pk"), assignment__position=OuterRef("answered")
    )
    raters = campaign.raters.annotate(last_answer=Subquery(furthest.values("rated_at")))
    return CampaignProgress([RaterProgress(rater, vars(rater)["last_answer"]) for rater in raters])


def with_progress(campaigns: Iterable[Campaign]) -> list[tuple[Campaign, CampaignProgress]]:
    """For campaigns whose raters were prefetched."""
    return [
        (campaign, CampaignProgress([RaterProgress(rater) for rater in campaign.raters.all()]))
        for campaign in campaigns
    ]
