"""From a fresh clone to the first rating with `python run.py`: the time, and the environment's size."""

import argparse
import asyncio
import re
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.rating.raters import ScriptRater
from benchmarks.serving.common import HERE, print_table
from benchmarks.sites import Site, free_port


async def rate_one(link: str, port: int) -> None:
    rater = ScriptRater(link, port)
    await rater.start()
    await rater.rate()
    rater.browser.close()


def megabytes(folder: Path) -> float:
    return sum(file.lstat().st_size for file in folder.rglob("*") if not file.is_dir()) / 1e6


def measure(checkout: Path, python: str) -> list[float]:
    with TemporaryDirectory() as name:
        clone, port = Path(name) / "clone", free_port()
        subprocess.run(["git", "clone", "--quiet", checkout, clone], check=True, capture_output=True)
        source = megabytes(clone) - megabytes(clone / ".git")
        variables = {"PIP_NO_CACHE_DIR": "1", "SINMT_CACHE_DIR": ""}
        site = Site(Path(name) / "site", variables=variables, program=(python, str(clone / "run.py")))
        started = time.time()
        with site.serve(port=port) as server:
            while not (link := re.search(r"http\S+/r/\S+", server.log.read_text(encoding="utf-8"))):
                time.sleep(0.05)
            asyncio.run(rate_one(link[0], port))
            seconds = time.time() - started
        installing = (clone / ".venv" / "requirements.sha256").stat().st_mtime - started
        return [seconds, installing, megabytes(clone / ".venv"), source]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("old", type=Path, nargs="?", help="a checkout of release 1.0.0")
    parser.add_argument("--python", default=sys.executable, help="the Python that runs run.py")
    options = parser.parse_args()
    columns = {"this release": measure(HERE, options.python)}
    if options.old:
        now, then = columns["this release"], measure(options.old.resolve(), options.python)
        columns |= {"1.0.0": then, "ratio": [new / old for new, old in zip(now, then, strict=True)]}
    cells = [
        [f"{each:.2f}" if name == "ratio" else f"{each:,.0f}" for each in column]
        for name, column in columns.items()
    ]
    names = ["to the first rating, s", "of which installing, s", "environment, MB", "sinmt's own files, MB"]
    print_table(["", *columns], list(zip(names, *cells, strict=True)))


if __name__ == "__main__":
    main()
