"""Measurements from inside a site's own process, with its libraries loaded. Prints JSON; times are "
"CPU time."""

import json
import os
import statistics
import sys
import time
import tracemalloc
from collections.abc import Callable
from typing import Any

import django

REPEATS = 3


def _seconds(work: Callable[[], object]) -> float:
    work()
    times = []
    for _ in range(REPEATS):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return statistics.median(times)


def _cost(work: Callable[[], object]) -> dict[str, float]:
    seconds = _seconds(work)
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return {"seconds": seconds, "megabytes": peak / 1e6}


def again(name: str) -> dict[str, float]:
    """With the per-sentence statistics stored, and nothing else."""
    from evaluation.models import StoredReport
    from evaluation.reports import corpus_report
    from evaluation.reports.compute.automatic import ScoredSentences
    from evaluation.reports.scope import ReportScope
    from translation.corpus.models import Corpus

    corpus = Corpus.named(name)

    def report() -> None:
        StoredReport.objects.filter(corpus=corpus).delete()
        corpus_report(corpus)

    return {
        "bootstrap": _seconds(lambda: ScoredSentences(ReportScope(corpus)).tests()),
        "report": _seconds(report),
    }


def campaign(name: str) -> dict[str, Any]:
    from django.contrib.auth.models import User
    from django.db import connection
    from django.test import Client
    from django.test.utils import CaptureQueriesContext

    from evaluation.models import Campaign, StoredReport
    from evaluation.reports import campaign_report
    from evaluation.reports.scope import ReportScope

    scope = ReportScope.of(Campaign.named(name))
    client = Client(SERVER_NAME="127.0.0.1")
    user, _ = User.objects.get_or_create(username="benchmark", is_superuser=True)
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")

    def page() -> None:
        assert b"Head to head" in client.get(scope.url()).content

    def compute() -> None:
        StoredReport.objects.filter(subject=scope.key).delete()
        campaign_report(Campaign.named(name))

    found = {"computing": _cost(compute), "page": _cost(page)}
    with CaptureQueriesContext(connection) as queries:
        page()
    return {**found, "queries": len(queries)}


if __name__ == "__main__":
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "sinmt_site.settings")
    django.setup()
    measure, name = sys.argv[1:]
    print(json.dumps(again(name) if measure == "again" else campaign(name)))
