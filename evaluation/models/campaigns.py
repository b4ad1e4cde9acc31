import secrets
from typing import Self

from django.conf import settings
from django.contrib.auth.models import AbstractBaseUser, AnonymousUser
from django.db import models
from django.db.models import F, Q
from django.urls import reverse
from django.utils import timezone
from django.utils.formats import date_format

from evaluation.models.error_scheme import ESA_SCHEME, MQM_SCHEME, ErrorScheme
from translation.common.errors import UserError
from translation.corpus.models import Corpus
from translation.models import Run

MAX_POINTS = 11  # a longer scale is a slider
MAX_CODE_LENGTH = 60
CODE_LETTERS = "ACDEFHJKMNPRTWXY3479"  # none that reads as another: students copy a code by hand


def new_token() -> str:
    return secrets.token_urlsafe(18)


def new_completion_code() -> str:
    return "".join(secrets.choice(CODE_LETTERS) for _ in range(8))


def standard_error_tags() -> list[str]:
    return [
        *("word choice", "missing", "added", "word order", "article"),
        *("preposition", "tense", "number", "negation", "untranslated"),
    ]


class CampaignQuerySet(models.QuerySet["Campaign"]):
    def managed_by(self, user: AbstractBaseUser | AnonymousUser) -> Self:
        """An instructor's own campaigns, and those made by command, which have no owner."""
        if getattr(user, "is_superuser", False):
            return self
        return self.filter(Q(owner=user.pk) | Q(owner=None))


class PublishedCampaigns(models.Manager["Campaign"]):
    def get_queryset(self) -> CampaignQuerySet:
        return CampaignQuerySet(self.model, using=self._db).filter(draft=False)

    def managed_by(self, user: AbstractBaseUser | AnonymousUser) -> CampaignQuerySet:
        return self.get_queryset().managed_by(user)


class Campaign(models.Model):
    class State(models.TextChoices):
        OPEN = "open"
        PAUSED = "paused"
        CLOSED = "closed"

    class Protocol(models.TextChoices):
        SCALES = "scales", "Scales"
        ESA = "esa", "Error spans (ESA)"
        MQM = "mqm", "Error categories (MQM)"
        RANKING = "ranking", "Ranking"

    name = models.CharField(max_length=200, unique=True)
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True)
    # Empty where judgments were imported with ids alone.
    corpus = models.ForeignKey(Corpus, models.PROTECT, null=True, blank=True, related_name="campaigns")
    follows = models.ForeignKey("self", models.PROTECT, null=True, blank=True, related_name="follow_ups")
    state = models.CharField(max_length=6, choices=State, default=State.OPEN)
    deadline = models.DateTimeField(null=True, blank=True)
    count_late = models.BooleanField("count late answers", default=False)
    protocol = models.CharField(max_length=7, choices=Protocol, default=Protocol.SCALES)
    by_document = models.BooleanField(default=False)
    side_by_side = models.BooleanField(default=False, help_text="Always so for ranking.")
    paired = models.BooleanField(default=False, help_text="One rater gets all the systems of a sentence.")
    plan_version = models.PositiveIntegerField(default=0, help_text="Rises whenever raters' lists change.")
    unassigned = models.PositiveIntegerField(
        default=0, db_default=0, help_text="Assignments that the plan lacks, since nobody could take them."
    )
    draft = models.BooleanField(default=False, db_default=False, help_text="Hidden while it is written.")
    error_scheme = models.JSONField(default=dict, blank=True, help_text="Empty for the protocol's own.")
    error_tags = models.JSONField(default=standard_error_tags, blank=True)
    language_pair = models.CharField(
        max_length=60,
        blank=True,
        default="",
        db_default="",
        help_text="As an imported file gave it, where there is no corpus.",
    )
    instructions = models.TextField(blank=True)
    seed = models.PositiveIntegerField(default=1)
    per_item = models.PositiveSmallIntegerField("raters per item", default=1)
    show_source = models.BooleanField(default=True)
    show_references = models.BooleanField(default=True)
    fluency_first = models.BooleanField(default=False)
    ask_errors = models.BooleanField("ask for error tags", default=True)
    ask_correction = models.BooleanField("ask for a corrected translation", default=True)
    merge_identical = models.BooleanField("merge identical outputs", default=False)
    control_rate = models.PositiveSmallIntegerField("hidden controls per 100 items", default=0)
    join_open = models.BooleanField(default=True)
    join_token = models.CharField(max_length=40, unique=True, default=new_token)
    roster_columns = models.JSONField(default=list, blank=True, help_text="The headers of raters' details.")
    consent = models.TextField(blank=True, help_text="Raters must accept it before they start.")
    background_questions = models.JSONField(
        default=list, blank=True, help_text='Each has a "question", and "choices" unless its answer is typed.'
    )
    completion_code = models.CharField(
        max_length=MAX_CODE_LENGTH, blank=True, help_text="Empty gives each rater a code of their own."
    )
    failed_code = models.CharField("code for failed checks", max_length=MAX_CODE_LENGTH, blank=True)
    return_link = models.CharField(max_length=500, blank=True)
    created = models.DateTimeField(auto_now_add=True)

    objects = PublishedCampaigns()
    with_drafts = models.Manager["Campaign"]()

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("campaign", args=[self.pk])

    @classmethod
    def named(cls, name: str) -> "Campaign":
        if campaign := cls.objects.filter(name=name).first():
            return campaign
        names = "; ".join(cls.objects.order_by("name").values_list("name", flat=True)) or "none yet"
        raise UserError(f'There is no campaign "{name}". The campaigns are: {names}.')

    @property
    def first_round(self) -> "Campaign":
        """The campaign with which its line of follow-ups began, or else itself."""
        return self.follows.first_round if self.follows else self

    @property
    def has_screens(self) -> bool:
        """Whether raters see several items at once."""
        return self.by_document or self.side_by_side

    @property
    def asks_spans(self) -> bool:
        return self.protocol in (self.Protocol.ESA, self.Protocol.MQM)

    @property
    def scheme(self) -> ErrorScheme:
        if self.error_scheme:
            return ErrorScheme.from_json(self.error_scheme)
        return MQM_SCHEME if self.protocol == self.Protocol.MQM else ESA_SCHEME

    @property
    def overdue(self) -> bool:
        return self.deadline is not None and self.deadline <= timezone.now()

    def refusal(self) -> str:
        """Why the campaign offers no items now, in words for a rater. Empty while it offers them."""
        if self.state == self.State.CLOSED:
            return "This campaign is closed."
        if self.state == self.State.PAUSED:
            return "This campaign is paused. It goes on when the instructor resumes it."
        if self.deadline and self.overdue:
            when = date_format(timezone.localtime(self.deadline), "j F Y, H:i T")
            return f"This campaign's deadline passed on {when}."
        return ""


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
    anchors = models.JSONField(default=list, help_text="A slider's described points between its ends.")
    lower_is_better = models.BooleanField(default=False)
    asked_first = models.BooleanField(
        default=False, help_text="Asked on the translation alone, where the campaign has fluency first."
    )

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["campaign", "name"], name="one_criterion_per_name"),
            models.CheckConstraint(condition=Q(lowest__lt=F("highest")), name="scale_rises"),
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def is_slider(self) -> bool:
        return self.highest - self.lowest >= MAX_POINTS

    @property
    def points(self) -> list[tuple[int, str]]:
        """Each point with its description, which may be empty. A slider has its ends and its anchors."""
        values = [self.lowest, self.highest] if self.is_slider else range(self.lowest, self.highest + 1)
        texts = list(self.descriptions)
        if len(texts) != len(values):
            first, last = (texts[0], texts[-1]) if len(texts) > 1 else ("", "")
            texts = [first, *[""] * (len(values) - 2), last]
        anchors = [(value, text) for value, text in self.anchors] if self.is_slider else []
        return sorted([*zip(values, texts, strict=True), *anchors])
