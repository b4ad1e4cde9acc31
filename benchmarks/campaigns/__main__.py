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


def probe(checkout: Path, sizes: dict[str, int], *arguments: object) -> Any:
    """Run one measurement in a new site of that checkout, with a corpus for each number of assignments."""
    with TemporaryDirectory() as name:
        file = Path(name) / "file.json"
        site = Site(Path(name) / "site", program=(sys.executable, str(checkout / "manage.py")))
        site.command("migrate")
        for corpus, assignments in sizes.items():
            rows = sentences(assignments // PER_ITEM)
            outputs = [
                {"id": row["id"], "system": each, "output": row[each]} for row in rows for each in SYSTEMS
            ]
            sources = [{key: row[key] for key in ("id", "source", "reference")} for row in rows]
            for command, content in (("import_corpus", sources), ("import_outputs", outputs)):
                file.write_text(json.dumps(content), encoding="utf-8")
                site.command(command, corpus, file)
        environment = site.environment | {"PYTHONPATH": str(checkout)}
        words = [sys.executable, "-P", str(PROBE), *map(str, arguments)]
        return json.loads(subprocess.run(words, env=environment, stdout=subprocess.PIPE, check=True).stdout)


def transactions(old: Path, assignments: int) -> None:
    print("| raters | change | longest transaction, s | in 1.0.0 | ratio | whole change, s | in 1.0.0 |")
    print("| ---: | --- | ---: | ---: | ---: | ---: | ---: |")
    for raters in (6, 200):
        now, then = (probe(checkout, {"large": assignments}, "changes", raters) for checkout in (HERE, old))
        for change, (longest, whole) in now.items():
            was_longest, was_whole = then[change]
            figures = (longest, was_longest, longest / was_longest, whole, was_whole)
            print(f"| {raters} | {change} | " + " | ".join(f"{each:.2f}" for each in figures) + " |")


def pages() -> None:
    times = probe(HERE, {"small": 6000, "large": 60_000}, "pages", 20)
    print("| page | 6,000 judgments by 20 raters, ms | 60,000 by 20, ratio | 60,000 by 200, ratio |")
    print("| --- | ---: | ---: | ---: |")
    for page, (small, longer, wider) in times.items():
        print(f"| {page} | {1000 * small:.1f} | {longer / small:.2f} | {wider / small:.2f} |")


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
