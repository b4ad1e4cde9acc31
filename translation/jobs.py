"""Long work for the background worker, with progress that a page can show."""

from collections.abc import Callable
from typing import Any

from django.utils.module_loading import import_string
from django_tasks import task

from translation.errors import UserError
from translation.models import Job

Progress = Callable[[int, int], None]


def start_job(title: str, function: Callable[..., str], **arguments: Any) -> Job:
    """Queue `function(progress=..., **arguments)`, which returns the address of the page to show next.

    The arguments are stored as JSON. A killed worker's job runs again, so the function stores its
    result in one transaction, at its end.
    """
    job = Job.objects.create(title=title)
    _run.enqueue(str(job.pk), f"{function.__module__}.{function.__qualname__}", arguments)
    return job


@task()
def _run(job_id: str, function: str, arguments: dict[str, Any]) -> None:
    job = Job.objects.filter(pk=job_id)

    def progress(done: int, total: int) -> None:
        job.update(done=done, total=total)

    job.update(state=Job.State.RUNNING)
    try:
        job.update(state=Job.State.DONE, next_url=import_string(function)(progress=progress, **arguments))
    except UserError as error:
        job.update(state=Job.State.FAILED, message=str(error))
