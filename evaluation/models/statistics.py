from django.db import models

from translation.models import Run


class RunStatistics(models.Model):
    """A run's per-sentence metric statistics, computed once."""

    run = models.OneToOneField(Run, models.CASCADE, related_name="statistics")
    content = models.BinaryField()

    def __str__(self) -> str:
        return f"statistics of {self.run}"


class StoredReport(models.Model):
    """A computed report, good for as long as its inputs have this fingerprint."""

    subject = models.CharField(max_length=100, unique=True)
    fingerprint = models.CharField(max_length=64)
    content = models.JSONField()

    def __str__(self) -> str:
        return self.subject
