from django.conf import settings
from django.db import models


class Correction(models.Model):
    """Sent from the translate page. A rater's correction is a part of their judgment."""

    source = models.TextField()
    translation = models.TextField(blank=True)
    system = models.CharField(max_length=200)
    english = models.TextField()
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.english


class Dismissal(models.Model):
    """A correction or flag that a linguist set aside, with every one that says the same."""

    key = models.CharField(max_length=64, primary_key=True, help_text="A digest of what it says.")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    created = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.key
