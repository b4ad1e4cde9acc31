from typing import Any

from django.db import models

from evaluation.models.campaigns import Criterion
from evaluation.models.items import Assignment


class Judgment(models.Model):
    class Error(models.TextChoices):
        WORD_CHOICE = "word choice"
        MISSING = "missing"
        ADDED = "added"
        WORD_ORDER = "word order"
        ARTICLE = "article"
        PREPOSITION = "preposition"
        TENSE = "tense"
        NUMBER = "number"
        NEGATION = "negation"
        UNTRANSLATED = "untranslated"

    class Flag(models.TextChoices):
        SOURCE = "source", "bad source"
        REFERENCE = "reference", "bad reference"

    assignment = models.OneToOneField(Assignment, models.PROTECT, related_name="judgment")
    note = models.TextField(blank=True)
    errors = models.JSONField(default=list)
    correction = models.TextField(blank=True)
    flag = models.CharField(max_length=9, choices=Flag, blank=True, help_text="Given in place of scores.")
    seconds = models.FloatField(null=True)
    rated_at = models.DateTimeField(null=True, help_text="Empty where an imported file did not say.")
    version = models.PositiveIntegerField(default=1, help_text="Rises with each revision.")

    def __str__(self) -> str:
        return f"judgment of {self.assignment}"

    def content(self) -> dict[str, Any]:
        """What the rater said, as a `Revision` keeps it."""
        return {
            "scores": dict(self.scores.values_list("criterion__name", "value")),
            "note": self.note,
            "errors": self.errors,
            "correction": self.correction,
            "flag": self.flag,
        }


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
    """An answer that a later one replaced."""

    judgment = models.ForeignKey(Judgment, models.CASCADE, related_name="revisions")
    answer = models.JSONField()
    replaced_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"earlier {self.judgment}"
