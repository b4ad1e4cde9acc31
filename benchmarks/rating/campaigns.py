"""Campaigns to rate, made through the public commands, and a check of what a site has stored."""

import csv
import json
import re
import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from itertools import cycle, islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import psycopg
from platformdirs import user_cache_path

from benchmarks.rating.raters import ScriptRater, score_for
from benchmarks.sites import MANAGE, Site

EVERYDAY = Path(__file__).resolve().parents[2] / "fixtures" / "corpus" / "everyday.tsv"
SYSTEMS = ("first", "second")


def sentences(items: int) -> list[dict[str, str]]:
    """The shipped sentences over and over. One system gives a reference back, and one drops its last word."""
    with EVERYDAY.open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    return [
        {
            "id": str(number),
            "source": row["singlish"],
            "sinhala": row["sinhala"],
            "reference": row["reference"],
            "first": row["reference2"],
            "second": row["reference2"].rpartition(" ")[0],
        }
        for number, row in enumerate(islice(cycle(rows), items // len(SYSTEMS)), 1)
    ]


@contextmanager
def site_with(
    items: int, database_url: str = "", program: tuple[str, ...] = MANAGE, rows: Sequence[dict[str, str]] = ()
) -> Iterator[Site]:
    """A new site with a corpus and outputs that make this many items, or else with those rows."""
    with TemporaryDirectory() as name:
        folder, rows = Path(name), rows or sentences(items)
        corpus, outputs = folder / "corpus.json", folder / "outputs.json"
        columns = [{name: row[name] for name in row if name not in SYSTEMS} for row in rows]
        corpus.write_text(json.dumps(columns), encoding="utf-8")
        translations = [
            {"id": row["id"], "system": each, "output": row[each]} for row in rows for each in SYSTEMS
        ]
        outputs.write_text(json.dumps(translations), encoding="utf-8")
        # The word index is slow to build, so it is kept from run to run.
        cache = user_cache_path("sinmt") / "benchmarks" / Path(program[-1]).resolve().parent.name
        site = Site(folder / "site", database_url, {"SINMT_CACHE_DIR": str(cache)}, program)
        site.command("migrate")
        site.command("import_corpus", "load", corpus)
        site.command("import_outputs", "load", outputs)
        yield site


def create_campaign(
    site: Site, name: str, raters: int, per_item: int = 1, options: Sequence[str] = ()
) -> list[str]:
    """The raters' links."""
    systems = [word for system in SYSTEMS for word in ("--system", system)]
    plan = ["--corpus", "load", *systems, "--raters", raters, "--per-item", per_item]
    return re.findall(r"http\S+/r/\S+", site.command("create_campaign", name, *plan, *options))


@contextmanager
def database(site: Site) -> Iterator[Any]:
    path = site.folder / "sinmt.sqlite3"
    with closing(
        psycopg.connect(site.database_url) if site.database_url else sqlite3.connect(path)
    ) as opened:
        yield opened
        opened.commit()


def faults(site: Site, raters: Iterable[ScriptRater]) -> int:
    """How many acknowledged answers are not stored exactly once, with all of their scores."""
    with database(site) as connection:
        rows = connection.execute(
            """SELECT assignment_id, version, count(*), min(value), max(value)
               FROM evaluation_judgment judgment JOIN evaluation_score ON judgment_id = judgment.id
               GROUP BY assignment_id, version"""
        ).fetchall()
    stored = {assignment: tuple(rest) for assignment, *rest in rows}
    return sum(
        stored.get(assignment) != (1, len(rater.score_fields), score_for(assignment), score_for(assignment))
        for rater in raters
        for assignment in rater.acknowledged
    )
