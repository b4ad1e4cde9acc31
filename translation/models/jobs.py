from uuid import uuid4

from django.conf import settings
from django.db import models
from django.urls import reverse


class Job(models.Model):
    class State(models.TextChoices):
        WAITING = "waiting"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"

    id = models.UUIDField(primary_key=True, default=uuid4)
    title = models.CharField(max_length=300)
    state = models.CharField(max_length=8, choices=State, default=State.WAITING)
    done = models.PositiveIntegerField(default=0)
    total = models.PositiveIntegerField(default=0)
    message = models.TextField(blank=True)
    next_url = models.TextField(blank=True)
    created = models.DateTimeField(auto_now_add=True)
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    name = models.CharField(max_length=200, blank=True, help_text="As given to job_named.")
    arguments = models.JSONField(null=True, help_text="Kept until the job is done, to try it again.")
    cancelled = models.BooleanField(default=False, help_text="Asked to stop. Once it has, it has failed.")

    UNFINISHED = (State.WAITING, State.RUNNING)

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("job", args=[self.pk])

    @property
    def finished(self) -> bool:
        return self.state not in self.UNFINISHED

    @property
    def can_retry(self) -> bool:
        return self.state == self.State.FAILED and self.arguments is not None
