"""Submit-and-next in a campaign of 5,000 assignments and in one of 500,000, each half rated."""

import argparse
import asyncio
from contextlib import ExitStack

from benchmarks.rating.campaigns import create_campaign, database, faults, site_with
from benchmarks.rating.raters import ScriptRater, median_and_p95, take_turns
from benchmarks.sites import Site, scratch_database

PER_ITEM = 5
SIZES = ((1000, 5), (100_000, 50))  # items and raters: a rater's own list grows tenfold too
ITEMS_PER_TURN, TURNS = 25, 18
# A quarter of a million answers would take minutes over HTTP.
HALF_RATED = (
    """UPDATE evaluation_assignment SET done = TRUE
       WHERE position <= (SELECT total / 2 FROM evaluation_rater WHERE id = rater_id)""",
    "UPDATE evaluation_rater SET answered = total / 2",
    """INSERT INTO evaluation_judgment (assignment_id, note, errors, correction, flag, version)
       SELECT id, '', '[]', '', '', 1 FROM evaluation_assignment WHERE done""",
    """INSERT INTO evaluation_score (judgment_id, criterion_id, value)
       SELECT judgment.id, criterion.id, 3
       FROM evaluation_judgment judgment, evaluation_criterion criterion""",
)


def rate_half(site: Site) -> int:
    """Returns the number of assignments."""
    with database(site) as connection:
        for statement in HALF_RATED:
            connection.execute(statement)
        return int(connection.execute("SELECT count(*) FROM evaluation_assignment").fetchone()[0])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--postgresql", metavar="URL", help="a server on this machine, to use in place of SQLite"
    )
    server = parser.parse_args().postgresql
    with ExitStack() as stack:
        sites, counts, links = [], [], []
        for items, raters in SIZES:
            url = stack.enter_context(scratch_database(server)) if server else ""
            sites.append(site := stack.enter_context(site_with(items, url)))
            links.append(create_campaign(site, "growth", raters, PER_ITEM))
            counts.append(rate_half(site))
        ports = [stack.enter_context(site.serve()).port for site in sites]
        times: list[list[float]] = [[] for _ in sites]
        for number in range(PER_ITEM):
            pair = [ScriptRater(own[number], port) for own, port in zip(links, ports, strict=True)]
            taken = asyncio.run(take_turns([[rater] for rater in pair], ITEMS_PER_TURN, TURNS))
            times = [earlier + later for earlier, later in zip(times, taken, strict=True)]
            if any(faults(site, [rater]) for site, rater in zip(sites, pair, strict=True)):
                raise SystemExit("Not every answer was stored.")
    small, large = map(median_and_p95, times)
    print("| assignments | median, ms | p95, ms |\n| ---: | ---: | ---: |")
    for count, (median, p95) in zip(counts, (small, large), strict=True):
        print(f"| {count:,} | {median:.2f} | {p95:.2f} |")
    print(f"| ratio | {large[0] / small[0]:.2f} | {large[1] / small[1]:.2f} |")


if __name__ == "__main__":
    main()
