"""The background worker: django-tasks' own, which also takes up the jobs of workers that were killed."""

import logging
import time
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count

from django.db import DatabaseError, connection
from django_tasks import TaskResultStatus
from django_tasks_db.management.commands.db_worker import Worker
from django_tasks_db.models import DBTaskResult

from sinmt_site.locks import try_lock
from translation.models import Job

logger = logging.getLogger(__name__)
MAX_TRIES = 5  # a job that uses up the memory kills every worker that takes it
SECONDS_BETWEEN_LOOKS = 0.3


def work_forever() -> None:
    while True:
        try:
            work()
        except DatabaseError as error:
            logger.warning("The background worker waits for the database: %s", error)
            connection.close()
            time.sleep(5)
        time.sleep(SECONDS_BETWEEN_LOOKS)


def work() -> None:
    """Run every job that waits. An idle look only reads, so it never holds up a rater."""
    requeue_orphans()
    if not DBTaskResult.objects.ready().exists():
        return
    with _free_name() as name:
        requeue_orphans(name)
        Worker(
            worker_id=name,
            queue_names=["*"],
            excluded_queue_names=[],
            backend_name="default",
            batch=True,
            interval=0,
            startup_delay=False,
            max_tasks=None,
        ).run()
    DBTaskResult.objects.successful().delete()


def requeue_orphans(own_name: str = "") -> None:
    """A worker holds the lock of its name while it works, so a running task whose lock is free has none."""
    for task in DBTaskResult.objects.running():
        name = task.worker_ids[-1]
        with try_lock(name) as free:
            if free or name == own_name:
                _requeue(task)


def _requeue(task: DBTaskResult) -> None:  # type: ignore[type-arg]
    same = DBTaskResult.objects.running().filter(pk=task.pk, started_at=task.started_at)
    job = Job.objects.filter(pk=task.args_kwargs["args"][0]).exclude(state=Job.State.DONE)
    if len(task.worker_ids) < MAX_TRIES:
        same.update(status=TaskResultStatus.READY)
    elif same.update(status=TaskResultStatus.FAILED):
        message = f"The worker was stopped {MAX_TRIES} times during this. It may need more memory."
        job.update(state=Job.State.FAILED, message=message)


@contextmanager
def _free_name() -> Iterator[str]:
    for number in count(1):
        with try_lock(name := f"worker {number}") as free:
            if free:
                yield name
                return
