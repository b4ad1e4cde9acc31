import pytest
from django_tasks_db.models import DBTaskResult

from sinmt_site import worker
from sinmt_site.locks import try_lock
from translation.background.jobs import job_named, start_job
from translation.models import Job

calls = []


@job_named("test count")
def count_call(progress):
    calls.append(1)
    return "/"


@pytest.fixture
def job(settings, transactional_db):
    settings.TASKS = {"default": {"BACKEND": "django_tasks_db.DatabaseBackend"}}
    calls.clear()
    return start_job("Counting", count_call)


def claim(*names):
    for name in names:
        DBTaskResult.objects.get().claim(name)


def state():
    return Job.objects.get().state, len(calls)


def test_a_waiting_job_is_run_once(job):
    assert state() == ("waiting", 0)
    worker.work()
    worker.work()
    assert state() == ("done", 1)


def test_a_job_is_left_to_a_living_worker_and_taken_from_a_dead_one(job):
    with try_lock("worker 1"):
        claim("worker 1")
        worker.work()
        assert state() == ("waiting", 0)
    worker.work()
    assert state() == ("done", 1)


def test_a_job_finished_just_before_the_kill_is_not_run_again(job):
    claim("worker 1")
    Job.objects.update(state=Job.State.DONE)
    worker.work()
    assert state() == ("done", 0)


def test_a_job_that_kills_every_worker_fails(job):
    claim(*["worker 1"] * worker.MAX_TRIES)
    worker.work()
    assert state() == ("failed", 0)
    assert "memory" in Job.objects.get().message
