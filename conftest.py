"""What every test shares: a data folder of its own, people in each role, and Chromium."""

import os
import re
import shutil
import tempfile
from pathlib import Path

import django
import pytest
from django.conf import settings

DATA_DIR = Path(tempfile.mkdtemp(prefix="sinmt-tests-"))
# The word-count index is slow to build, so it is kept from run to run.
CACHE_DIR = Path(os.environ.get("SINMT_TEST_CACHE") or Path(__file__).parent / ".pytest_cache" / "sinmt")
CHROMIUM = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)

for name in [name for name in os.environ if re.match("SINMT_(?!TEST_)", name)]:
    del os.environ[name]
os.environ.update(
    DJANGO_SETTINGS_MODULE="sinmt_site.settings",
    SINMT_DATA_DIR=str(DATA_DIR),
    SINMT_CACHE_DIR=str(CACHE_DIR),
    # Playwright keeps an event loop running in the tests' thread.
    DJANGO_ALLOW_ASYNC_UNSAFE="1",
)


def _set_up_django():
    settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher", *settings.PASSWORD_HASHERS]
    settings.TASKS = {"default": {"BACKEND": "django_tasks.backends.immediate.ImmediateBackend"}}
    # Otherwise every test's client would scan the static files anew.
    settings.WHITENOISE_AUTOREFRESH = True
    database = settings.DATABASES["default"]
    # The live server has a thread for each request, which must not leave its connection open.
    database["CONN_MAX_AGE"] = 0
    if "sqlite" in database["ENGINE"]:
        # A file, so that threads have connections of their own, as they do in the real server.
        database.setdefault("TEST", {})["NAME"] = str(DATA_DIR / "test.sqlite3")
    django.setup()


_set_up_django()  # now, because the apps' own conftest.py files import models


def pytest_unconfigure():
    shutil.rmtree(DATA_DIR, ignore_errors=True)


def pytest_itemcollected(item):
    if "browser" in item.fixturenames:
        item.add_marker(pytest.mark.browser)
    if item.get_closest_marker("django_db") or {"db", "transactional_db", "live_server"} & {
        *item.fixturenames
    }:
        item.add_marker(pytest.mark.database)


@pytest.fixture(scope="session")
def word_counts_path():
    from translation.engine.transliteration.counts import build_index

    path = CACHE_DIR / "word-counts"
    build_index(path)
    return path


@pytest.fixture
def make_user(db):
    """`make_user("name", "instructor")`. The password is the name followed by "-password"."""
    from django.contrib.auth.models import User

    from sinmt_site.roles import Role, give_role

    def make(name, role):
        return give_role(User.objects.create_user(name, password=f"{name}-password"), Role[role.upper()])

    return make


@pytest.fixture
def instructor(make_user):
    return make_user("instructor", "instructor")


@pytest.fixture
def linguist(make_user):
    return make_user("linguist", "linguist")


@pytest.fixture
def client_for():
    from django.test import Client

    def signed_in(user):
        client = Client()
        client.force_login(user, "django.contrib.auth.backends.ModelBackend")
        return client

    return signed_in


@pytest.fixture
def instructor_client(client_for, instructor):
    return client_for(instructor)


@pytest.fixture
def linguist_client(client_for, linguist):
    return client_for(linguist)


@pytest.fixture(scope="session")
def browser_type_launch_args(browser_type_launch_args):
    if not CHROMIUM:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Browser tests need Chromium on PATH.")
    return {**browser_type_launch_args, "executable_path": CHROMIUM}


@pytest.fixture
def new_context(new_context):
    """A test fails if any of its pages breaks the content security policy or has a script error."""
    faults = []

    def note_violation(message):
        if "Content Security Policy" in message.text:
            faults.append(f"{message.location['url']}: {message.text}")

    def watched(**options):
        context = new_context(**options)
        context.on("console", note_violation)
        context.on("weberror", lambda fault: faults.append(str(fault.error)))
        return context

    yield watched
    assert not faults


@pytest.fixture
def sign_in(client_for, live_server):
    """`sign_in(page, user)` gives a browser page that user's session."""

    def give_session(page, user):
        session = client_for(user).cookies["sessionid"].value
        page.context.add_cookies([{"name": "sessionid", "value": session, "url": live_server.url}])

    return give_session


@pytest.fixture(scope="session")
def check_axe():
    from axe_playwright_python.sync_playwright import Axe

    axe = Axe()

    # Preloading would add a <style> to the page, which the content security policy forbids.
    options = {"preload": False, "resultTypes": ["violations"]}

    def check(page):
        faults = [
            (violation["id"], [node["html"] for node in violation["nodes"][:3]])
            for violation in axe.run(page, options=options).response["violations"]
            if violation["impact"] in ("serious", "critical")
        ]
        assert not faults, page.url

    return check
