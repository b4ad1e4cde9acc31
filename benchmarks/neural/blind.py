"""A blind comparison of neural with hybrid on 200 test comments: python -m benchmarks.neural.blind DATA SHEET

The first run writes SHEET, with the two outputs as `a` and `b` in a random order. Fill in `better` (a, b or
tie) and `wrong` (which of a and b reverse or invent meaning), and run it again for the counts.
"""

import argparse
import csv
import tempfile
from collections import Counter
from pathlib import Path
from random import Random

from benchmarks.data import read_rows
from benchmarks.neural.__main__ import comments, sources_of, traces
from benchmarks.sites import Site

SYSTEMS = ("neural", "hybrid")


def sides(comment_id: str) -> dict[str, str]:
    return dict(zip("ab", Random(comment_id).sample(SYSTEMS, 2), strict=True))


def write(data: Path, sheet: Path) -> None:
    rows = Random(0).sample(comments(data, "test"), 200)
    with tempfile.TemporaryDirectory() as folder:
        site = Site(Path(folder))
        site.command("setup")
        found = {system: traces(site, system, sources_of(rows)) for system in SYSTEMS}
    with sheet.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["id", "singlish", "a", "b", "better", "wrong"])
        for place, row in enumerate(rows):
            outputs = (found[system][place]["english"] for system in sides(row["id"]).values())
            writer.writerow([row["id"], row["singlish"], *outputs, "", ""])


def count(sheet: Path) -> None:
    rows = read_rows(sheet)
    print("Preferred:", dict(Counter(sides(row["id"]).get(row["better"], row["better"]) for row in rows)))
    wrong = Counter(
        system for row in rows for side, system in sides(row["id"]).items() if side in row["wrong"]
    )
    print("Reverses or invents meaning:", dict(wrong))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("sheet", type=Path, help="a CSV file")
    options = parser.parse_args()
    if options.sheet.exists():
        count(options.sheet)
    else:
        write(options.data, options.sheet)
