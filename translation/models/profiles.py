from django.db import models

from translation.corpus.models import Corpus


class CorpusProfile(models.Model):
    """Stored, because analysing a large corpus takes longer than a page may."""

    corpus = models.OneToOneField(Corpus, models.CASCADE, related_name="+")
    inputs = models.CharField(max_length=64)
    content = models.JSONField()

    def __str__(self) -> str:
        return f"profile of {self.corpus}"
