"""Set up, translate, serve, rate, report. `.ci/installs` runs this on each installed `sinmt` too."""

import json
import os
import re
from pathlib import Path

from benchmarks.sites import Site
from sinmt_site.tests.visitor import Visitor


def test_the_main_job(request, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    if program := os.environ.get("SINMT_TEST_PROGRAM"):
        cache = str(Path(program).parent / "cache")
        site = Site(tmp_path / "site", program=(program,), variables={"SINMT_CACHE_DIR": cache})
    else:
        site = request.getfixturevalue("site")
    welcome, rater = re.findall(r"http://[^/]+(\S+)", site.command("setup"))
    trace = json.loads(site.command("translate", "--json", text="mama bath kawa\n"))
    assert (trace["system"], trace["english"], trace["fallback"]) == ("neural", "I ate rice.", "")

    with site.serve() as server:
        visitor = Visitor().open(server.url + rater).submit(server.url + rater)
        for path in ["/static/admin/css/base.css", *re.findall(r'"(/static/[^"]+)"', visitor.text)]:
            assert Visitor().open(server.url + path).status == 200
        assert visitor.rate(4, server.url).status == 200
        assert "Lexicon" in Visitor().choose_password(server.url + welcome).open(server.url + "/admin/").text
    systems = json.loads(site.command("report", "--campaign", "demo", "--json"))["systems"].values()
    assert {system["human"]["adequacy"]["mean"] for system in systems} == {4, None}
