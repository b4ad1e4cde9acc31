"""Campaigns made in the background, where translating a corpus may take a while."""

from typing import Any

from django.contrib.auth.models import User
from django.urls import reverse

from evaluation.campaigns.creation import create_campaign
from evaluation.campaigns.design import Design
from evaluation.campaigns.follow_up import create_follow_up
from evaluation.models import Campaign
from translation.corpus.models import Corpus
from translation.jobs import Progress


def make_campaign(progress: Progress, name: str, corpus: int, design: dict[str, Any], owner: int) -> str:
    # Each blank form draws its own seed, so a form that was sent twice finds the campaign that it made.
    campaign = Campaign.objects.filter(name=name, owner=owner, seed=design["seed"]).first()
    campaign = campaign or create_campaign(
        name, Corpus.objects.get(pk=corpus), Design(**design), User.objects.get(pk=owner), progress
    )
    return reverse("campaign_raters", args=[campaign.pk])


def make_follow_up(progress: Progress, campaign: int, owner: int) -> str:
    made = create_follow_up(Campaign.objects.get(pk=campaign), progress, User.objects.get(pk=owner))
    return reverse("campaign_raters", args=[made.pk])
