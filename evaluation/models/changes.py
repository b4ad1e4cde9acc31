from django.db import models
from django.urls import reverse

from evaluation.models.campaigns import Campaign


class ProposedChange(models.Model):
    """A change of raters or systems that waits for the instructor, who first sees whose load it changes."""

    campaign = models.ForeignKey(Campaign, models.CASCADE, related_name="proposed_changes")
    change = models.JSONField()
    effect = models.JSONField(null=True, help_text="Empty until it is worked out.")
    plan_version = models.PositiveIntegerField(default=0, help_text="Of the plan that the effect is on.")
    applied = models.BooleanField(default=False)
    created = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"a change to {self.campaign}"

    def get_absolute_url(self) -> str:
        return reverse("campaign_change", args=[self.campaign_id, self.pk])
