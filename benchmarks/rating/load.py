"""200 raters, each rating every 2 s for a minute while a report is computed, and then as fast as they can."""

import argparse
import asyncio
import random
import time
from contextlib import ExitStack
from dataclasses import dataclass, field

from benchmarks.rating.campaigns import create_campaign, faults, site_with
from benchmarks.rating.raters import FAILURES, ScriptRater, median_and_p95, timed
from benchmarks.sites import Site, scratch_database

RATERS, ITEMS, PER_ITEM = 200, 4000, 10
PAUSE, FLAT_OUT = 2, 10  # seconds


@dataclass
class Tally:
    times: list[float] = field(default_factory=list)
    errors: int = 0

    async def rate(self, rater: ScriptRater) -> None:
        try:
            self.times.append(await timed(rater))
        except FAILURES:
            self.errors += 1


async def steady(site: Site, raters: list[ScriptRater], seconds: int) -> tuple[Tally, list[float]]:
    """All the times, and those taken while the report was being computed."""
    tally, started, chance = Tally(), time.monotonic(), random.Random(1)

    async def work(rater: ScriptRater, offset: float) -> None:
        for due in range(0, seconds, PAUSE):
            await asyncio.sleep(started + offset + due - time.monotonic())
            await tally.rate(rater)

    async def report() -> list[float]:
        await asyncio.sleep(seconds / 3)
        before = len(tally.times)
        await asyncio.to_thread(site.command, "report", "--campaign", "class", "--json")
        return tally.times[before:]

    reporting = asyncio.create_task(report())
    await asyncio.gather(*(work(rater, chance.uniform(0, PAUSE)) for rater in raters))
    return tally, await reporting


async def flat_out(raters: list[ScriptRater]) -> tuple[Tally, float]:
    """The times, and the ratings a second."""
    tally, started = Tally(), time.monotonic()

    async def work(rater: ScriptRater) -> None:
        while time.monotonic() < started + FLAT_OUT and not rater.finished:
            await tally.rate(rater)

    await asyncio.gather(*map(work, raters))
    return tally, len(tally.times) / (time.monotonic() - started)


async def measure(site: Site, raters: list[ScriptRater], seconds: int) -> list[object]:
    await asyncio.gather(*(rater.start() for rater in raters))
    paced, during_report = await steady(site, raters, seconds)
    rushed, rate = await flat_out(raters)
    for rater in raters:
        rater.browser.close()
    milliseconds = [*median_and_p95(paced.times), median_and_p95(during_report)[1], max(during_report)]
    return [
        f"{len(paced.times):,}",
        *(f"{each:.1f}" for each in milliseconds),
        f"{rate:,.0f}",
        f"{median_and_p95(rushed.times)[1]:.0f}",
        paced.errors + rushed.errors,
        faults(site, raters),
    ]


def column(seconds: int, servers: int, database_url: str = "") -> list[object]:
    with site_with(ITEMS, database_url) as site, ExitStack() as stack:
        links = create_campaign(site, "class", RATERS, PER_ITEM)
        # Each server has a data folder of its own, so that they share the database and nothing else.
        sites = [site, *(Site(site.folder / f"server-{n}", database_url) for n in range(1, servers))]
        ports = [stack.enter_context(each.serve()).port for each in sites]
        raters = [ScriptRater(link, ports[number % servers]) for number, link in enumerate(links)]
        return asyncio.run(measure(site, raters, seconds))


ROWS = (
    "ratings at one every 2 s",
    "median, ms",
    "p95, ms",
    "p95 while the report is computed, ms",
    "slowest while the report is computed, ms",
    "ratings a second with no pause",
    "p95 with no pause, ms",
    "errors",
    "acknowledged, but not stored exactly once",
)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--postgresql", metavar="URL", help="a server on this machine, to make a database on")
    parser.add_argument("--seconds", type=int, default=60, choices=range(10, 121), metavar="N")
    options = parser.parse_args()
    columns = {"SQLite": column(options.seconds, 1)}
    if options.postgresql:
        with scratch_database(options.postgresql) as url:
            columns["PostgreSQL, two servers"] = column(options.seconds, 2, url)
    print(f"| {RATERS} raters | {' | '.join(columns)} |\n| --- |{' ---: |' * len(columns)}")
    for row in zip(ROWS, *columns.values(), strict=True):
        print(f"| {' | '.join(map(str, row))} |")


if __name__ == "__main__":
    main()
