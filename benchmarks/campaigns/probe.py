"""Measurements from inside a site's own process. Prints JSON; times are CPU time."""

import json
import os
import sys
import time
from collections import defaultdict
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


def _new_campaign(raters: int, corpus: str = "large") -> Any:
    from evaluation.campaigns import Design, create_campaign
    from translation.corpus.models import Corpus

    return create_campaign(
        f"{corpus} {raters}", Corpus.named(corpus), Design(raters=raters, per_item=2, seed=1)
    )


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


def _answered_campaign(corpus: str, raters: int) -> Any:
    """With an owner of its own, and its stored checks up to date."""
    from django.contrib.auth.models import User
    from django.utils import timezone

    from evaluation.campaigns.quality import rater_quality
    from evaluation.models import Assignment
    from evaluation.questions import Answer, add_answers
    from sinmt_site.roles import Role, give_role
    from translation.files.bulk import batches

    campaign, random = _new_campaign(raters, corpus), Random(1)
    campaign.owner = give_role(User.objects.create_user(f"owner{campaign.pk}"), Role.INSTRUCTOR)
    campaign.save()
    criteria = list(campaign.criteria.all())
    for batch in batches(list(Assignment.objects.filter(done=False).values_list("pk", flat=True))):
        scores = ({each.name: random.randint(1, 5) for each in criteria} for _ in batch)
        answers = (Answer(own, seconds=8, rated_at=timezone.now()) for own in scores)
        add_answers(dict(zip(batch, answers, strict=True)), criteria)
    campaign.raters.recount()
    rater_quality(campaign, fresh=True)
    return campaign


def pages(raters: int) -> dict[str, list[float]]:
    """A small campaign, a large one with as many raters, and a large one with ten times as many, in turns."""
    from django.test import Client
    from django.urls import reverse

    visits: dict[str, list[tuple[Client, str]]] = defaultdict(list)
    for corpus, count in (("small", raters), ("large", raters), ("large", 10 * raters)):
        campaign = _answered_campaign(corpus, count)
        client = Client(headers={"host": "localhost"})
        client.force_login(campaign.owner, "django.contrib.auth.backends.ModelBackend")
        visits["Campaigns"].append((client, reverse("campaigns")))
        for title, route in CAMPAIGN_PAGES.items():
            visits[title].append((client, reverse(route, args=[campaign.pk])))
        rater = campaign.raters.first()
        visits["One rater"].append((client, reverse("campaign_rater", args=[campaign.pk, rater.pk])))

    def seconds(client: Client, address: str) -> float:
        start = time.process_time()
        if client.get(address).status_code != 200:
            raise SystemExit(f"{address} did not open.")
        return time.process_time() - start

    medians = {}
    for title, own in visits.items():
        turns = [[seconds(*visit) for visit in own] for _ in range(REPEATS)]
        medians[title] = [median(times) for times in zip(*turns, strict=True)]
    return medians


if __name__ == "__main__":
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "sinmt_site.settings")
    django.setup()
    print(json.dumps({"changes": changes, "pages": pages}[sys.argv[1]](int(sys.argv[2]))))
