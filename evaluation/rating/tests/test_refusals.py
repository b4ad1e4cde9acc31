"""An answer that cannot be stored gets a message that names the cause, and changes nothing."""

import sqlite3
from contextlib import closing
from datetime import timedelta

import pytest
from django.db import connection
from django.urls import reverse
from django.utils import timezone

from evaluation.models import Judgment
from evaluation.rating.tests.rating_data import (
    fields,
    item_url,
    make_rater,
    post_form,
    send,
    signed_in,
    stored,
)

pytestmark = pytest.mark.django_db
sqlite_only = pytest.mark.skipif(
    connection.vendor != "sqlite", reason="The fault is made with SQLite's own means."
)


def test_a_deadline_to_come_makes_nothing_late(settings):
    settings.TIME_ZONE = "Asia/Colombo"
    rater = make_rater(deadline=timezone.now() + timedelta(minutes=1))
    assert send(signed_in(rater), rater, 1).json()["outcome"] == "stored"
    assert not Judgment.objects.arrived_late().exists()


def test_an_answer_to_a_deleted_item_does_not_land_on_the_one_that_took_its_place():
    rater = make_rater(items=2)
    client, answer = signed_in(rater), fields(rater, 1)
    rater.assignments.filter(position=1).delete()
    rater.assignments.update(position=1)
    for url in [item_url(rater, 1), reverse("rate_send", args=[rater.pk])]:
        response = client.post(url, answer)
        assert response.status_code == 410 and "not among yours" in response.text
    assert stored(rater) == {}


def test_a_dropped_rater_is_told_so_and_gets_no_code():
    rater = make_rater(items=1)
    client = signed_in(rater)
    send(client, rater, 1)
    rater.campaign.raters.update(dropped=True)
    page = client.get(reverse("rate", args=[rater.pk])).text
    assert "to other raters" in page and rater.completion_code not in page


@pytest.mark.parametrize(
    ("spans", "cause"),
    [
        ("", "Mark the errors"),
        ("{", "cannot be read"),
        ('[{"side": "target", "start": 3, "end": 3, "severity": "minor"}]', "cannot be read"),
        ('[{"side": "target", "start": 0, "end": 99, "severity": "minor"}]', "past the end"),
        ('[{"side": "target", "start": 0, "end": 1, "severity": "fatal"}]', "not a severity"),
    ],
)
def test_bad_spans_are_refused(spans, cause):
    rater = make_rater(protocol="esa")
    response = send(signed_in(rater), rater, 1, spans=spans)
    assert response.status_code == 400 and cause in response.json()["error"]
    assert stored(rater) == {}


@pytest.fixture
def pragma(transactional_db):
    """Sets a pragma until the connection is closed."""
    yield lambda setting: connection.cursor().execute(f"PRAGMA {setting}")
    connection.close()


@sqlite_only
def test_a_locked_database_gives_not_saved_and_the_answer_can_be_sent_again(pragma):
    rater = make_rater()
    client = signed_in(rater)
    pragma("busy_timeout = 10")
    with closing(sqlite3.connect(connection.settings_dict["NAME"])) as other:
        other.execute("BEGIN IMMEDIATE")
        assert send(client, rater, 1).status_code == 503
        response = post_form(client, rater, 1, note="keep me")
    assert response.status_code == 503 and "Not saved" in response.text and "keep me" in response.text
    assert send(client, rater, 1).json()["outcome"] == "stored"


@sqlite_only
def test_a_full_disk_gives_not_saved_and_half_stores_nothing(pragma):
    rater = make_rater()
    client = signed_in(rater)
    connection.cursor().execute("VACUUM")
    pragma("max_page_count = 1")
    response = send(client, rater, 1, note="ම" * 5000)
    assert response.status_code == 503 and "disk is full" in response.json()["error"]
    rater.refresh_from_db()
    assert (rater.answered, stored(rater), rater.assignments.filter(done=True).count()) == (0, {}, 0)
