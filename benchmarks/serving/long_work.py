"""200 raters, each answering every 2 s, while somebody else does something long. Beside release 1.0.0."""

import argparse
import asyncio
import time
from collections.abc import Awaitable, Callable
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from pathlib import Path
from socket import create_connection

from benchmarks.rating.campaigns import SYSTEMS, create_campaign, faults
from benchmarks.rating.raters import FAILURES, FORM, Browser, ScriptRater
from benchmarks.serving import common
from benchmarks.serving.common import HERE, SHELL, Tally
from benchmarks.sites import Site

RATERS, PAUSE = 200, 2
STALLED_POSTS, STALL_SECONDS = 50, 10
REPLAN = """
from evaluation.campaigns import add_raters
from evaluation.models import Campaign
add_raters(Campaign.objects.get(name="large"), (), 2)
"""
# What the admin's delete page does once it is confirmed, in each release.
DELETE = """
from translation.corpus.models import Corpus
try:
    from translation.corpus.deleting import delete_rows
except ImportError:
    Corpus.objects.get(name="imported").delete()
else:
    delete_rows(Corpus.objects.filter(name="imported"), None)
"""


@dataclass
class Result:
    seconds: float
    answers: Tally
    slowest_page: float  # ms
    failed_pages: int
    lost: int = 0


async def command(site: Site, *arguments: object, limit: float | None = None) -> None:
    """At the background worker's priority. After `limit` seconds it is killed, which frees the database."""
    words = ["nice", "-n", "5", *site.program, *map(str, arguments)]
    pipes = asyncio.subprocess
    process = await asyncio.create_subprocess_exec(
        *words, env=site.environment, stdout=pipes.DEVNULL, stderr=pipes.PIPE
    )
    try:
        _, errors = await asyncio.wait_for(process.communicate(), limit)
    except TimeoutError:
        process.kill()
        await process.wait()
    else:
        if process.returncode:
            raise SystemExit(errors.decode())


async def stall(port: int, rater: ScriptRater) -> None:
    cookies = "; ".join(map("=".join, rater.browser.cookies.items()))
    half = (
        f"POST {rater.page['send']} HTTP/1.1\r\nHost: 127.0.0.1:{port}\r\nCookie: {cookies}\r\n"
        f"Content-Type: {FORM}\r\nContent-Length: 200\r\n\r\nassignment="
    )
    with ExitStack() as phones:
        for _ in range(STALLED_POSTS):
            phones.enter_context(create_connection(("127.0.0.1", port))).sendall(half.encode())
        await asyncio.sleep(STALL_SECONDS)


async def during(work: Callable[[], Awaitable[None]], raters: list[ScriptRater]) -> Result:
    result, ended = Result(0, Tally(), 0, 0), asyncio.Event()

    async def keep_opening(path: str) -> None:
        while not ended.is_set():
            browser, started = Browser(raters[0].browser.port), time.perf_counter()
            browser.cookies = raters[0].browser.cookies.copy()
            try:
                await browser.follow(await browser.request(path))
            except FAILURES:
                result.failed_pages += 1
            browser.close()
            result.slowest_page = max(result.slowest_page, (time.perf_counter() - started) * 1000)
            await asyncio.sleep(0.25)

    pages = map(keep_opening, ["/healthz", "/", raters[0].page["home"]])
    visitors = asyncio.gather(result.answers.rate_until(ended, raters, PAUSE), *pages)
    await asyncio.sleep(1)
    started = time.monotonic()
    await work()
    result.seconds = time.monotonic() - started
    ended.set()
    await visitors
    return result


async def measure(site: Site, raters: list[ScriptRater], rows: int, limit: float | None) -> dict[str, Result]:
    file = common.corpus_file(site, rows)
    works: dict[str, Callable[[], Awaitable[None]]] = {
        "import": lambda: command(site, "import_corpus", "imported", file),
        "replan": lambda: command(site, *SHELL, REPLAN),
        "report": lambda: command(site, "report", "--campaign", "large", "--json"),
        "stalled POSTs": lambda: stall(raters[0].browser.port, raters[0]),
        "deletion": lambda: command(site, *SHELL, DELETE, limit=limit),
    }
    await common.start_all(raters)
    results = {}
    for name, work in works.items():
        if name == "report":
            common.rate_in_database(site, "large", 90)
        results[name] = await during(work, raters)
        results[name].lost = faults(site, raters)
    for rater in raters:
        with suppress(OSError):
            rater.browser.close()
    return results


def run(checkout: Path, server: str | None, percent: int) -> dict[str, Result]:
    with common.loaded_site(max(33_000 * percent // 100, 4000), server, checkout) as site:
        create_campaign(site, "large", raters=6, per_item=2)
        systems = [word for system in SYSTEMS for word in ("--system", system)]
        plan = ["--corpus", "load", *systems, "--raters", RATERS, "--per-item", 15, "--sample", 2000]
        links = [word for word in site.command("create_campaign", "class", *plan).split() if "/r/" in word]
        with site.serve() as served:
            raters = [ScriptRater(link, served.port) for link in links]
            return asyncio.run(measure(site, raters, 1000 * percent, None if checkout == HERE else 30))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("old", type=Path, nargs="?", help="a checkout of release 1.0.0")
    parser.add_argument("--percent", type=int, default=100, help="of 100,000 rows and 66,000 assignments")
    common.add_database_option(parser)
    options = parser.parse_args()
    now = run(HERE, options.postgresql, options.percent)
    head = ["during", "its time, s", "slowest page, ms", "failed", "lost", "slowest submit, ms"]
    rows = {
        name: [
            name,
            f"{each.seconds:.0f}",
            f"{each.slowest_page:,.0f}",
            each.failed_pages + each.answers.errors,
            each.lost,
            f"{max(each.answers.times):,.0f}",
        ]
        for name, each in now.items()
    }
    if options.old:
        head += ["in 1.0.0", "ratio", "failed in 1.0.0"]
        for name, then in run(options.old.resolve(), options.postgresql, options.percent).items():
            slowest, ratio = max(then.answers.times), max(now[name].answers.times) / max(then.answers.times)
            rows[name] += [f"{slowest:,.0f}", f"{ratio:.3f}", then.failed_pages + then.answers.errors]
    common.print_table(head, list(rows.values()))


if __name__ == "__main__":
    main()
