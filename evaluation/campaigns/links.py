"""The private links. Whoever holds one can act as that rater, or take a free place."""

from django.urls import reverse

from evaluation.models import Campaign, Rater


def rater_link(rater: Rater, base_url: str) -> str:
    return base_url.rstrip("/") + reverse("rater_link", args=[rater.token])


def join_link(campaign: Campaign, base_url: str) -> str:
    return base_url.rstrip("/") + reverse("join", args=[campaign.join_token])


def prolific_link(campaign: Campaign, base_url: str) -> str:
    """Prolific fills in each participant's id."""
    return join_link(campaign, base_url) + "?PROLIFIC_PID={{%PROLIFIC_PID%}}"
