"""Does a backup taken while raters work restore to the same report, on both databases?

The site goes on changing, so "the same" is checked in two ways. One campaign is finished before the
backup: its report must be the one that the live site gives. Another is being rated: the backup must hold
every answer acknowledged before it began, each whole, and must give one report on either database.
"""

import argparse
import asyncio
import json
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from benchmarks.rating.campaigns import create_campaign, database, faults, site_with
from benchmarks.rating.raters import ScriptRater, median_and_p95, rate_together, timed
from benchmarks.sites import Site, scratch_database

RATERS, ITEMS = 30, 2000
PAUSE = 0.1  # seconds between one rater's answers
HALF_STORED = """
    SELECT (SELECT count(*) FROM evaluation_judgment judgment
            WHERE (SELECT count(*) FROM evaluation_score WHERE judgment_id = judgment.id) <> 2)
         + (SELECT count(*) FROM evaluation_assignment assignment
            WHERE done <> EXISTS (SELECT 1 FROM evaluation_judgment WHERE assignment_id = assignment.id))
         + (SELECT count(*) FROM evaluation_rater rater
            WHERE answered <> (SELECT count(*) FROM evaluation_assignment WHERE rater_id = rater.id AND done))
"""


async def back_up_under_load(
    site: Site, path: Path, finished: list[ScriptRater], busy: list[ScriptRater]
) -> tuple[list[float], list[float]]:
    """Submit times before and during the backup. `acknowledged` is cut back to the backup's start."""
    await asyncio.gather(*(rater.start() for rater in finished + busy))
    await rate_together(finished, ITEMS)
    times: list[float] = []

    async def work(rater: ScriptRater) -> None:
        while not backup.done() and not rater.finished:
            times.append(await timed(rater))
            await asyncio.sleep(PAUSE)

    async def back_up() -> tuple[int, list[int]]:
        await asyncio.sleep(10)
        start = len(times), [len(rater.acknowledged) for rater in busy]
        await asyncio.to_thread(site.command, "backup", path)
        return start

    backup = asyncio.create_task(back_up())
    await asyncio.gather(*map(work, busy))
    before, counts = await backup
    for rater, count in zip(busy, counts, strict=True):
        del rater.acknowledged[count:]
    for rater in finished + busy:
        rater.browser.close()
    return times[:before], times[before:]


def report(site: Site, campaign: str) -> Any:
    return json.loads(site.command("report", "--campaign", campaign, "--json"))


def measure(source_url: str, target_url: str) -> Iterator[tuple[str, object]]:
    with site_with(ITEMS, source_url) as site:
        links = create_campaign(site, "finished", 3, 2), create_campaign(site, "busy", RATERS, RATERS)
        path = site.folder.parent / "backup.zip"
        with site.serve() as server:
            finished, busy = ([ScriptRater(link, server.port) for link in group] for group in links)
            before, during = asyncio.run(back_up_under_load(site, path, finished, busy))
        yield "Answers stored while `backup` ran", f"{len(during):,}"
        yield (
            "p95 submit time, during over before",
            f"{median_and_p95(during)[1] / median_and_p95(before)[1]:.1f}",
        )
        live, busy_reports = report(site, "finished"), []
        for name, url in (("SQLite", ""), ("PostgreSQL", target_url)):
            copy = Site(site.folder.parent / name, url)
            copy.command("restore", path)
            with database(copy) as connection:
                yield f"On {name}: half-stored answers", connection.execute(HALF_STORED).fetchone()[0]
            yield f"On {name}: earlier answers missing", faults(copy, finished + busy)
            yield f"On {name}: finished campaign's report", same(report(copy, "finished"), live)
            busy_reports.append(report(copy, "busy"))
        yield "Busy campaign's report, on the two", same(*busy_reports)


def same(one: Any, other: Any) -> str:
    return "same" if one == other else "DIFFERENT"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--postgresql", metavar="URL", required=True, help="A server on which databases may be created."
    )
    url = parser.parse_args().postgresql
    with ExitStack() as stack:
        source, first, second = (stack.enter_context(scratch_database(url)) for _ in range(3))
        columns = dict(measure("", first)), dict(measure(source, second))
    print("| Backup of | SQLite | PostgreSQL |\n| --- | --- | --- |")
    for label in columns[0]:
        print(f"| {label} | {columns[0][label]} | {columns[1][label]} |")


if __name__ == "__main__":
    main()
