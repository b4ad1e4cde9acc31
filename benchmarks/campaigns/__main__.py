"""The longest transaction while 66,000 assignments are planned and replanned, and how pages grow."""

import argparse
import json
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from benchmarks.rating.campaigns import SYSTEMS, sentences
from benchmarks.sites import MANAGE, Site

PROBE = Path(__file__).with_name("probe.py")
HERE = Path(MANAGE[1]).parent
PER_ITEM = 2


def probe(checkout: Path, assignments: int, *arguments: object) -> Any:
    """Run one measurement inside a new site of that checkout."""
    with TemporaryDirectory() as name:
        folder, rows = Path(name), sentences(assignments // PER_ITEM)
        outputs = [{"id": row["id"], "system": each, "output": row[each]} for row in rows for each in SYSTEMS]
        corpus = [{key: row[key] for key in ("id", "source", "reference")} for row in rows]
        site = Site(folder / "site", program=(sys.executable, str(checkout / "manage.py")))
        site.command("migrate")
        for command, content in (("import_corpus", corpus), ("import_outputs", outputs)):
            (folder / "file.json").write_text(json.dumps(content), encoding="utf-8")
            site.command(command, "load", folder / "file.json")
        environment = site.environment | {"PYTHONPATH": str(checkout)}
        words = [sys.executable, "-P", str(PROBE), *map(str, arguments)]
        return json.loads(subprocess.run(words, env=environment, stdout=subprocess.PIPE, check=True).stdout)


def transactions(old: Path, assignments: int) -> None:
    print("| raters | change | longest transaction, s | in 1.0.0 | ratio | whole change, s | in 1.0.0 |")
    print("| ---: | --- | ---: | ---: | ---: | ---: | ---: |")
    for raters in (6, 200):
        now, then = (probe(checkout, assignments, "changes", raters) for checkout in (HERE, old))
        for change, (longest, whole) in now.items():
            was_longest, was_whole = then[change]
            figures = (longest, was_longest, longest / was_longest, whole, was_whole)
            print(f"| {raters} | {change} | " + " | ".join(f"{each:.2f}" for each in figures) + " |")


def pages() -> None:
    small = probe(HERE, 6000, "pages", 20)
    longer, wider = (probe(HERE, 60_000, "pages", raters) for raters in (20, 200))
    print("| page | 6,000 judgments by 20 raters, ms | 60,000 by 20, ratio | 60,000 by 200, ratio |")
    print("| --- | ---: | ---: | ---: |")
    for page, seconds in small.items():
        print(
            f"| {page} | {1000 * seconds:.1f} | {longer[page] / seconds:.2f} | {wider[page] / seconds:.2f} |"
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=["changes", "pages"])
    parser.add_argument("old", type=Path, nargs="?", help="for changes: a checkout of release 1.0.0")
    parser.add_argument("--assignments", type=int, default=66_000)
    options = parser.parse_args()
    if options.what == "pages":
        pages()
    elif options.old:
        transactions(options.old.resolve(), options.assignments)
    else:
        parser.error("changes needs a checkout of release 1.0.0")


if __name__ == "__main__":
    main()
