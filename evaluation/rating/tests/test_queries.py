"""Submitting and getting the next item takes a few queries, none of which reads more as a campaign grows."""

import subprocess
import sys

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from evaluation.rating.tests.rating_data import fields, item_url, make_rater, send, signed_in

pytestmark = pytest.mark.django_db


def statements(request, *arguments):
    with CaptureQueriesContext(connection) as queries:
        assert request(*arguments).status_code < 400
    return [query["sql"] for query in queries if "SAVEPOINT" not in query["sql"]]


def test_one_request_stores_an_answer_and_returns_what_comes_next():
    rater = make_rater(items=30)
    client = signed_in(rater)
    send(client, rater, 3)
    reply = send(client, rater, 1, after=1, count=2).json()
    assert (reply["outcome"], reply["answered"], reply["total"]) == ("stored", 2, 30)
    assert [item["translation"][0]["text"] for item in reply["items"]] == ["I go home 2.", "I go home 4."]


@pytest.mark.parametrize("items", [3, 40])
def test_the_number_of_queries_is_fixed(items):
    rater = make_rater(items=items)
    client = signed_in(rater)
    rater.campaign.raters.mark_started()
    answer = fields(rater, 1, after=1, count=20)
    assert len(statements(client.post, reverse("rate_send", args=[rater.pk]), answer)) == 6
    assert len(statements(client.post, item_url(rater, 2), fields(rater, 2))) == 7
    assert len(statements(client.get, item_url(rater, 3))) <= 6


@pytest.mark.skipif(connection.vendor != "sqlite", reason="PostgreSQL scans tables as small as a test's.")
def test_no_query_scans_a_table():
    rater = make_rater()
    client = signed_in(rater)
    queries = statements(client.post, reverse("rate_send", args=[rater.pk]), fields(rater, 1, count=1))
    queries += statements(client.get, item_url(rater, 2))
    with connection.cursor() as cursor:
        plans = [
            row[-1]
            for sql in queries
            if sql.split()[0] in ("SELECT", "UPDATE")
            for row in cursor.execute(f"EXPLAIN QUERY PLAN {sql}").fetchall()
        ]
    assert not [plan for plan in plans if plan.startswith("SCAN")]
    assert [plan for plan in plans if "open_assignments" in plan]


def test_a_process_that_serves_raters_loads_no_heavy_library():
    program = """
import sys
from django.core.wsgi import get_wsgi_application
from django.template.loader import get_template
from django.urls import resolve
get_wsgi_application(), resolve("/rate/1/send/"), get_template("rating/item.html")
print(*{"numpy", "pandas", "scipy", "matplotlib", "sacrebleu", "pocketsphinx", "sklearn"} & set(sys.modules))
"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True).split() == []
