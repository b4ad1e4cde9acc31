"""What reports have computed. All of it can be deleted, and is then computed again."""

from django.db import models

from evaluation.models.campaigns import Campaign
from translation.corpus.models import Corpus
from translation.models import Job, Run


class RunStatistics(models.Model):
    """A run's per-sentence metric statistics, computed once."""

    run = models.OneToOneField(Run, models.CASCADE, related_name="statistics")
    content = models.BinaryField()

    def __str__(self) -> str:
        return f"statistics of {self.run}"


class StoredReport(models.Model):
    """A computed report or its automatic scores, good for as long as its inputs have this fingerprint."""

    subject = models.CharField(max_length=100, unique=True)
    corpus = models.ForeignKey(Corpus, models.CASCADE, null=True, related_name="+")
    campaign = models.ForeignKey(Campaign, models.CASCADE, null=True, related_name="+")
    fingerprint = models.CharField(max_length=64)
    # JSON as text: PostgreSQL's JSON type would lose the order of the keys.
    content = models.TextField(blank=True)
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")

    def __str__(self) -> str:
        return self.subject
