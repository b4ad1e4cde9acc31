"""2,000 raters, each answering every 10 s for a minute."""

import argparse
import asyncio
import resource
import statistics
from contextlib import ExitStack
from dataclasses import replace

from benchmarks.rating.campaigns import create_campaign, faults
from benchmarks.rating.raters import ScriptRater
from benchmarks.serving import common

PAUSE, ITEMS = 10, 4000


async def measure(raters: list[ScriptRater], seconds: int) -> common.Tally:
    await common.start_all(raters)
    tally, ended = common.Tally(), asyncio.Event()
    asyncio.get_running_loop().call_later(seconds, ended.set)
    await tally.rate_until(ended, raters, PAUSE)
    for rater in raters:
        rater.browser.close()
    return tally


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--raters", type=int, default=2000)
    parser.add_argument("--seconds", type=int, default=60, choices=range(10, 121), metavar="N")
    parser.add_argument("--servers", type=int, default=1, help="more than one needs PostgreSQL")
    common.add_database_option(parser)
    options = parser.parse_args()
    if options.servers > 1 and not options.postgresql:
        parser.error("Several servers need --postgresql.")
    with common.loaded_site(ITEMS, options.postgresql) as site, ExitStack() as stack:
        links = create_campaign(site, "crowd", options.raters, per_item=15)
        # Each server has a data folder of its own, so that they share the database and nothing else.
        sites = [site, *(replace(site, folder=site.folder / str(n)) for n in range(1, options.servers))]
        ports = [stack.enter_context(each.serve()).port for each in sites]
        _, most_files = resource.getrlimit(resource.RLIMIT_NOFILE)
        resource.setrlimit(resource.RLIMIT_NOFILE, (min(most_files, options.raters + 1000), most_files))
        raters = [ScriptRater(link, ports[number % len(ports)]) for number, link in enumerate(links)]
        tally = asyncio.run(measure(raters, options.seconds))
        times = [
            statistics.median(tally.times),
            statistics.quantiles(tally.times, n=100)[-1],
            max(tally.times),
        ]
        row = [f"{len(raters):,}", f"{len(tally.times):,}", *(f"{each:,.1f}" for each in times), tally.errors]
        head = ["raters", "answers", "median, ms", "p99, ms", "slowest, ms", "errors", "lost"]
        common.print_table(head, [[*row, faults(site, raters)]])


if __name__ == "__main__":
    main()
