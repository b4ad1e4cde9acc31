"""Measurements from inside a site's own process. Prints JSON; times are CPU time."""

import json
import os
import sys
import time
from collections.abc import Callable
from random import Random
from statistics import median
from typing import Any
from unittest.mock import patch

import django

REPEATS = 15
CAMPAIGN_PAGES = {
    "Overview": "campaign",
    "Live progress": "campaign_progress",
    "Raters": "campaign_raters",
    "Settings": "campaign_settings",
    "New practice item": "practice_add",
    "Add a system": "campaign_add_system",
    "Join link": "campaign_joining",
}


def _new_campaign(raters: int) -> Any:
    from evaluation.campaigns import Design, create_campaign
    from translation.corpus.models import Corpus

    return create_campaign("load", Corpus.named("load"), Design(raters=raters, per_item=2, seed=1))


def _timed(work: Callable[[], object]) -> tuple[float, float]:
    """Its longest transaction, and the whole of it."""
    from django.db import connection, transaction

    enter, leave = transaction.Atomic.__enter__, transaction.Atomic.__exit__
    lengths = []

    def timed_enter(block: Any) -> None:
        if not connection.in_atomic_block:
            lengths.append(-time.process_time())
        enter(block)

    def timed_leave(block: Any, *error: Any) -> None:
        leave(block, *error)
        if not connection.in_atomic_block:
            lengths[-1] += time.process_time()

    start = time.process_time()
    with patch.multiple(transaction.Atomic, __enter__=timed_enter, __exit__=timed_leave):
        work()
    return max(lengths), time.process_time() - start


def changes(raters: int) -> dict[str, tuple[float, float]]:
    """Only calls that release 1.0.0 has too."""
    from evaluation.campaigns import add_raters, drop_raters
    from evaluation.models import Campaign

    made = {"create": _timed(lambda: _new_campaign(raters))}
    campaign = Campaign.objects.get()
    return made | {
        "add two raters": _timed(lambda: add_raters(campaign, (), 2)),
        "drop one": _timed(lambda: drop_raters(campaign, list(campaign.raters.all()[:1]))),
    }


def pages(raters: int) -> dict[str, float]:
    """Every assignment is answered, and the stored checks are up to date."""
    from django.contrib.auth.models import User
    from django.test import Client
    from django.urls import reverse
    from django.utils import timezone

    from evaluation.campaigns.quality import rater_quality
    from evaluation.models import Assignment
    from evaluation.questions import Answer, add_answers
    from translation.files.bulk import batches

    campaign, random = _new_campaign(raters), Random(1)
    criteria = list(campaign.criteria.all())
    for batch in batches(list(Assignment.objects.values_list("pk", flat=True))):
        scores = ({each.name: random.randint(1, 5) for each in criteria} for _ in batch)
        answers = (Answer(own, seconds=8, rated_at=timezone.now()) for own in scores)
        add_answers(dict(zip(batch, answers, strict=True)), criteria)
    campaign.raters.recount()
    rater_quality(campaign, fresh=True)
    client = Client(headers={"host": "localhost"})
    client.force_login(User.objects.create_superuser("load"), "django.contrib.auth.backends.ModelBackend")
    addresses = {
        "Campaigns": reverse("campaigns"),
        **{title: reverse(route, args=[campaign.pk]) for title, route in CAMPAIGN_PAGES.items()},
        "One rater": reverse("campaign_rater", args=[campaign.pk, campaign.raters.first().pk]),
    }

    def seconds(address: str) -> float:
        start = time.process_time()
        if client.get(address).status_code != 200:
            raise SystemExit(f"{address} did not open.")
        return time.process_time() - start

    return {title: median(seconds(address) for _ in range(REPEATS)) for title, address in addresses.items()}


if __name__ == "__main__":
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "sinmt_site.settings")
    django.setup()
    print(json.dumps({"changes": changes, "pages": pages}[sys.argv[1]](int(sys.argv[2]))))
