from django.db import models

from translation.models.jobs import Job


class StoredResult(models.Model):
    """What a page shows, where computing it takes longer than a page may. It can be computed again."""

    key = models.CharField(max_length=200, primary_key=True, help_text="Which page it is for.")
    inputs = models.CharField(max_length=64, blank=True, help_text="A digest of what it was computed from.")
    content = models.JSONField(null=True)
    computed = models.DateTimeField(null=True)
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")

    def __str__(self) -> str:
        return self.key
