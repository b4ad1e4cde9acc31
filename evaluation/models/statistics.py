"""What reports have computed. All of it can be deleted, and is then computed again."""

from django.db import models

from evaluation.models.campaigns import Campaign
from translation.corpus.models import Corpus
from translation.models import Job, Run


class RunStatistics(models.Model):
    """A run's per-sentence metric statistics, computed once."""

    run = models.OneToOneField(Run, models.CASCADE, related_name="statistics")
    content = models.BinaryField()

    class Meta:
        verbose_name_plural = "run statistics"

    def __str__(self) -> str:
        return f"statistics of {self.run}"


class StoredReport(models.Model):
    """A computed report or a part of one, good for as long as its inputs have this fingerprint."""

    subject = models.CharField(max_length=100, unique=True)
    corpus = models.ForeignKey(Corpus, models.CASCADE, null=True, related_name="+")
    campaign = models.ForeignKey(Campaign, models.CASCADE, null=True, related_name="+")
    fingerprint = models.CharField(max_length=64)
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")
    # MessagePack. It is the last column, so that SQLite reads the others without reading through it.
    packed = models.BinaryField(default=bytes)

    def __str__(self) -> str:
        return self.subject
