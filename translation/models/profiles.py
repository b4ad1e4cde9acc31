import hashlib
import json

from django.db import models

from translation.corpus.models import Corpus, LexiconRevision


def profile_inputs(corpus: Corpus) -> str:
    return hashlib.sha256(json.dumps([LexiconRevision.read(), corpus.pairs()]).encode()).hexdigest()


class CorpusProfile(models.Model):
    """Stored, because analysing a large corpus takes longer than a page may."""

    corpus = models.OneToOneField(Corpus, models.CASCADE, related_name="+")
    inputs = models.CharField(max_length=64)
    content = models.JSONField()

    def __str__(self) -> str:
        return f"profile of {self.corpus}"

    @property
    def stale(self) -> bool:
        return self.inputs != profile_inputs(self.corpus)
