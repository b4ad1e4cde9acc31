"""Long work for the background worker, with progress that a page can show."""

import logging
import time
from collections.abc import Callable
from contextvars import ContextVar
from importlib import import_module
from typing import Any, TypeVar
from uuid import UUID

from django.conf import settings
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django_tasks import task
from django_tasks_db.models import DBTaskResult

from translation.background.progress import reporting
from translation.common.errors import DISK_FULL, UserError, is_disk_full
from translation.common.progress import Progress
from translation.models import Job

logger = logging.getLogger(__name__)
SECONDS_BETWEEN_REPORTS = 0.3
CANCELLED = "This was cancelled."

Work = TypeVar("Work", bound=Callable[..., str])
_functions: dict[str, Callable[..., str]] = {}
_request: ContextVar[HttpRequest | None] = ContextVar("request", default=None)


class Cancelled(Exception):
    """What `progress` raises in a job that was asked to stop."""


def job_named(name: str) -> Callable[[Work], Work]:
    """Make a function a job. The queue stores this name, so the function can move, but the name must stay."""

    def register(function: Work) -> Work:
        _functions[name] = function
        return function

    return register


def start_job(title: str, function: Callable[..., str], **arguments: Any) -> Job:
    """Queue `function(progress=..., **arguments)`, which returns the address of the page to show next.

    The arguments are stored as JSON. A job can be killed, cancelled and run again, so nothing that the
    function stores may show before its last transaction.
    """
    (name,) = (name for name, known in _functions.items() if known is function)
    request = _request.get()
    owner = request.user.pk if request else None
    with transaction.atomic():
        job = Job.objects.create(title=title[:300], owner_id=owner, name=name, arguments=arguments)
        _run.enqueue(str(job.pk), name, arguments)
    return job


def cancel_job(job: Job) -> None:
    """A waiting job ends now. A running one ends when it next reports its progress, or else is killed."""
    same = Job.objects.filter(pk=job.pk)
    with transaction.atomic():
        same.filter(state=Job.State.WAITING).update(state=Job.State.FAILED, message=CANCELLED, cancelled=True)
        DBTaskResult.objects.ready().filter(args_kwargs__args__0=str(job.pk)).delete()
        same.filter(state=Job.State.RUNNING).update(cancelled=True)


def retry_job(job: Job) -> None:
    failed = Job.objects.filter(pk=job.pk, state=Job.State.FAILED, arguments__isnull=False)
    with transaction.atomic():
        if failed.update(state=Job.State.WAITING, message="", cancelled=False, done=0, total=0):
            _run.enqueue(str(job.pk), job.name, job.arguments)


def owner_middleware(get_response: Callable[[HttpRequest], HttpResponse]) -> Callable[..., HttpResponse]:
    """A job belongs to the person whose request starts it."""

    def middleware(request: HttpRequest) -> HttpResponse:
        token = _request.set(request)
        try:
            return get_response(request)
        finally:
            _request.reset(token)

    return middleware


@task()
def _run(job_id: str, name: str, arguments: dict[str, Any]) -> None:
    """If the job's end cannot be written, `sinmt_site.worker` writes it later."""
    job = Job.objects.filter(pk=job_id, state__in=Job.UNFINISHED)
    # It may have been cancelled, or finished by a worker that was killed before it crossed the job off.
    if not job.filter(cancelled=False).update(state=Job.State.RUNNING, name=name, arguments=arguments):
        job.update(state=Job.State.FAILED, message=CANCELLED)
        return
    try:
        import_module(settings.ROOT_URLCONF)  # pages start the jobs, so this registers them all
        with reporting(UUID(job_id)) as report:
            next_url = _functions[name](progress=_now_and_then(job_id, report), **arguments)
    except Exception as error:
        job.update(state=Job.State.FAILED, message=_explain(error, name))
    else:
        job.update(state=Job.State.DONE, next_url=next_url, arguments=None, cancelled=False)


def _explain(error: Exception, name: str) -> str:
    if isinstance(error, Cancelled):
        return CANCELLED
    if isinstance(error, UserError):
        return str(error)
    logger.error("The job %s failed", name, exc_info=error)
    if is_disk_full(error):
        return DISK_FULL
    return f"An unexpected {type(error).__name__} stopped this. The server's log has the cause."


def _now_and_then(job_id: str, report: Progress) -> Progress:
    due = 0.0

    def progress(done: int, total: int) -> None:
        nonlocal due
        if time.monotonic() >= due:
            if Job.objects.filter(pk=job_id, cancelled=True).exists():
                raise Cancelled
            report(done, total)
            due = time.monotonic() + SECONDS_BETWEEN_REPORTS

    return progress
