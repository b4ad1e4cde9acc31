"""CPU times from inside a site's own process, with its libraries loaded. Prints JSON."""

import json
import os
import statistics
import sys
import time
from collections.abc import Callable
from functools import partial

import django


def _seconds(work: Callable[[], object], repeats: int = 3) -> float:
    work()
    times = []
    for _ in range(repeats):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return statistics.median(times)


def again(name: str) -> dict[str, float]:
    from evaluation.models import RunStatistics, StoredReport
    from evaluation.reports import corpus_report
    from evaluation.stats import counting, ter
    from translation.corpus.models import Corpus

    corpus = Corpus.named(name)

    def from_counts() -> None:
        StoredReport.objects.filter(corpus=corpus).delete()
        corpus_report(corpus)

    def from_nothing() -> None:
        RunStatistics.objects.filter(run__corpus=corpus).delete()
        # New metrics have new tokenizers, which remember no sentence.
        counting.metrics_for.cache_clear()
        ter.count_edits.cache_clear()
        from_counts()

    return {"from counts": _seconds(from_counts), "from nothing": _seconds(from_nothing, 1)}


def pages(name: str) -> dict[str, float]:
    """Once the jobs that the pages start have run."""
    from django.contrib.auth.models import User
    from django.test import Client
    from django.urls import reverse

    from evaluation.campaigns.quality import failed_checks
    from evaluation.models import Campaign
    from evaluation.reports import store
    from evaluation.reports.scope import ReportScope

    campaign = Campaign.named(name)
    scope, rater = ReportScope.of(campaign), campaign.raters.earliest("pk")
    client = Client(SERVER_NAME="127.0.0.1")
    user, _ = User.objects.get_or_create(username="benchmark", is_superuser=True)
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    store.full_report(scope)
    store.full_monitor(scope)
    index = store.latest_index(scope).result
    assert index
    store.store_ngrams(scope, *index.leaders)

    def get(address: str, words: str) -> None:
        page = client.get(address).text
        assert words in page and 'id="computing"' not in page and "up to date" not in page, address

    addresses = {
        "report": (scope.url(), "Head to head"),
        "sentences": (scope.url("sentences"), "Marked words"),
        "sentences, sorted": (scope.url("sentences", **{"sentences-sort": "-c3"}), "Marked words"),
        "side by side": (scope.url("compare"), "N-grams on which"),
        "overview": (campaign.get_absolute_url(), "Is it enough yet?"),
        "one rater": (reverse("campaign_rater", args=[campaign.pk, rater.pk]), "Straight-lining"),
        "raters": (reverse("campaign_raters", args=[campaign.pk]), "passed"),
    }
    found = {page: _seconds(partial(get, *own), 7) for page, own in addresses.items()}
    return found | {"one rater's verdict": _seconds(partial(failed_checks, rater))}


if __name__ == "__main__":
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "sinmt_site.settings")
    django.setup()
    measure, name = sys.argv[1:]
    print(json.dumps(again(name) if measure == "again" else pages(name)))
