from datetime import timedelta

import pytest
from django.db import OperationalError
from django.db.models import QuerySet
from django_tasks_db.models import DBTaskResult

from sinmt_site import worker
from sinmt_site.locks import try_lock
from translation.background.jobs import cancel_job, job_named, retry_job, start_job
from translation.models import Job

calls = []


@job_named("test count")
def count_call(progress):
    calls.append(1)
    return "/"


@job_named("test other")
def other_kind(progress):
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
    with try_lock("test count 0"):
        claim("test count 0")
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
    retry_job(Job.objects.get())
    worker.work()
    assert state() == ("done", 1)


def test_a_job_whose_end_cannot_be_written_ends_all_the_same(job, monkeypatch):
    update = QuerySet.update

    def on_a_full_disk(rows, **fields):
        if fields.get("state") == Job.State.DONE:
            raise OperationalError("database or disk is full")
        return update(rows, **fields)

    monkeypatch.setattr(QuerySet, "update", on_a_full_disk)
    worker.work()
    worker.work()
    assert state() == ("failed", 1) and Job.objects.get().can_retry


def test_a_cancelled_job_does_not_run_until_it_is_tried_again_and_then_once(job):
    cancel_job(job)
    assert state() == ("failed", 0) and not DBTaskResult.objects.exists()
    retry_job(job)
    retry_job(job)
    assert DBTaskResult.objects.count() == 1
    worker.work()
    assert state() == ("done", 1) and Job.objects.get().arguments is None


def test_a_job_that_was_killed_for_ignoring_its_cancel_is_not_taken_up(job):
    claim("test count 0")
    Job.objects.update(state=Job.State.RUNNING)
    cancel_job(job)
    worker.work()
    assert state() == ("failed", 0) and "cancelled" in Job.objects.get().message


def test_a_running_job_holds_up_only_those_of_its_own_name(job, monkeypatch):
    monkeypatch.setattr(worker, "HELD_UP_AFTER", timedelta(0))
    with try_lock("test count 0"):
        claim("test count 0")
        same, other = start_job("Counting again", count_call), start_job("Another kind", other_kind)
        assert worker.slots_held_up() == {("test other", 0)}
        worker.work("test other")
        worker.work()
    assert [Job.objects.get(pk=each.pk).state for each in (same, other)] == ["waiting", "done"]
