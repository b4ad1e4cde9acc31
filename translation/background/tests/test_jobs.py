import pytest
from django.db import transaction
from django.urls import reverse

from translation.background.jobs import cancel_job, job_named, start_job
from translation.background.progress import read_progress, reporting
from translation.common.errors import UserError
from translation.models import Job


@job_named("test succeed")
def succeed(progress, page):
    return page


@job_named("test refuse")
def refuse(progress):
    raise UserError("The corpus <b> is empty.")


@job_named("test crash")
def crash(progress):
    raise KeyError("a detail for the log")


@job_named("test cancelled once")
def cancelled_once(progress):
    if Job.objects.get().title == "Trying":
        cancel_job(Job.objects.get())
    progress(1, 2)
    return "/next/"


@pytest.fixture
def finish(db, django_capture_on_commit_callbacks):
    def run(function, **arguments):
        with django_capture_on_commit_callbacks(execute=True):
            return start_job("Trying", function, **arguments)

    return run


def test_a_finished_job_leads_on_to_its_page(finish, linguist_client):
    job = finish(succeed, page="/next/")
    assert linguist_client.get(job.get_absolute_url()).url == "/next/"
    state = linguist_client.get(job.get_absolute_url(), headers={"Accept": "application/json"}).json()
    assert state == {"state": "done", "finished": True, "done": 0, "total": 0}


def test_progress_shows_from_inside_a_transaction_that_is_then_undone(transactional_db):
    job = Job.objects.create(title="Importing")
    with reporting(job.pk) as report:
        with transaction.atomic():
            report(1, 2)
            transaction.set_rollback(True)
        assert read_progress(Job.objects.get()) == (1, 2)


def test_a_mistake_is_shown_as_text(finish, linguist_client):
    assert "The corpus &lt;b&gt; is empty." in linguist_client.get(finish(refuse).get_absolute_url()).text


def test_any_other_failure_ends_the_job_and_is_logged(finish, linguist_client, caplog):
    page = linguist_client.get(finish(crash).get_absolute_url()).text
    assert "unexpected KeyError" in page
    assert "a detail for the log" in caplog.text and "a detail for the log" not in page


def test_a_cancel_stops_a_running_job_and_only_its_owner_tries_it_again(
    finish, linguist, linguist_client, instructor_client
):
    job = finish(cancelled_once)
    Job.objects.update(owner=linguist, title="Renamed")
    page, retry = linguist_client.get(job.get_absolute_url()).text, reverse("job_retry", args=[job.pk])
    assert "This was cancelled." in page and retry in page
    assert "Renamed" in linguist_client.get(reverse("jobs")).text
    assert "Renamed" not in instructor_client.get(reverse("jobs")).text
    assert instructor_client.post(retry).status_code == 403
    linguist_client.post(retry)
    assert linguist_client.get(job.get_absolute_url()).url == "/next/"
