"""Background work: translating a corpus for a campaign, and sharing a large one out again."""

from typing import Any

from django.contrib.auth.models import User
from django.urls import reverse

from evaluation.campaigns import changes, proposals
from evaluation.campaigns.creation import create_campaign
from evaluation.campaigns.design import Design
from evaluation.campaigns.follow_up import create_follow_up
from evaluation.models import Campaign, Rater
from translation.background.jobs import job_named
from translation.common.errors import UserError
from translation.common.progress import Progress
from translation.corpus.models import Corpus


@job_named("create_campaign")
def make_campaign(progress: Progress, name: str, corpus: int, design: dict[str, Any], owner: int) -> str:
    # Each blank form draws its own seed, so a form that was sent twice finds the campaign that it made.
    campaign = Campaign.objects.filter(name=name, owner=owner, seed=design["seed"]).first()
    campaign = campaign or create_campaign(
        name, Corpus.objects.get(pk=corpus), Design(**design), User.objects.get(pk=owner), progress
    )
    return reverse("campaign_raters", args=[campaign.pk])


@job_named("create_follow_up")
def make_follow_up(progress: Progress, campaign: int, owner: int) -> str:
    made = create_follow_up(Campaign.objects.get(pk=campaign), progress, User.objects.get(pk=owner))
    return reverse("campaign_raters", args=[made.pk])


@job_named("preview_change")
def preview_change(progress: Progress, proposal: int) -> str:
    found = proposals.stored_proposal(proposal)
    proposals.work_out(found, progress)
    return found.get_absolute_url()


@job_named("apply_change")
def apply_change(progress: Progress, proposal: int) -> str:
    found = proposals.stored_proposal(proposal)
    proposals.carry_out(found, progress)
    return found.get_absolute_url()


# Release 1.0.0 queued these three, and its queue may still hold some.
@job_named("add_raters")
def add_raters(progress: Progress, campaign: int, names: list[str], seats: int, head_count: int) -> str:
    """`head_count` is what the instructor saw, so that a job that runs twice adds no second lot of places."""
    found = Campaign.objects.get(pk=campaign)
    if found.raters.count() != head_count:
        raise UserError("The list of raters has grown meanwhile. Look at it before you add more.")
    changes.add_raters(found, names, seats)
    return reverse("campaign_raters", args=[campaign])


@job_named("drop_raters")
def drop_raters(progress: Progress, campaign: int, raters: list[int]) -> str:
    found = Campaign.objects.get(pk=campaign)
    changes.drop_raters(found, list(found.raters.filter(pk__in=raters)))
    return reverse("campaign_raters", args=[campaign])


@job_named("bring_back_rater")
def bring_back(progress: Progress, rater: int) -> str:
    found = Rater.objects.get(pk=rater)
    changes.bring_back(found)
    return reverse("campaign_raters", args=[found.campaign_id])
