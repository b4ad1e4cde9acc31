"""Long work for the background worker, with progress that a page can show."""

import logging
import time
from collections.abc import Callable
from importlib import import_module
from typing import Any, TypeVar
from uuid import UUID

from django.conf import settings
from django.db import transaction
from django_tasks import task

from translation.background.progress import reporting
from translation.common.errors import UserError
from translation.common.progress import Progress
from translation.models import Job

logger = logging.getLogger(__name__)
SECONDS_BETWEEN_REPORTS = 0.3


Work = TypeVar("Work", bound=Callable[..., str])
_functions: dict[str, Callable[..., str]] = {}


def job_named(name: str) -> Callable[[Work], Work]:
    """Make a function a job. The queue stores this name, so the function can move, but the name must stay."""

    def register(function: Work) -> Work:
        _functions[name] = function
        return function

    return register


def start_job(title: str, function: Callable[..., str], **arguments: Any) -> Job:
    """Queue `function(progress=..., **arguments)`, which returns the address of the page to show next.

    The arguments are stored as JSON. A killed worker's job runs again, so the function stores its
    result in one transaction, at its end.
    """
    (name,) = (name for name, known in _functions.items() if known is function)
    with transaction.atomic():
        job = Job.objects.create(title=title[:300])
        _run.enqueue(str(job.pk), name, arguments)
    return job


@task()
def _run(job_id: str, name: str, arguments: dict[str, Any]) -> None:
    job = Job.objects.filter(pk=job_id)
    # A worker can be killed after it finished a job and before it crossed the job off.
    if not job.exclude(state=Job.State.DONE).update(state=Job.State.RUNNING):
        return
    try:
        import_module(settings.ROOT_URLCONF)  # pages start the jobs, so this registers them all
        with reporting(UUID(job_id)) as report:
            next_url = _functions[name](progress=_now_and_then(report), **arguments)
        job.update(state=Job.State.DONE, next_url=next_url)
    except UserError as error:
        job.update(state=Job.State.FAILED, message=str(error))
    except Exception as error:
        logger.exception("The job %s failed", name)
        message = f"An unexpected {type(error).__name__} stopped this. The server's log has the cause."
        job.update(state=Job.State.FAILED, message=message)


def _now_and_then(report: Progress) -> Progress:
    due = 0.0

    def progress(done: int, total: int) -> None:
        nonlocal due
        if time.monotonic() >= due:
            report(done, total)
            due = time.monotonic() + SECONDS_BETWEEN_REPORTS

    return progress
