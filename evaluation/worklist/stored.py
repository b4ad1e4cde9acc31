"""Results that take too long for a web request: a job computes each, and the page reads it."""

from collections.abc import Callable
from datetime import timedelta
from hashlib import sha256
from typing import Any

import msgspec
from django.db import transaction
from django.utils import timezone

from translation.background.jobs import start_job
from translation.models import Job, StoredResult

KEPT_FOR = timedelta(days=30)


def digest(*parts: object) -> str:
    return sha256(ascii(parts).encode()).hexdigest()


def stored_result(key: str) -> StoredResult | None:
    return StoredResult.objects.filter(key=key, computed__isnull=False).first()


def store_result(key: str, content: object, inputs: str = "") -> None:
    fields = {"inputs": inputs, "content": msgspec.to_builtins(content), "computed": timezone.now()}
    StoredResult.objects.filter(computed__lt=timezone.now() - KEPT_FOR).delete()
    StoredResult.objects.update_or_create(key=key, defaults=fields)


@transaction.atomic
def job_for(key: str, title: str, function: Callable[..., str], **arguments: Any) -> Job:
    """Start the job that computes the result, unless one is under way."""
    result, _ = StoredResult.objects.select_for_update().get_or_create(key=key)
    if result.job and not result.job.finished:
        return result.job
    job = start_job(title, function, **arguments)
    StoredResult.objects.filter(key=key).update(job=job)
    return job
