"""SIGKILL at random moments, while 30 raters answer and the workers import, replan and train.

Every other kill takes the server with all its children; the rest take the children alone, which it replaces.
"""

import argparse
import asyncio
import os
import random
import signal
import subprocess
import time
from collections import Counter
from contextlib import suppress
from pathlib import Path
from typing import Any

from benchmarks.rating.campaigns import create_campaign, database, faults
from benchmarks.rating.raters import FAILURES, ScriptRater
from benchmarks.serving import common
from benchmarks.sites import Server, Site, free_port

RATERS, ITEMS, PER_ITEM, PAUSE = 30, 4000, 15, 0.3
IMPORTED_ROWS, REPLANNED_PER_ITEM = 20_000, 3
KINDS = {"process_upload", "add_raters", "try_training"}
QUEUE_JOBS = """
from pathlib import Path
from uuid import uuid4
from django.contrib.auth.models import User
from django.urls import get_resolver
from evaluation.campaigns.jobs import add_raters
from evaluation.models import Campaign
from translation.background.jobs import start_job
from translation.background.uploads.work import start
from translation.corpus.models import Corpus
from translation.models import Training, Upload
from translation.training.views import _try

get_resolver().url_patterns
if "process_upload" in kinds:
    start(Upload.objects.create(
        user=User.objects.first(), kind="import_corpus", name="corpus.json", content=Path(file).read_bytes(),
        options={"name": f"imported {uuid4()}"}, confirmed=True,
    ))
if "add_raters" in kinds:
    campaign = Campaign.objects.get(name="replanned")
    count = campaign.raters.count()
    start_job("Adding", add_raters, campaign=campaign.pk, names=[], seats=1, head_count=count)
if "try_training" in kinds:
    start_job("Training", _try, pk=Corpus.named("everyday").pk, kind=Training.Kind.STATISTICAL)
"""
HALF_IMPORTED = f"""
    SELECT count(*) FROM corpus_corpus corpus WHERE name LIKE 'imported %' AND NOT draft
    AND (SELECT count(*) FROM corpus_sentence WHERE corpus_id = corpus.id) <> {IMPORTED_ROWS}
"""
HALF_REPLANNED = f"""
    SELECT count(*) FROM evaluation_item item
    WHERE campaign_id = (SELECT id FROM evaluation_campaign WHERE name = 'replanned')
    AND {REPLANNED_PER_ITEM} <> (
        SELECT count(*) FROM evaluation_assignment JOIN evaluation_rater rater ON rater.id = rater_id
        WHERE item_id = item.id AND NOT withdrawn AND rater.campaign_id = item.campaign_id)
"""


def query(site: Site, statement: str) -> list[Any]:
    with database(site) as connection:
        return list(connection.execute(statement).fetchall())


def unfinished(site: Site) -> dict[str, str]:
    return dict(query(site, "SELECT name, state FROM translation_job WHERE state IN ('waiting', 'running')"))


def kill(server: Server, whole: bool) -> None:
    """The children first: they must have no chance to notice, and finish what they are writing."""
    pid = server.process.pid
    found = subprocess.run(["pgrep", "-P", str(pid), "-f", "spawn_main"], capture_output=True).stdout
    for each in [*map(int, found.split()), *([pid] if whole else [])]:
        with suppress(ProcessLookupError):
            os.kill(each, signal.SIGKILL)


async def one_life(
    site: Site, server: Server, raters: list[ScriptRater], seconds: float, whole: bool, counts: Counter[str]
) -> None:
    """Each rater first sends again what the last kill cut off."""
    killed = asyncio.Event()

    async def work(rater: ScriptRater) -> None:
        while not killed.is_set() and not rater.finished:
            with suppress(*FAILURES):
                await rater.rate()
            await asyncio.sleep(random.uniform(0, 2 * PAUSE))
        rater.browser.close()

    rating = asyncio.gather(*map(work, raters))
    before = sum(len(rater.acknowledged) for rater in raters)
    while sum(len(rater.acknowledged) for rater in raters) == before and not rating.done():
        await asyncio.sleep(0.02)
    await asyncio.sleep(seconds)
    counts.update(f"kills during {name}" for name, state in unfinished(site).items() if state == "running")
    await asyncio.to_thread(kill, server, whole)
    killed.set()
    await rating
    counts["kills"] += 1


async def sign_in(raters: list[ScriptRater]) -> None:
    await common.start_all(raters)
    for rater in raters:
        rater.browser.close()


def kill_repeatedly(site: Site, raters: list[ScriptRater], port: int, kills: int, file: Path) -> Counter[str]:
    counts: Counter[str] = Counter()
    chance = random.Random(1)
    while counts["kills"] < kills:
        if kinds := KINDS - unfinished(site).keys():
            site.command(*common.SHELL, f"kinds, file = {kinds!r}, {str(file)!r}\n{QUEUE_JOBS}")
        with site.serve("--workers", 1, port=port) as server:
            if not counts:
                asyncio.run(sign_in(raters))
            for whole in (False, True):
                asyncio.run(one_life(site, server, raters, chance.uniform(0.1, 4), whole, counts))
        counts["half-stored imports seen"] += query(site, HALF_IMPORTED)[0][0]
        counts["items seen with too many or too few raters"] += query(site, HALF_REPLANNED)[0][0]
    return counts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kills", type=int, default=200, choices=range(2, 201, 2), metavar="EVEN")
    common.add_database_option(parser)
    options, port = parser.parse_args(), free_port()
    with common.loaded_site(ITEMS, options.postgresql, first="setup") as site:
        raters = [ScriptRater(link, port) for link in create_campaign(site, "kills", RATERS, PER_ITEM)]
        create_campaign(site, "replanned", 6, REPLANNED_PER_ITEM)
        counts = kill_repeatedly(site, raters, port, options.kills, common.corpus_file(site, IMPORTED_ROWS))
        with site.serve(port=port):
            give_up = time.monotonic() + 300
            while unfinished(site) and time.monotonic() < give_up:
                time.sleep(0.5)
        for state, message in query(site, "SELECT state, message FROM translation_job"):
            counts[f"jobs {state}{message and ': '}{message}"] += 1
        counts["jobs stuck"] = len(unfinished(site))
        counts["answers acknowledged"] = sum(len(rater.acknowledged) for rater in raters)
        counts["acknowledged, but not stored exactly once"] = faults(site, raters)
        if not site.database_url:
            counts["faults in SQLite's integrity check"] = query(site, "PRAGMA integrity_check") != [("ok",)]
    common.print_table(["SIGKILL", "count"], [[name, f"{count:,}"] for name, count in counts.items()])


if __name__ == "__main__":
    main()
