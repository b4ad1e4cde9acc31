"""An answer is stored once however often it is sent, and never over a later one."""

import re
import time
from concurrent.futures import ThreadPoolExecutor
from html import unescape

import pytest
from django.db import connection
from django.urls import reverse
from django.utils import timezone

from evaluation.campaigns import set_count_late
from evaluation.campaigns.tests.campaign_data import make_campaign
from evaluation.models import Campaign, Judgment, Revision
from evaluation.questions import Answer, stored_answers
from evaluation.rating import Recorded, find_rater, record_judgment
from evaluation.rating.tests.rating_data import (
    answers_of,
    item_url,
    make_rater,
    post_form,
    seen,
    send,
    signed_in,
    stored,
)

pytestmark = pytest.mark.django_db


def ago(seconds):
    return int((time.time() - seconds) * 1000)


def history():
    return [each.answer["scores"]["adequacy"] for each in Revision.objects.order_by("pk")]


def test_a_double_click_stores_one_judgment():
    rater = make_rater()
    client = signed_in(rater)
    for _ in range(2):
        assert post_form(client, rater, 1).status_code == 302
    rater.refresh_from_db()
    assert (rater.answered, Judgment.objects.get().version, history()) == (1, 1, [])


def test_a_revision_replaces_the_scores_and_keeps_the_earlier_ones():
    rater = make_rater()
    client = signed_in(rater)
    send(client, rater, 1, 2, shown=ago(60), given=ago(50))
    reply = send(client, rater, 1, 5, shown=ago(20), given=ago(15)).json()
    assert (reply["outcome"], reply["answered"]) == ("revised", 1)
    assert (stored(rater), history()) == ({1: (5, 3)}, [2])
    judgment = Judgment.objects.get()
    assert (judgment.version, judgment.seconds) == (2, pytest.approx(15, abs=0.5))


def test_an_older_answer_that_arrives_late_goes_into_the_history_once():
    rater = make_rater()
    client = signed_in(rater)
    send(client, rater, 1, 5, given=ago(10))
    for _ in range(2):
        assert send(client, rater, 1, 2, given=ago(60)).json()["outcome"] == "outdated"
    assert (stored(rater), history()) == ({1: (5, 3)}, [2])


def test_an_answer_that_was_confirmed_outranks_one_given_in_between():
    rater = make_rater()
    client = signed_in(rater)
    for score, seconds in [(5, 60), (5, 10), (2, 30)]:
        send(client, rater, 1, score, given=ago(seconds))
    assert stored(rater) == {1: (5, 3)}


def test_a_resent_form_does_not_undo_a_revision_but_a_fresh_one_can():
    rater = make_rater()
    client = signed_in(rater)
    old_form = ago(60)
    post_form(client, rater, 1, 2, shown=old_form)
    post_form(client, rater, 1, 5, shown=old_form)
    assert "the later one stands" in client.get(post_form(client, rater, 1, 2, shown=old_form).url).text
    assert stored(rater) == {1: (5, 3)}
    post_form(client, rater, 1, 2, shown=ago(-0.001))
    assert stored(rater) == {1: (2, 3)}


def test_a_clock_that_runs_ahead_blocks_no_later_revision():
    rater = make_rater()
    client = signed_in(rater)
    send(client, rater, 1, 2, given=ago(-3600))
    post_form(client, rater, 1, 5)
    assert stored(rater) == {1: (5, 3)}


@pytest.mark.django_db(transaction=True)
def test_the_same_answer_from_eight_connections_at_once_is_stored_once():
    rater = make_rater()
    signed_in_rater, assignment = find_rater(rater.token), rater.assignments.get(position=1)

    def record(_):
        try:
            return record_judgment(signed_in_rater, assignment.pk, Answer({"adequacy": 4, "fluency": 3}))
        finally:
            connection.close()

    with ThreadPoolExecutor(8) as pool:
        assert sorted(pool.map(record, range(8))) == [Recorded.STORED] + [Recorded.UNCHANGED] * 7
    rater.refresh_from_db()
    assert (rater.answered, stored(rater)) == (1, {1: (4, 3)})


def test_a_form_that_did_not_show_the_stored_answer_asks_and_keeps_its_note():
    rater = make_rater()
    client = signed_in(rater)
    send(client, rater, 1, 2, note="first", replaces="", given=ago(5))
    for _ in range(2):
        asked = post_form(client, rater, 1, 5, replaces="")
        assert asked.status_code == 409 and "adequacy 2" in asked.text
    assert (stored(rater), history()) == ({1: (2, 3)}, [5])
    offer = re.findall(r'type="hidden" name="(.*?)" value="(.*?)"', asked.text)
    client.post(item_url(rater, 1), {name: unescape(value) for name, value in offer})
    assert (stored(rater), Judgment.objects.get().note) == ({1: (5, 3)}, "first")


def test_a_ranking_is_never_mixed_with_another():
    rater = make_campaign(protocol="ranking", raters=1).raters.get()
    client, (one, other) = signed_in(rater), rater.assignments.order_by("position")[:2]

    def rank(first, second, *replaces):
        form = {"assignment": one.pk, "rank": first, "1:assignment": other.pk, "1:rank": second}
        form |= dict(zip(["replaces", "1:replaces"], replaces, strict=True))
        return client.post(reverse("rate_send", args=[rater.pk]), form).json()["outcome"]

    assert [rank(1, 2, "", ""), rank(2, 1, "rank=1", "rank=1")] == ["stored", "conflict"]
    assert [answer.rank for answer in answers_of(rater)] == [1, 2]
    assert rank(2, 1, "rank=1", "rank=2") == "revised"


@pytest.mark.parametrize("stop", [{"state": "paused"}, {"state": "closed"}, {"deadline": timezone.now()}])
def test_late_answers_and_late_changes_are_stored_and_count_if_the_instructor_says_so(stop):
    rater = make_rater()
    client = signed_in(rater)

    def counted():
        return [answer.scores["adequacy"] for answer in stored_answers(Judgment.objects.counted()).values()]

    send(client, rater, 1, 2)
    first = seen(client, rater, 1)
    Campaign.objects.update(**stop)
    assert send(client, rater, 1, 2).json()["outcome"] == "unchanged"  # its first reply was lost
    reply = send(client, rater, 1, 5, replaces=first, count=5).json()
    assert (reply["outcome"], reply["stopped"], reply["items"]) == ("revised", True, [])
    post_form(client, rater, 2, 4)
    assert (counted(), Judgment.objects.arrived_late().count()) == ([2], 2)
    assert "adequacy 5" in client.get(reverse("rate_answers", args=[rater.pk])).text
    for count_late, expected in [(True, [5, 4]), (False, [2])]:
        set_count_late(Campaign.objects.get(), count_late)
        assert counted() == expected
