from collections import defaultdict

from django.db import models
from django.db.models import Q

from evaluation.models.campaigns import Campaign, Criterion, Entry
from evaluation.models.raters import Rater
from translation.corpus.models import Sentence


class Item(models.Model):
    """What raters see, frozen, so that no later edit changes what a score means."""

    class Kind(models.TextChoices):
        SYSTEM = "SYSTEM", "system output"
        REPEAT = "REPEAT", "repeat"
        REF = "REF", "reference"
        BAD_REF = "BAD_REF", "degraded copy"
        PRACTICE = "PRACTICE", "practice"

    campaign = models.ForeignKey(Campaign, models.CASCADE, related_name="items")
    kind = models.CharField(max_length=8, choices=Kind, default=Kind.SYSTEM)
    # Several where identical outputs were merged. A control has those of the item that it copies.
    entries = models.ManyToManyField(Entry, related_name="items")
    original = models.ForeignKey("self", models.CASCADE, null=True, related_name="controls")
    sentence = models.ForeignKey(Sentence, models.PROTECT, null=True, related_name="items")
    sentence_key = models.CharField(max_length=200)
    document = models.CharField(max_length=200, blank=True, default="", db_default="")
    domain = models.CharField(max_length=200, blank=True, default="", db_default="")
    screen = models.PositiveIntegerField(
        null=True, help_text="A campaign's items that share it are shown together. Empty for one alone."
    )
    source = models.TextField(blank=True)
    sinhala = models.TextField(blank=True)
    translation = models.TextField(blank=True)
    references = models.JSONField(default=list)
    initial_spans = models.JSONField(null=True, help_text="Already marked, for the rater to correct.")
    # Practice items only.
    expected = models.JSONField(default=dict, help_text="The lowest and highest fair score, by criterion id.")
    expected_spans = models.JSONField(null=True)
    expected_rank = models.PositiveSmallIntegerField(null=True)
    explanation = models.TextField(blank=True)
    removed = models.BooleanField(default=False, db_default=False, help_text="Kept for its answers.")

    def __str__(self) -> str:
        return f"{self.sentence_key}: {self.translation[:60]}"

    def expected_range(self, criterion: Criterion) -> tuple[int, int] | None:
        found = self.expected.get(str(criterion.pk))
        return (found[0], found[1]) if found else None


def item_systems(campaign: Campaign) -> dict[int, tuple[str, ...]]:
    names = defaultdict(list)
    for item, name in Item.entries.through.objects.filter(entry__campaign=campaign).values_list(
        "item", "entry__name"
    ):
        names[item].append(name)
    return {item: tuple(sorted(own)) for item, own in names.items()}


class Assignment(models.Model):
    rater = models.ForeignKey(Rater, models.CASCADE, related_name="assignments")
    item = models.ForeignKey(Item, models.CASCADE, related_name="assignments")
    position = models.PositiveIntegerField(
        null=True, help_text="In the rater's own order, from 1 with no gaps. Empty once it is withdrawn."
    )
    withdrawn = models.BooleanField(
        default=False, db_default=False, help_text="No longer offered, but an answer to it is still stored."
    )
    # Whether it has a judgment: kept here so that an index finds the next open item at once.
    done = models.BooleanField(default=False)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["rater", "item"], name="one_assignment_per_item"),
            models.UniqueConstraint(fields=["rater", "position"], name="one_assignment_per_position"),
        ]
        indexes = [
            models.Index(fields=["rater", "position"], condition=Q(done=False), name="open_assignments")
        ]

    def __str__(self) -> str:
        return f"{self.rater}, item {self.position}"
