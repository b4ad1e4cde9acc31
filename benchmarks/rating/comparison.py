"""Submit-and-next beside Pearmut: the same 1,000 items, shared among 1 rater and among 30."""

import argparse
import asyncio
import math
import sys
from contextlib import ExitStack
from itertools import product
from pathlib import Path
from typing import NamedTuple

from benchmarks.rating.campaigns import create_campaign, faults, site_with
from benchmarks.rating.pearmut import PROTOCOLS, PearmutRater, serve_pearmut
from benchmarks.rating.raters import FormRater, ScriptRater, median_and_p95, take_turns
from benchmarks.sites import Site

ITEMS_PER_TURN = {1: 25, 30: 12}  # by the number of raters


class Contender(NamedTuple):
    label: str
    site: Site
    port: int
    rater: type[ScriptRater] = ScriptRater
    has_spans: bool = True


def one_round(
    contenders: list[Contender], peer_port: int, name: str, protocol: str, raters: int, items: int
) -> list[list[float]]:
    """A fresh campaign for Pearmut and for each contender, rated to its end."""
    options = [] if protocol == "scales" else ["--protocol", protocol]
    peers = [PearmutRater(name, protocol, number, peer_port) for number in range(raters)]
    groups = [
        [
            each.rater(link, each.port)
            for link in create_campaign(each.site, f"{name} {each.label}", raters, options=options)
        ]
        for each in contenders
    ]
    per_turn = ITEMS_PER_TURN[raters]
    # A rater gets both systems of a sentence, so shares differ by two.
    times = asyncio.run(take_turns([peers, *groups], per_turn, math.ceil((items / raters + 2) / per_turn)))
    lost = any(faults(each.site, group) for each, group in zip(contenders, groups, strict=True))
    if lost or any(len(taken) != items for taken in times):
        raise SystemExit("Not every item was rated and stored.")
    return times


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pearmut", type=Path, help="a virtual environment that holds pearmut==1.1.6")
    parser.add_argument("--old", type=Path, help="a checkout of release 1.0.0, to run beside them")
    parser.add_argument("--rounds", type=int, default=5, choices=range(1, 21), metavar="N")
    parser.add_argument("--items", type=int, default=1000, choices=range(60, 10_001, 2), metavar="EVEN")
    parser.add_argument("--forms", action="store_true", help="also rate with JavaScript off")
    options = parser.parse_args()
    designs = list(product(PROTOCOLS, ITEMS_PER_TURN))
    names = {design: ["{}-{}-{}".format(*design, n) for n in range(options.rounds)] for design in designs}
    campaigns = {"warm-up": ("scales", 30)} | {name: design for design in designs for name in names[design]}
    with ExitStack() as stack:
        site = stack.enter_context(site_with(options.items))
        contenders = [Contender("sinmt", site, stack.enter_context(site.serve()).port)]
        if options.forms:
            contenders.append(Contender("sinmt, JavaScript off", site, contenders[0].port, FormRater, False))
        if options.old:
            old = stack.enter_context(
                site_with(options.items, program=(sys.executable, str(options.old / "manage.py")))
            )
            contenders.append(
                Contender("sinmt 1.0.0", old, stack.enter_context(old.serve()).port, has_spans=False)
            )
        peer = stack.enter_context(serve_pearmut(options.pearmut, options.items, campaigns))
        one_round(contenders, peer, "warm-up", "scales", 30, options.items)
        print("| protocol | raters | tool | median, ms | p95, ms | median / Pearmut's | p95 / Pearmut's |")
        print("| --- | ---: | --- | ---: | ---: | ---: | ---: |")
        for protocol, raters in designs:
            able = [each for each in contenders if each.has_spans or protocol == "scales"]
            results = [
                one_round(able, peer, name, protocol, raters, options.items)
                for name in names[protocol, raters]
            ]
            figures = [
                median_and_p95([t for each in times for t in each]) for times in zip(*results, strict=True)
            ]
            for label, (median, p95) in zip(
                ["Pearmut", *(each.label for each in able)], figures, strict=True
            ):
                ratios = f"{median / figures[0][0]:.2f} | {p95 / figures[0][1]:.2f}"
                print(
                    f"| {protocol} | {raters} | {label} | {median:.2f} | {p95:.2f} | {ratios} |", flush=True
                )


if __name__ == "__main__":
    main()
