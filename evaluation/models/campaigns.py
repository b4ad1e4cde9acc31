import secrets
from typing import Self

from django.conf import settings
from django.contrib.auth.models import AbstractBaseUser, AnonymousUser
from django.db import models
from django.db.models import F, Q

from translation.corpus.models import Corpus
from translation.models import Run


def new_token() -> str:
    return secrets.token_urlsafe(18)


class CampaignQuerySet(models.QuerySet["Campaign"]):
    def managed_by(self, user: AbstractBaseUser | AnonymousUser) -> Self:
        """An instructor's own campaigns, and those made by command, which have no owner."""
        if getattr(user, "is_superuser", False):
            return self
        return self.filter(Q(owner=user.pk) | Q(owner=None))


class Campaign(models.Model):
    class State(models.TextChoices):
        OPEN = "open"
        PAUSED = "paused"
        CLOSED = "closed"

    name = models.CharField(max_length=200, unique=True)
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True)
    # Empty where judgments were imported with ids alone.
    corpus = models.ForeignKey(Corpus, models.PROTECT, null=True, blank=True, related_name="campaigns")
    follows = models.ForeignKey("self", models.PROTECT, null=True, blank=True, related_name="follow_ups")
    state = models.CharField(max_length=6, choices=State, default=State.OPEN)
    deadline = models.DateTimeField(null=True, blank=True)
    instructions = models.TextField(blank=True)
    seed = models.PositiveIntegerField(default=1)
    per_item = models.PositiveSmallIntegerField("raters per item", default=1)
    show_source = models.BooleanField(default=True)
    show_references = models.BooleanField(default=True)
    fluency_first = models.BooleanField(default=False)
    ask_errors = models.BooleanField("ask for error tags", default=True)
    ask_correction = models.BooleanField("ask for a corrected translation", default=True)
    join_token = models.CharField(max_length=40, unique=True, default=new_token)
    created = models.DateTimeField(auto_now_add=True)

    objects = CampaignQuerySet.as_manager()

    def __str__(self) -> str:
        return self.name


class Entry(models.Model):
    """A system as it takes part in a campaign. A follow-up enters one system twice: before and after."""

    campaign = models.ForeignKey(Campaign, models.CASCADE, related_name="entries")
    name = models.CharField(max_length=220)
    # Empty where the judgments came without outputs.
    run = models.ForeignKey(Run, models.PROTECT, null=True, related_name="entries")
    before = models.ForeignKey("self", models.CASCADE, null=True, related_name="+")

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["campaign", "name"], name="one_entry_per_name")]

    def __str__(self) -> str:
        return self.name


class Criterion(models.Model):
    campaign = models.ForeignKey(Campaign, models.CASCADE, related_name="criteria")
    name = models.CharField(max_length=60)
    question = models.CharField(max_length=300, blank=True)
    lowest = models.SmallIntegerField(default=1)
    highest = models.SmallIntegerField(default=5)
    descriptions = models.JSONField(default=list, help_text="One for each point, or a slider's two ends.")

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["campaign", "name"], name="one_criterion_per_name"),
            models.CheckConstraint(condition=Q(lowest__lt=F("highest")), name="scale_rises"),
        ]

    def __str__(self) -> str:
        return self.name


class Rater(models.Model):
    campaign = models.ForeignKey(Campaign, models.CASCADE, related_name="raters")
    name = models.CharField(max_length=200)
    token = models.CharField(max_length=40, unique=True, default=new_token)
    excluded = models.BooleanField(default=False)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["campaign", "name"], name="one_rater_per_name")]

    def __str__(self) -> str:
        return self.name
