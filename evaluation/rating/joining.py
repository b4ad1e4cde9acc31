"""Becoming a rater through the class's join link."""

from django.db import transaction
from django.utils.crypto import salted_hmac

from evaluation.campaigns import claim_place
from evaluation.models import Campaign, Rater


@transaction.atomic
def join_campaign(campaign: Campaign, name: str, form_id: str) -> Rater:
    """The rater's link is made from the form's id, so a form that is sent twice finds the rater that it
    made. Otherwise a double click would tell a student that their own name is taken."""
    token = salted_hmac("sinmt.join", f"{campaign.pk}:{form_id}:{name}", algorithm="sha256").hexdigest()[:36]
    campaign = Campaign.objects.select_for_update().get(pk=campaign.pk)
    if rater := campaign.raters.filter(token=token).first():
        return rater
    rater = claim_place(campaign, name)
    rater.token = token
    rater.save(update_fields=["token"])
    return rater
