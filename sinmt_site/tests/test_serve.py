import os
import re
import socket
import time
from contextlib import ExitStack, suppress
from dataclasses import replace
from pathlib import Path

import pytest

from sinmt_site.tests.visitor import Visitor

pytestmark = pytest.mark.database
HALF_A_POST = (
    b"POST /sign-in/ HTTP/1.1\r\nHost: localhost\r\nCookie: csrftoken=" + b"a" * 32 + b"\r\n"
    b"Content-Type: application/x-www-form-urlencoded\r\nContent-Length: 100\r\n\r\nusername="
)
DYING_JOB = """
import os
from django.db.backends.signals import connection_created

def die_once(progress, marker):
    if not os.path.exists(marker):
        open(marker, "w").close()
        os._exit(9)
    return "/password/"

def register(**arguments):
    from translation.background.jobs import job_named
    job_named("die once")(die_once)

connection_created.connect(register)
"""


def eventually(condition):
    deadline = time.monotonic() + 60
    while not (result := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.1)
    return result


def printed_link(server, kind):
    return eventually(lambda: re.search(rf"http\S+/{kind}/\S+", server.log.read_text(encoding="utf-8")))[0]


def opens(url):
    with suppress(OSError):  # the server is starting afresh
        return Visitor().open(url).status == 200


def test_only_the_first_start_prints_links_and_half_sent_forms_hold_nobody_up(site):
    with site.serve("--workers", 1) as server:
        welcome, rater = printed_link(server, "welcome"), printed_link(server, "r")
        assert welcome.startswith(server.url) and rater.startswith(server.url)
        assert "adequacy" in Visitor().open(rater).submit(rater).text.lower()
        assert "Signed in as first" in Visitor().choose_password(welcome).text
        assert Visitor().open(welcome).status == Visitor().open(rater + "more").status == 404
        with ExitStack() as phones:
            for _ in range(20):
                stalled = phones.enter_context(socket.create_connection(("127.0.0.1", server.port)))
                stalled.sendall(HALF_A_POST)
            assert Visitor().open(rater, b"no=token").status == 403
            assert opens(server.url) and opens(f"{server.url}/healthz")
    log = server.log.read_text(encoding="utf-8")
    assert log.count("[hidden]") == 3
    assert log.count(rater.split("/")[-2]) == log.count(welcome.split("/")[-2]) == 1
    assert site.command("setup") == ""


def test_a_taken_port_is_refused_and_a_killed_server_frees_it(site):
    with site.serve() as server:
        second = site.attempt("serve", "--port", server.port)
        assert (second.returncode, f"Port {server.port} is in use" in second.stderr) == (1, True)
        server.process.kill()
        server.process.wait()
        eventually(lambda: not server.answers())
        with pytest.raises(ConnectionError):
            eventually(lambda: socket.create_connection(("127.0.0.1", server.port)).close())


def test_a_killed_workers_job_is_taken_up_again(site, tmp_path):
    # Python imports this in each of the server's processes, so the worker knows the job too.
    (tmp_path / "sitecustomize.py").write_text(DYING_JOB)
    site = replace(site, variables=site.variables | {"PYTHONPATH": str(tmp_path)})
    start = (
        "from sitecustomize import die_once, register; register();"
        "from translation.background.jobs import start_job;"
        f"print(start_job('Dying', die_once, marker={str(tmp_path / 'died')!r}).get_absolute_url())"
    )
    with site.serve("--workers", 1) as server:
        instructor = Visitor().choose_password(printed_link(server, "welcome"))
        job = server.url + site.command("shell", "--no-imports", "--command", start).strip()
        eventually(lambda: instructor.open(job).url.endswith("/password/"))
    assert (tmp_path / "died").exists()


def test_a_running_server_takes_up_a_restored_site(site):
    link = "from sinmt_site.people import *; print(welcome_link(invite('late', Role.LINGUIST), ''))"
    with site.serve("--workers", 1) as server:
        site.command("restore", Path(__file__).parent / "releases" / "1.0.0.zip")
        welcome = server.url + site.command("shell", "--no-imports", "--command", link).strip()
        # The link is signed with the restored key.
        eventually(lambda: opens(welcome))


@pytest.mark.skipif(not os.environ.get("DATABASE_URL"), reason="Only PostgreSQL is shared between servers.")
def test_servers_share_a_database_and_nothing_else(site, tmp_path):
    elsewhere = replace(site, folder=tmp_path / "elsewhere")
    with site.serve("--workers", 1) as one, elsewhere.serve("--workers", 1) as two:
        instructor = Visitor().choose_password(printed_link(one, "welcome").replace(one.url, two.url))
        assert "Signed in as first" in instructor.open(one.url).text
        translation = two.url + "/translate/?system=dictionary&text=potha"
        assert "tome" not in instructor.open(translation).text
        (tmp_path / "edit.csv").write_text("sinhala,pos,english\nපොත,NOUN,tome\n", encoding="utf-8")
        site.command("import_lexicon", tmp_path / "edit.csv")
        assert "tome" in instructor.open(translation).text
    aligned = ("translate", "--system", "aligned")
    assert (
        elsewhere.command(*aligned, text="mama gedara") == site.command(*aligned, text="mama gedara") != "\n"
    )
