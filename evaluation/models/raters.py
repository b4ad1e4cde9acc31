from hashlib import sha256
from typing import Self

from django.db import models
from django.db.models import Count, F, OuterRef, Q, Subquery
from django.db.models.functions import Coalesce
from django.utils import timezone

from evaluation.models.campaigns import (
    CODE_LETTERS,
    MAX_CODE_LENGTH,
    Campaign,
    new_completion_code,
    new_token,
)


def count_assignments(**conditions: object) -> Coalesce:
    """Of each rater in a query, without the withdrawn ones."""
    from evaluation.models.items import Assignment

    own = Assignment.objects.filter(rater=OuterRef("pk"), position__isnull=False, **conditions)
    return Coalesce(Subquery(own.values("rater").annotate(n=Count("pk")).values("n")), 0)


class RaterQuerySet(models.QuerySet["Rater"]):
    def free_places(self) -> Self:
        return self.filter(free=True, dropped=False, excluded=False, answered=0, started_at=None)

    def started(self) -> Self:
        """Those who have answered, or who may hold answers in a browser or on a sheet."""
        return self.filter(Q(started_at__isnull=False) | Q(answered__gt=0))

    def mark_started(self) -> None:
        """Call it before items go to a browser or onto a sheet."""
        self.filter(started_at=None).update(started_at=timezone.now())

    def with_open_practice(self) -> Self:
        """A sheet has no practice round, so `answered` alone cannot tell how many real items are done."""
        return self.annotate(open_practice=count_assignments(done=False, position__lte=OuterRef("practice")))

    def finished(self) -> Self:
        """Those who have answered every real item of their list."""
        waiting = count_assignments(done=False, position__lte=OuterRef("practice"))
        return self.filter(total__gt=F("practice"), total=F("answered") + waiting)

    def recount(self) -> None:
        """Bring the counters up to date, after assignments were added or answered in bulk."""
        self.update(total=count_assignments(), practice=count_assignments(item__kind="PRACTICE"))
        self.recount_answers()

    def recount_answers(self) -> None:
        # The open ones have an index of their own.
        self.update(answered=F("total") - count_assignments(done=False))


class Rater(models.Model):
    campaign = models.ForeignKey(Campaign, models.CASCADE, related_name="raters")
    name = models.CharField(max_length=200)
    token = models.CharField(max_length=40, unique=True, default=new_token)
    completion_code = models.CharField(max_length=8, default=new_completion_code)
    code_given = models.CharField(
        max_length=MAX_CODE_LENGTH,
        blank=True,
        db_default="",
        default="",
        help_text="The campaign's code that they were shown at the end.",
    )
    excluded = models.BooleanField(default=False, help_text="Left out of the report.")
    dropped = models.BooleanField(default=False, help_text="Their open items went to the others.")
    free = models.BooleanField(default=False, help_text="A place with no name yet, for the join link.")
    replaces = models.OneToOneField("self", models.SET_NULL, null=True, related_name="replacement")
    started_at = models.DateTimeField(null=True, help_text="When items first went to a browser or a sheet.")
    details = models.JSONField(default=dict, help_text="The roster's other columns, by header.")
    participant_id = models.CharField(max_length=200, blank=True, default="", db_default="")
    consented_at = models.DateTimeField(null=True)
    consented_to = models.TextField(blank=True, default="", db_default="", help_text="The text as it was.")
    background = models.JSONField(default=dict, help_text="The answers, by background question.")
    erased = models.BooleanField(default=False, db_default=False, help_text="Personal details are gone.")
    # Counted here so that a rating page never counts rows. Practice items are in all three, and withdrawn
    # assignments in none.
    total = models.PositiveIntegerField(default=0)
    answered = models.PositiveIntegerField(default=0)
    practice = models.PositiveIntegerField(default=0)

    objects = RaterQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["campaign", "name"], name="one_rater_per_name"),
            models.UniqueConstraint(
                fields=["campaign", "participant_id"],
                condition=~Q(participant_id=""),
                name="one_rater_per_participant",
            ),
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def pseudonym(self) -> str:
        """The same in every export. It comes from the rater's random code, so no class list gives it away."""
        return "R-" + sha256(f"{self.pk} {self.completion_code}".encode()).hexdigest()[:8].upper()

    @property
    def return_code(self) -> str:
        """With their name, it brings a rater back by the join link. It changes with the private link."""
        digest = sha256(f"return {self.token}".encode()).digest()
        return "".join(CODE_LETTERS[byte % len(CODE_LETTERS)] for byte in digest[:8])
