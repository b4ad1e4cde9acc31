"""How much slower each page is with 60,000 judgments than with 6,000.

The pages are found by following links from an administrator's home page and from a rater's.
"""

import argparse
import asyncio
import re
import statistics
import time
from contextlib import ExitStack
from html import unescape

from benchmarks.rating.campaigns import create_campaign, database, faults
from benchmarks.rating.raters import Browser, Refused, ScriptRater, timed
from benchmarks.serving import common
from benchmarks.sites import Site

RATERS, PER_ITEM, RATED_PERCENT = 30, 2, 80
REPEATS = 15
SUBMIT = "submit an answer"
SIGN_IN = """
from django.contrib.auth.models import User
from django.test import Client
client = Client()
client.force_login(User.objects.create_superuser("measurer"), "django.contrib.auth.backends.ModelBackend")
print(client.cookies["sessionid"].value)
"""
_LINK = re.compile(r'<a [^>]*href="(/[^"#]*)')
_DOWNLOAD = re.compile(r"\.\w+$|/(export|file|files?/.+|sheets|download|figures?|table)/")


def kind_of(address: str) -> str:
    return re.sub(r"/[^/]*\d[^/]*", "/N", address.partition("?")[0])


async def wait_for_jobs(site: Site) -> None:
    while True:
        with database(site) as connection:
            query = "SELECT count(*) FROM translation_job WHERE state IN ('waiting', 'running')"
            if not connection.execute(query).fetchone()[0]:
                return
        await asyncio.sleep(0.2)


async def find_pages(site: Site, browser: Browser, first: list[str]) -> dict[str, str]:
    """One address of each kind. Whatever a page computes in the background is done by the end."""
    found: dict[str, str] = {}
    addresses, seen = [*first], set()
    for address in addresses:
        if (kind := kind_of(address)) in seen or _DOWNLOAD.search(kind):
            continue
        seen.add(kind)
        try:
            await browser.follow(await browser.request(address))
            await wait_for_jobs(site)
            page = (await browser.follow(await browser.request(address))).body
        except UnicodeDecodeError:
            continue
        except Refused as error:
            raise SystemExit(f"{address} did not open: {error}") from error
        if "</html>" in page:
            found[kind] = address
            addresses += map(unescape, _LINK.findall(page))
    return found


async def measure(sites: list[Site], raters: list[ScriptRater]) -> dict[str, list[list[float]]]:
    pages = []
    for site, rater in zip(sites, raters, strict=True):
        await rater.start()
        rater.browser.cookies["sessionid"] = site.command(*common.SHELL, SIGN_IN).strip()
        with database(site) as connection:
            query = "SELECT id, corpus_id FROM evaluation_campaign WHERE name = 'growth'"
            campaign, corpus = connection.execute(query).fetchone()
        first = [f"/campaigns/{campaign}/", f"/corpora/{corpus}/", rater.page["home"], "/"]
        pages.append(await find_pages(site, rater.browser, first))
    times: dict[str, list[list[float]]] = {kind: [[], []] for kind in sorted(pages[0].keys() & pages[1])}
    for kind, taken in times.items():
        for _ in range(REPEATS):
            for rater, addresses, own in zip(raters, pages, taken, strict=True):
                started = time.perf_counter()
                await rater.browser.follow(await rater.browser.request(addresses[kind]))
                own.append((time.perf_counter() - started) * 1000)
    times[SUBMIT] = [[], []]
    for _ in range(REPEATS * 2):
        for rater, own in zip(raters, times[SUBMIT], strict=True):
            if not rater.finished:
                own.append(await timed(rater))
    for site, rater in zip(sites, raters, strict=True):
        rater.browser.close()
        if faults(site, [rater]):
            raise SystemExit("Not every answer was stored.")
    return times


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--judgments", type=int, default=60_000, help="in the larger campaign")
    common.add_database_option(parser)
    options = parser.parse_args()
    with ExitStack() as stack:
        sites, raters, counts = [], [], []
        for judgments in (options.judgments // 10, options.judgments):
            items = judgments * 100 // RATED_PERCENT // PER_ITEM
            sites.append(
                site := stack.enter_context(common.loaded_site(items, options.postgresql, first="setup"))
            )
            link, *_ = create_campaign(site, "growth", RATERS, PER_ITEM)
            counts.append(common.rate_in_database(site, "growth", RATED_PERCENT))
            raters.append(ScriptRater(link, stack.enter_context(site.serve("--workers", 1)).port))
        times = asyncio.run(measure(sites, raters))
    medians = {kind: [*map(statistics.median, taken)] for kind, taken in times.items()}
    rows = [
        [kind, f"{small:.1f}", f"{large:.1f}", f"{large / small:.2f}"]
        for kind, (small, large) in medians.items()
    ]
    head = ["page", *(f"{count:,} judgments, ms" for count in counts), "ratio"]
    common.print_table(head, sorted(rows, key=lambda row: -float(row[-1])))


if __name__ == "__main__":
    main()
