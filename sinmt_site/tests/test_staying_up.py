import errno
import gzip
import io
import os
import shutil
import sqlite3
import threading
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest
from django.db import OperationalError, connection
from django.http import HttpResponse
from django.urls import reverse

from sinmt_site import gateway
from sinmt_site.views import people
from translation.common.errors import is_disk_full
from translation.corpus.models import Corpus


def status_of(site, method="GET", path="/", body=b"", size=None):
    """In a thread of its own, whose database connection the gateway may replace."""
    started = []
    environ = {"REQUEST_METHOD": method, "PATH_INFO": path, "wsgi.input": io.BytesIO(body)}
    with ThreadPoolExecutor(1) as thread:
        request = environ | {"CONTENT_LENGTH": str(size or len(body))}
        thread.submit(site, request, lambda status, headers: started.append(int(status[:3]))).result()
    return started[0]


def test_waiting_writers_keep_out_no_reader_and_half_a_form_is_no_form(db, monkeypatch):
    inside, database_is_free = threading.Event(), threading.Event()
    monkeypatch.setattr(gateway, "MAX_QUEUE_WAIT", 0.01)

    def application(environ, start_response):
        if environ["wsgi.input"].read() == b"answer":
            inside.set()
            database_is_free.wait()
        start_response("200 OK", [])
        return HttpResponse()

    site = gateway.Gateway(application, at_a_time=1, max_form_size=10)
    with ThreadPoolExecutor(1) as thread:
        writer = thread.submit(status_of, site, "POST", body=b"answer")
        inside.wait()
        others = [{}, {"path": "/healthz"}, {"method": "POST", "body": b"a large upload"}, {"method": "POST"}]
        statuses = [status_of(site, **request) for request in others]
        database_is_free.set()
    assert (statuses, writer.result()) == ([200, 200, 200, 503], 200)
    assert status_of(site, "POST", body=b"half", size=8) == 408
    with pytest.raises(ConnectionError):
        status_of(site, "POST", body=b"half an upload", size=28)


@pytest.mark.parametrize(
    ("error", "status", "words"),
    [
        (OSError(errno.ENOSPC, "No space left on device"), 507, "disk is full"),
        (OperationalError("database is locked"), 503, "Try again"),
    ],
)
def test_a_full_disk_or_a_busy_database_is_named(instructor_client, monkeypatch, error, status, words):
    def fail(*arguments):
        raise error

    monkeypatch.setattr(people, "invite", fail)
    response = instructor_client.post(reverse("people"), {"username": "new", "role": "Linguists"})
    assert (response.status_code, words in response.text) == (status, True)


@pytest.mark.skipif(bool(os.environ.get("DATABASE_URL")), reason="It fills a SQLite file.")
def test_sqlites_own_error_is_known_for_a_full_disk_and_leaves_the_queue_free(transactional_db):
    Corpus.objects.create(name="before")
    connection.connection.execute("PRAGMA max_page_count = 1")
    with pytest.raises(OperationalError) as raised:
        Corpus.objects.get_or_create(name="large", description="x" * 20_000_000)
    assert is_disk_full(raised.value) and not is_disk_full(sqlite3.OperationalError("database is locked"))
    connection.connection.execute("PRAGMA max_page_count = 1000000")
    Corpus.objects.get_or_create(name="after")


def test_the_health_check_fails_on_a_full_disk(db, client, monkeypatch):
    assert client.get("/healthz").text == "ok\n"
    monkeypatch.setattr(shutil, "disk_usage", lambda folder: SimpleNamespace(free=0))
    response = client.get("/healthz")
    assert (response.status_code, response.text) == (503, "The disk is full.\n")


def test_styles_are_sent_compressed_to_a_browser_that_takes_that(db, client):
    packed = client.get("/static/sinmt.css", headers={"Accept-Encoding": "gzip, br"})
    assert int(packed["Content-Length"]) == len(packed.content) and "text/css" in packed["Content-Type"]
    assert gzip.decompress(packed.content) == client.get("/static/sinmt.css").getvalue()
