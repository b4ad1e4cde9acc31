from collections.abc import Iterable
from typing import Self

from django.db import models, transaction
from django.db.models import Exists, OuterRef

from translation.corpus.models.lexicon import Sense


class SuggestionQuerySet(models.QuerySet["Suggestion"]):
    def waiting(self) -> Self:
        """Open, and not since added to the lexicon in another way."""
        known = Sense.objects.filter(lexeme__sinhala=OuterRef("sinhala"), english__iexact=OuterRef("english"))
        return self.filter(~Exists(known), state=Suggestion.State.OPEN)

    def rejected_pairs(self) -> frozenset[tuple[str, str]]:
        return frozenset(self.filter(state=Suggestion.State.REJECTED).values_list("sinhala", "english"))

    def renew(self, suggestions: Iterable["Suggestion"]) -> None:
        """Replace the open suggestions. A pair that a linguist has decided is not offered again."""
        with transaction.atomic():
            self.filter(state=Suggestion.State.OPEN).delete()
            self.bulk_create(suggestions, ignore_conflicts=True)


class Suggestion(models.Model):
    """A word pair that `aligned` learned and the lexicon lacks."""

    class State(models.TextChoices):
        OPEN = "open"
        ACCEPTED = "accepted"
        REJECTED = "rejected"

    sinhala = models.CharField(max_length=200)
    english = models.CharField(max_length=200)
    confidence = models.FloatField()
    count = models.PositiveIntegerField("occurrences")
    state = models.CharField(max_length=8, choices=State, default=State.OPEN)

    objects = SuggestionQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["sinhala", "english"], name="one_suggestion_per_pair")]

    def __str__(self) -> str:
        return f"{self.sinhala}: {self.english}"
