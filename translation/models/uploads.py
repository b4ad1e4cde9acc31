from uuid import uuid4

from django.conf import settings
from django.db import models
from django.urls import reverse

from translation.models.jobs import Job


class Upload(models.Model):
    """A file between its preview and its import. It is in the database so that every server sees it."""

    id = models.UUIDField(primary_key=True, default=uuid4)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE)
    kind = models.CharField(max_length=20)  # the name of its import's route
    name = models.CharField(max_length=255)
    content = models.BinaryField()
    options = models.JSONField(default=dict)
    result = models.JSONField(null=True)
    confirmed = models.BooleanField(default=False)
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")
    created = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse(f"{self.kind}_preview", args=[self.pk])
