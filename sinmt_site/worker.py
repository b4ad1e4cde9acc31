"""Running the jobs that django-tasks has queued, so that each ends, whatever happens to its worker.

Jobs of one name run one after another, and never wait for jobs of another name. A worker holds the lock of
its job's slot while it works, so a running task whose lock is free has lost its worker.
"""

import logging
import os
import time
from contextlib import suppress
from datetime import timedelta
from typing import Any, TypeAlias

from django.db import Error, close_old_connections, connection, transaction
from django.db.models import QuerySet
from django.utils import timezone
from django_tasks import TaskResultStatus
from django_tasks_db.models import DBTaskResult

from sinmt_site.locks import try_lock
from translation.background.jobs import CANCELLED
from translation.models import Job

logger = logging.getLogger(__name__)
MAX_TRIES = 5  # a job that uses up the memory kills every worker that takes it
SECONDS_BETWEEN_LOOKS = 0.3
SECONDS_TO_OBEY_CANCEL = 10
HELD_UP_AFTER = timedelta(seconds=1)
SLOTS = {"compute_report": 2}  # a large report does not hold up another

Slot = tuple[str, int]  # a job's name, and which of that name's places
Task: TypeAlias = "DBTaskResult[Any, Any]"

_running_job = ""


def work_forever() -> None:
    while True:
        time.sleep(SECONDS_BETWEEN_LOOKS if try_to_work() else 5)


def try_to_work(only: str = "") -> bool:
    try:
        work(only)
    except (Error, OSError) as error:
        logger.warning("The background worker waits for the database: %s", error)
        connection.close()
        return False
    return True


def work(only: str = "") -> None:
    """Run every job that can start, or those of one name. An idle look only reads, and holds up no rater."""
    recover()
    while any(_run_if_free(task) for task in DBTaskResult.objects.ready() if only in ("", _name(task))):
        close_old_connections()


def slots_held_up() -> set[Slot]:
    """Where a job could run, but no worker has come for it."""
    waiting = DBTaskResult.objects.ready().filter(enqueued_at__lt=timezone.now() - HELD_UP_AFTER)
    if not (names := set(map(_name, waiting))):
        return set()
    taken = {task.worker_ids[-1] for task in DBTaskResult.objects.running()}
    free = ([slot for slot in _slots(name) if _lock_name(slot) not in taken] for name in names)
    return {slots[0] for slots in free if slots}


def recover() -> None:
    """Queue again the tasks of killed workers, and end the jobs that have no task left."""
    for task in DBTaskResult.objects.running():
        with try_lock(task.worker_ids[-1]) as free:
            if free:
                _requeue(task)
    if _jobs_without_task():
        with transaction.atomic():
            message = "This stopped, and its end could not be recorded. The server's log has the cause."
            _fail(Job.objects.filter(pk__in=_jobs_without_task()), message)


def exit_if_cancel_is_ignored() -> None:
    """Runs beside the worker, for a job that is stuck where it reports no progress."""
    ignored = 0
    while ignored < SECONDS_TO_OBEY_CANCEL:
        time.sleep(1)
        job, cancelled = _running_job, False
        with suppress(Error):
            cancelled = bool(job) and Job.objects.filter(pk=job, cancelled=True).exists()
        connection.close()
        ignored = ignored + 1 if cancelled else 0
    os._exit(1)


def _run_if_free(task: Task) -> bool:
    for slot in _slots(_name(task)):
        with try_lock(lock := _lock_name(slot)) as free:
            if free and _claim(task, lock):
                _run(task)
                return True
    return False


def _claim(task: Task, lock: str) -> bool:
    for orphan in DBTaskResult.objects.running():
        if orphan.worker_ids[-1] == lock:
            _requeue(orphan)
    same = DBTaskResult.objects.ready().filter(pk=task.pk)
    workers = [*task.worker_ids, lock]
    return bool(same.update(status=TaskResultStatus.RUNNING, started_at=timezone.now(), worker_ids=workers))


def _run(task: Task) -> None:
    global _running_job
    _running_job = _job_id(task)
    try:
        task.task.call(*task.args_kwargs["args"])
    except Exception:
        logger.exception("The end of the job %s could not be recorded", _name(task))
        connection.close()
    finally:
        _running_job = ""
    DBTaskResult.objects.filter(pk=task.pk).delete()


def _requeue(task: Task) -> None:
    same = DBTaskResult.objects.running().filter(pk=task.pk, started_at=task.started_at)
    with transaction.atomic():
        if len(task.worker_ids) < MAX_TRIES:
            same.update(status=TaskResultStatus.READY)
        elif same.delete()[0]:
            message = f"The worker was stopped {MAX_TRIES} times during this. It may need more memory."
            _fail(Job.objects.filter(pk=_job_id(task)), message)


def _jobs_without_task() -> set[str]:
    """The jobs are read first, since a job and its task are made together, and the task goes last."""
    jobs = set(map(str, Job.objects.filter(state__in=Job.UNFINISHED).values_list("pk", flat=True)))
    tasks = DBTaskResult.objects.filter(status__in=(TaskResultStatus.READY, TaskResultStatus.RUNNING))
    return jobs and jobs - set(map(_job_id, tasks))


def _fail(jobs: QuerySet[Job], message: str) -> None:
    unfinished = jobs.filter(state__in=Job.UNFINISHED)
    unfinished.filter(cancelled=True).update(state=Job.State.FAILED, message=CANCELLED)
    unfinished.update(state=Job.State.FAILED, message=message)


def _job_id(task: Task) -> str:
    return str(task.args_kwargs["args"][0])


def _name(task: Task) -> str:
    return str(task.args_kwargs["args"][1])


def _slots(name: str) -> list[Slot]:
    return [(name, number) for number in range(SLOTS.get(name, 1))]


def _lock_name(slot: Slot) -> str:
    return "{} {}".format(*slot)
