from django.db import models


class Submission(models.Model):
    """A form that was sent, kept for a day so that sending it again changes nothing."""

    key = models.CharField(max_length=64, primary_key=True)
    next_url = models.TextField(blank=True, help_text="Empty while the first request is being handled.")
    created = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.key
