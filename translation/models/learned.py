import hashlib
import re
import unicodedata

from django.db import models
from django.db.models import Max

from translation.corpus.models import Corpus
from translation.engine.systems import ModelKind

_SPACES_AND_MARKS = re.compile(r"[\s\u200b-\u200d!-/:-@‘’“”]+")


def fingerprint(sentence: str) -> str:
    """The same whatever the letter case, spacing and punctuation, and in whichever corpus it stands."""
    bare = _SPACES_AND_MARKS.sub("", unicodedata.normalize("NFC", sentence).casefold())
    return hashlib.blake2b(bare.encode(errors="replace"), digest_size=8).hexdigest()


class LearnedModelQuerySet(models.QuerySet["LearnedModel"]):
    def in_use(self) -> "models.QuerySet[LearnedModel]":
        """The newest of each kind, without its bulky fields."""
        newest = self.filter(retired=False).values("kind").annotate(newest=Max("pk")).values("newest")
        return self.filter(pk__in=newest).defer("content", "sources").order_by("kind")


class LearnedModel(models.Model):
    """A trained model and what made it. The newest of each kind is the one in use."""

    Kind = ModelKind

    kind = models.CharField(max_length=20, choices=[(kind.value, kind.label) for kind in ModelKind])
    corpus = models.ForeignKey(Corpus, models.SET_NULL, null=True, related_name="learned_models")
    made_from = models.CharField(max_length=255, default="", help_text="The name of the corpus or file.")
    split = models.CharField(max_length=5, blank=True)
    settings = models.JSONField(default=dict)
    sources = models.JSONField(
        default=list, help_text="Fingerprints of the sentences that it was trained on."
    )
    content = models.BinaryField()
    retired = models.BooleanField(default=False, help_text="Set aside for the bundled model.")
    created = models.DateTimeField(auto_now_add=True)

    objects = LearnedModelQuerySet.as_manager()

    def __str__(self) -> str:
        return f"{self.get_kind_display()} from {self.made_from}"
