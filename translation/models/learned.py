from django.db import models

from translation.corpus.models import Corpus


class LearnedModel(models.Model):
    """A trained model and what made it. The newest of each kind is the one in use."""

    kind = models.CharField(max_length=20)
    corpus = models.ForeignKey(Corpus, models.PROTECT, null=True, related_name="learned_models")
    split = models.CharField(max_length=5, blank=True)
    settings = models.JSONField(default=dict)
    sources = models.JSONField(
        default=list, help_text="Fingerprints of the sentences that it was trained on."
    )
    content = models.BinaryField()
    created = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"{self.kind} {self.pk}"
