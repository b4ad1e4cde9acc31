import hashlib
import json
from dataclasses import asdict

from django.db import models

from translation.corpus.models import Corpus, LexiconRevision


def _inputs(corpus: Corpus) -> str:
    return hashlib.sha256(json.dumps([LexiconRevision.read(), corpus.pairs()]).encode()).hexdigest()


class CorpusProfileManager(models.Manager["CorpusProfile"]):
    def make(self, corpus: Corpus) -> "CorpusProfile":
        from translation import service

        fields = {"inputs": _inputs(corpus), "content": asdict(service.profile(corpus))}
        return self.update_or_create(corpus=corpus, defaults=fields)[0]


class CorpusProfile(models.Model):
    """Stored, because analysing a large corpus takes longer than a page may."""

    corpus = models.OneToOneField(Corpus, models.CASCADE, related_name="+")
    inputs = models.CharField(max_length=64)
    content = models.JSONField()

    objects = CorpusProfileManager()

    def __str__(self) -> str:
        return f"profile of {self.corpus}"

    @property
    def stale(self) -> bool:
        return self.inputs != _inputs(self.corpus)
