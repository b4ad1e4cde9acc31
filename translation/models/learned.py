from django.db import models
from django.db.models import Max

from translation.common.fingerprint import fingerprint as fingerprint
from translation.corpus.models import Corpus
from translation.engine.systems import ModelKind
from translation.models.training import Training


class LearnedModelQuerySet(models.QuerySet["LearnedModel"]):
    def in_use(self) -> "models.QuerySet[LearnedModel]":
        """The newest of each kind, without its bulky fields."""
        newest = self.filter(retired=False).values("kind").annotate(newest=Max("pk")).values("newest")
        return self.filter(pk__in=newest).defer("content", "sources").order_by("kind")


class LearnedModel(models.Model):
    """A trained model and what made it. Of each kind, the newest that is not retired is in use."""

    Kind = ModelKind

    kind = models.CharField(max_length=20, choices=[(kind.value, kind.label) for kind in ModelKind])
    corpus = models.ForeignKey(Corpus, models.SET_NULL, null=True, related_name="learned_models")
    training = models.ForeignKey(Training, models.PROTECT, null=True, related_name="learned_models")
    made_from = models.CharField(max_length=255, default="", help_text="The name of the corpus or file.")
    split = models.CharField(max_length=5, blank=True)
    settings = models.JSONField(default=dict)
    sources = models.JSONField(
        default=list, help_text="Fingerprints of the sentences that it was trained on."
    )
    content = models.BinaryField()
    retired = models.BooleanField(default=False, help_text="Set aside, or not yet put in use.")
    created = models.DateTimeField(auto_now_add=True)

    objects = LearnedModelQuerySet.as_manager()

    def __str__(self) -> str:
        return f"{self.get_kind_display()} from {self.made_from}"
