import logging

import pytest
from django.conf import settings as real_settings
from django.contrib.auth.models import AnonymousUser
from django.http import HttpResponse
from django.test import Client
from django.urls import reverse

from sinmt_site.logs import PrivateFormatter
from sinmt_site.middleware import address_from_proxy
from translation.access import rate_limited

pytestmark = pytest.mark.django_db


def sign_in(name, password, address="127.0.0.1", route="login"):
    return Client().post(reverse(route), {"username": name, "password": password}, REMOTE_ADDR=address)


@pytest.mark.parametrize("route", ["login", "admin:login"])
def test_wrong_passwords_lock_one_account_at_one_address(instructor, linguist, route):
    for _ in range(real_settings.AXES_FAILURE_LIMIT):
        sign_in("instructor", "wrong", route=route)
    locked = sign_in("instructor", "instructor-password")
    assert (locked.status_code, "15 minutes" in locked.text) == (429, True)
    assert sign_in("linguist", "linguist-password").status_code == 302
    assert sign_in("instructor", "instructor-password", "127.0.0.2").status_code == 302


def test_a_form_from_elsewhere_is_refused():
    response = Client(enforce_csrf_checks=True).post(reverse("login"))
    assert (response.status_code, "nothing was stored" in response.text) == (403, True)


@pytest.mark.parametrize("path", ["/", "/nowhere/", "/admin/login/"])
def test_every_page_is_strict_and_sends_no_path_as_referrer(client, path):
    headers = client.get(path).headers
    assert "default-src 'self'" in headers["Content-Security-Policy"]
    assert "unsafe" not in headers["Content-Security-Policy"]
    assert headers["Referrer-Policy"] == "strict-origin"


@pytest.mark.parametrize(
    ("signed_in", "kind", "size", "message"),
    [
        (True, "application/x-www-form-urlencoded", 3_000_000, "at most 2 MB"),
        (False, "multipart/form-data; boundary=x", 3_000_000, "Sign in"),
        (True, "multipart/form-data; boundary=x", 60_000_000, "at most 50 MB"),
    ],
)
def test_an_oversized_request_is_refused_unread(client, instructor_client, signed_in, kind, size, message):
    sender = instructor_client if signed_in else client
    response = sender.generic("POST", reverse("people"), "x", kind, CONTENT_LENGTH=str(size))
    assert (response.status_code, message in response.text) == (413, True)


@pytest.mark.parametrize("address", ["/welcome/%00/", "/?q=%00"])
def test_a_null_character_in_an_address_is_refused(client, address):
    assert client.get(address).status_code == 400


def test_the_rate_limit_is_by_address_and_minute_and_spares_accounts(rf, settings, monkeypatch, linguist):
    settings.TRANSLATIONS_PER_MINUTE = 2
    view = rate_limited(lambda request: HttpResponse())

    def status(address, now, user=None):
        monkeypatch.setattr("time.time", lambda: now)
        request = rf.get("/", REMOTE_ADDR=address)
        request.user = user or AnonymousUser()
        return view(request).status_code

    assert [status("127.0.0.1", 60) for _ in range(3)] == [200, 200, 429]
    assert status("127.0.0.2", 60) == status("127.0.0.1", 60, linguist) == status("127.0.0.1", 120) == 200


def test_only_the_proxys_own_entry_gives_the_address(rf):
    request = rf.get("/", headers={"X-Forwarded-For": "made up, 127.0.0.9"})
    assert address_from_proxy(lambda request: request.META["REMOTE_ADDR"])(request) == "127.0.0.9"


@pytest.mark.parametrize(
    "path", ["/r/SECRET/", "/join/SECRET", "/welcome/1-SECRET/", "/x?next=%2Fr%2FSECRET%2F", "//r//SECRET/"]
)
def test_a_log_line_hides_a_private_link_even_in_a_traceback(path):
    error = ValueError(path)
    record = logging.makeLogRecord(
        {"msg": "Failed: %s", "args": (path,), "exc_info": (ValueError, error, None)}
    )
    line = PrivateFormatter().format(record)
    assert "SECRET" not in line and line.count("[hidden]") == 2
