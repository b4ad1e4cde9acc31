"""A site that 1.0.0 left with work waiting carries on."""

import gzip
import json
import sqlite3
from contextlib import closing
from pathlib import Path

from benchmarks.sites import Site

DATABASE = Path(__file__).parent / "releases" / "1.0.0-queued.sql.gz"
CARRY_ON = """
import json
from django.core.management import call_command
from evaluation.models import Campaign, Judgment
from sinmt_site.worker import work
from translation.corpus.models import Corpus
from translation.models import Job

call_command("migrate", verbosity=0)
work()
jobs = Job.objects.filter(title__startswith="queued")
print(json.dumps({
    "jobs": {job.title: f"{job.state} {job.message}".strip() for job in jobs},
    "judgments": Judgment.objects.count(),
    "raters": Campaign.objects.earliest("pk").raters.count(),
    "items": Campaign.objects.get(name="queued").items.count(),
    "imported": Corpus.objects.get(name="queued").pairs(),
}))
"""


def test_each_kind_of_job_that_was_queued_is_done_after_the_upgrade(tmp_path, word_counts_path):
    with closing(sqlite3.connect(tmp_path / "sinmt.sqlite3")) as database:
        database.executescript(gzip.decompress(DATABASE.read_bytes()).decode())
        (judgments,) = database.execute("SELECT count(*) FROM evaluation_judgment").fetchone()
    output = Site(tmp_path).command("shell", "--no-imports", "--command", CARRY_ON)
    after = json.loads(output.splitlines()[-1])
    assert len(after["jobs"]) == 11
    assert {title: state for title, state in after["jobs"].items() if state != "done"} == {}
    assert (after["judgments"], after["raters"]) == (judgments, 4)
    assert after["items"] and after["imported"] == [["potha", ["The book."]]]
