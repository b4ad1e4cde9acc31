"""The server and all its children are killed with SIGKILL while 30 raters rate as fast as they can."""

import argparse
import asyncio
import os
import random
import signal
import subprocess

from benchmarks.rating.campaigns import create_campaign, database, faults, site_with
from benchmarks.rating.raters import FAILURES, ScriptRater
from benchmarks.sites import Server, free_port

RATERS, ITEMS, PER_ITEM = 30, 4000, 15


def kill(server: Server) -> None:
    """The children first: they must have no chance to notice, and finish what they are writing."""
    pid = server.process.pid
    children = subprocess.run(["pgrep", "-P", str(pid)], capture_output=True, check=True).stdout.split()
    for each in [*map(int, children), pid]:
        os.kill(each, signal.SIGKILL)


async def rate_until_cut_off(rater: ScriptRater) -> bool:
    """Whether a request was under way when the server died."""
    try:
        while not rater.finished:
            await rater.rate()
    except FAILURES:
        return True
    return False


async def one_life(server: Server, raters: list[ScriptRater], seconds: float) -> int:
    """How many raters are cut off. Each first resends what the last kill cut off, which must succeed."""
    await asyncio.gather(*(rater.rate() if rater.acknowledged else rater.start() for rater in raters))
    rating = asyncio.gather(*map(rate_until_cut_off, raters))
    await asyncio.sleep(seconds)
    await asyncio.to_thread(kill, server)
    return sum(await rating)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kills", type=int, default=20, choices=range(1, 31), metavar="N")
    kills, port, chance = parser.parse_args().kills, free_port(), random.Random(1)
    cut_off = sound = 0
    with site_with(ITEMS) as site:
        raters = [ScriptRater(link, port) for link in create_campaign(site, "kills", RATERS, PER_ITEM)]
        for life in range(kills + 1):
            with site.serve(port=port) as server:
                if life:
                    with database(site) as connection:
                        sound += connection.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
                if life < kills:
                    cut_off += asyncio.run(one_life(server, raters, chance.uniform(0.5, 1.5)))
                else:
                    asyncio.run(resend(raters))
        rows = {
            "kills": kills,
            "integrity checks passed": sound,
            "requests cut off, then resent and acknowledged": cut_off,
            "ratings acknowledged": sum(len(rater.acknowledged) for rater in raters),
            "acknowledged, but not stored exactly once": faults(site, raters),
        }
    print("| SIGKILL | count |\n| --- | ---: |")
    for name, count in rows.items():
        print(f"| {name} | {count:,} |")


async def resend(raters: list[ScriptRater]) -> None:
    for rater in raters:
        await rater.rate()
        rater.browser.close()


if __name__ == "__main__":
    main()
