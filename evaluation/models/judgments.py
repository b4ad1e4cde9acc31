from typing import Self

from django.db import models
from django.db.models import Q

from evaluation.models.campaigns import Criterion
from evaluation.models.items import Assignment, Item

_ARRIVED_LATE = Q(late=True) | Q(other_answer__isnull=False)


class JudgmentQuerySet(models.QuerySet["Judgment"]):
    def counted(self, with_excluded: bool = False) -> Self:
        return self.filter(counted(with_excluded=with_excluded))

    def arrived_late(self) -> Self:
        """Late answers, and late changes, whether they count or not."""
        return self.filter(_ARRIVED_LATE)


def counted(prefix: str = "", with_excluded: bool = False) -> Q:
    """The judgments that count: no practice, no excluded rater, and late ones only if the campaign says so.

    `prefix` is the path from another model, such as "judgment__".
    """
    real_kinds = [kind for kind in Item.Kind.values if kind != Item.Kind.PRACTICE]
    in_time = Q((f"{prefix}late", False)) | Q((f"{prefix}assignment__rater__campaign__count_late", True))
    condition = in_time & Q((f"{prefix}assignment__item__kind__in", real_kinds))
    return condition if with_excluded else condition & Q((f"{prefix}assignment__rater__excluded", False))


class Judgment(models.Model):
    class Flag(models.TextChoices):
        SOURCE = "source", "bad source"
        REFERENCE = "reference", "bad reference"

    assignment = models.OneToOneField(Assignment, models.PROTECT, related_name="judgment")
    note = models.TextField(blank=True)
    errors = models.JSONField(default=list)
    correction = models.TextField(blank=True)
    flag = models.CharField(max_length=9, choices=Flag, blank=True, help_text="Given in place of scores.")
    spans = models.JSONField(null=True, help_text='Null where not asked for, and [] for "no errors".')
    rank = models.PositiveSmallIntegerField(null=True, help_text="1 is best.")
    late = models.BooleanField(
        default=False,
        db_default=False,
        help_text="It arrived during a pause, or after the close or deadline.",
    )
    other_answer = models.JSONField(
        null=True,
        help_text="Of an answer in time and a late change to it, the one that is not in use.",
    )
    seconds = models.FloatField(null=True)
    rated_at = models.DateTimeField(null=True, help_text="Empty where an imported file did not say.")
    version = models.PositiveIntegerField(default=1, help_text="Rises with each revision.")

    objects = JudgmentQuerySet.as_manager()

    class Meta:
        # These are rare, and a campaign's overview counts them.
        indexes = [
            models.Index(fields=["assignment"], condition=_ARRIVED_LATE, name="late_judgments"),
            models.Index(fields=["assignment"], condition=~Q(flag=""), name="flagged_judgments"),
        ]

    def __str__(self) -> str:
        return f"judgment of {self.assignment}"


class Score(models.Model):
    # The constraint below is its index. Each further one is a page more to write with every answer.
    judgment = models.ForeignKey(Judgment, models.CASCADE, related_name="scores", db_index=False)
    criterion = models.ForeignKey(Criterion, models.PROTECT, related_name="scores")
    value = models.FloatField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["judgment", "criterion"], name="one_score_per_criterion")
        ]

    def __str__(self) -> str:
        return f"{self.value:g}"


class Revision(models.Model):
    """An answer that a later one replaced, or that did not replace the one that stands."""

    judgment = models.ForeignKey(Judgment, models.CASCADE, related_name="revisions")
    answer = models.JSONField()
    replaced_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"earlier {self.judgment}"
