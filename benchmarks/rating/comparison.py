"""Submit-and-next beside Pearmut: the same 1,000 items, shared among 1 rater and among 30."""

import argparse
import asyncio
import math
from pathlib import Path

from benchmarks.rating.campaigns import create_campaign, faults, site_with
from benchmarks.rating.pearmut import PearmutRater, serve_pearmut
from benchmarks.rating.raters import FormRater, ScriptRater, median_and_p95, take_turns
from benchmarks.sites import Site

ITEMS = 1000
ITEMS_PER_TURN = {1: 25, 30: 12}  # by the number of raters
LABELS = ("Pearmut", "sinmt", "sinmt, JavaScript off")


def one_round(site: Site, port: int, peer_port: int, name: str, raters: int) -> list[list[float]]:
    """A fresh campaign for each contender, rated to its end."""
    peers = [PearmutRater(name, number, peer_port) for number in range(raters)]
    scripts = [ScriptRater(link, port) for link in create_campaign(site, name, raters)]
    forms = [FormRater(link, port) for link in create_campaign(site, f"{name}-forms", raters)]
    each = ITEMS_PER_TURN[raters]
    times = asyncio.run(take_turns([peers, scripts, forms], each, math.ceil(ITEMS / raters / each)))
    if any(len(taken) != ITEMS for taken in times) or faults(site, scripts + forms):
        raise SystemExit("Not every item was rated and stored.")
    return times


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pearmut", type=Path, help="a virtual environment that holds pearmut==1.1.6")
    parser.add_argument("--rounds", type=int, default=5, choices=range(1, 21), metavar="N")
    options = parser.parse_args()
    rounds = {raters: [f"of-{raters}-{n}" for n in range(options.rounds)] for raters in ITEMS_PER_TURN}
    campaigns = {"warm-up": 30} | {name: raters for raters, names in rounds.items() for name in names}
    with (
        site_with(ITEMS) as site,
        site.serve() as server,
        serve_pearmut(options.pearmut, ITEMS, campaigns) as peer,
    ):
        one_round(site, server.port, peer, "warm-up", 30)
        print("| raters | tool | median, ms | p95, ms | median / Pearmut's | p95 / Pearmut's |")
        print("| ---: | --- | ---: | ---: | ---: | ---: |")
        for raters, names in rounds.items():
            results = [one_round(site, server.port, peer, name, raters) for name in names]
            figures = [
                median_and_p95([t for each in times for t in each]) for times in zip(*results, strict=True)
            ]
            for label, (median, p95) in zip(LABELS, figures, strict=True):
                ratios = f"{median / figures[0][0]:.2f} | {p95 / figures[0][1]:.2f}"
                print(f"| {raters} | {label} | {median:.2f} | {p95:.2f} | {ratios} |")


if __name__ == "__main__":
    main()
