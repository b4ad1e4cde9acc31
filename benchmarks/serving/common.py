"""Sites of either release on either database, and raters who keep a steady pace."""

import argparse
import asyncio
import json
import random
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory

from platformdirs import user_cache_path

from benchmarks.rating.campaigns import SYSTEMS, database, sentences
from benchmarks.rating.raters import FAILURES, ScriptRater
from benchmarks.sites import MANAGE, Site, scratch_database

HERE = Path(MANAGE[1]).parent
RETRY_AFTER = 1  # seconds, as in the rating page
SHELL = ("shell", "--no-imports", "--command")


def add_database_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--postgresql", metavar="URL", help="a server on this machine, to use in place of SQLite"
    )


@contextmanager
def loaded_site(
    items: int, server: str | None, checkout: Path = HERE, first: str = "migrate"
) -> Iterator[Site]:
    """A new site with the corpus `load`, whose two systems make this many items."""
    with ExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory()))
        url = stack.enter_context(scratch_database(server)) if server else ""
        # The word index is slow to build, so it is kept from run to run.
        cache = {"SINMT_CACHE_DIR": str(user_cache_path("sinmt") / "benchmarks" / checkout.name)}
        site = Site(folder / "site", url, cache, (sys.executable, str(checkout / "manage.py")))
        site.command(first)
        rows = sentences(items)
        outputs = [{"id": row["id"], "system": each, "output": row[each]} for row in rows for each in SYSTEMS]
        site.command("import_corpus", "load", corpus_file(site, len(rows)))
        (folder / "outputs.json").write_text(json.dumps(outputs), encoding="utf-8")
        site.command("import_outputs", "load", folder / "outputs.json")
        yield site


def corpus_file(site: Site, size: int) -> Path:
    path = site.folder.parent / f"corpus-{size}.json"
    rows = [
        {key: row[key] for key in ("id", "source", "reference")} for row in sentences(size * len(SYSTEMS))
    ]
    path.write_text(json.dumps(rows), encoding="utf-8")
    return path


def rate_in_database(site: Site, campaign: str, percent: int) -> int:
    """Answer the start of every rater's list, which would take minutes over HTTP. Returns how many."""
    raters = f"SELECT id FROM evaluation_rater WHERE campaign_id = {_campaign_id(site, campaign)}"
    own = f"FROM evaluation_assignment assignment WHERE done AND rater_id IN ({raters})"
    with database(site) as connection:
        for statement in (
            f"UPDATE evaluation_rater SET answered = total * {percent} / 100 WHERE id IN ({raters})",
            f"""UPDATE evaluation_assignment SET done = TRUE WHERE rater_id IN ({raters})
                AND position <= (SELECT answered FROM evaluation_rater WHERE id = rater_id)""",
            f"""INSERT INTO evaluation_judgment
                    (assignment_id, note, errors, correction, flag, version, seconds, rated_at)
                SELECT id, '', '[]', '', '', 1, 8, CURRENT_TIMESTAMP {own}""",
            f"""INSERT INTO evaluation_score (judgment_id, criterion_id, value)
                SELECT judgment.id, criterion.id, 1 + item_id % 4 + (judgment.id / 3 + criterion.id) % 2
                FROM evaluation_judgment judgment
                JOIN evaluation_assignment assignment ON assignment.id = assignment_id
                JOIN evaluation_rater rater ON rater.id = rater_id
                JOIN evaluation_criterion criterion ON criterion.campaign_id = rater.campaign_id
                WHERE rater.id IN ({raters})""",
        ):
            connection.execute(statement)
        if site.database_url:
            connection.execute("ANALYZE")
        return int(connection.execute(f"SELECT count(*) {own}").fetchone()[0])


def _campaign_id(site: Site, name: str) -> int:
    with database(site) as connection:
        return int(dict(connection.execute("SELECT name, id FROM evaluation_campaign").fetchall())[name])


async def start_all(raters: Sequence[ScriptRater]) -> None:
    for first in range(0, len(raters), 20):
        await asyncio.gather(*(rater.start() for rater in raters[first : first + 20]))


@dataclass
class Tally:
    times: list[float] = field(default_factory=list)  # ms from an answer's first sending to its receipt
    errors: int = 0

    async def submit(self, rater: ScriptRater) -> None:
        started = time.perf_counter()
        while True:
            with suppress(*FAILURES):
                await rater.rate()
                break
            self.errors += 1
            if time.perf_counter() - started > 300:
                raise SystemExit("An answer could not be stored for five minutes.")
            await asyncio.sleep(RETRY_AFTER)
        self.times.append((time.perf_counter() - started) * 1000)

    async def rate_until(self, ended: asyncio.Event, raters: Sequence[ScriptRater], pause: float) -> None:
        """Each rater answers once in every `pause` seconds, at a moment of their own."""
        chance = random.Random(1)

        async def work(rater: ScriptRater, due: float) -> None:
            while True:
                await asyncio.sleep(due - time.monotonic())
                if ended.is_set():
                    return
                if rater.finished:
                    raise SystemExit("A rater has run out of items.")
                await self.submit(rater)
                due = max(due + pause, time.monotonic())

        await asyncio.gather(*(work(rater, time.monotonic() + chance.uniform(0, pause)) for rater in raters))


def print_table(head: Sequence[object], rows: Sequence[Sequence[object]]) -> None:
    for row in (head, ["---", *["---:"] * (len(head) - 1)], *rows):
        print(f"| {' | '.join(map(str, row))} |", flush=True)
