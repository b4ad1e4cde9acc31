"""Prints the figures of docs/figures/translator.md: python -m benchmarks.translator DATA [--old OLD].

Each checkout gets a throw-away site, and translates through its own `translate` command.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import sacrebleu

from benchmarks.data import Row, half_of, read_rows
from benchmarks.sites import MANAGE, Site
from benchmarks.systems.bench import print_table
from translation.common.resources import FIXTURE_DIR

SYSTEMS = ("rules", "hybrid")
BATCHES = Path(__file__).with_name("chat")
GRAMMAR = Path(__file__).parent.parent / "translation/engine/tests/sentences/grammar.tsv"


@dataclass(frozen=True)
class Texts:
    name: str
    rows: Sequence[Row]

    @cached_property
    def sources(self) -> list[str]:
        return [row.get("singlish") or row["source"] for row in self.rows]

    def chrf(self, outputs: Sequence[str]) -> float:
        columns = [column for column in self.rows[0] if column.startswith("reference")]
        references = [[row[column] or row[columns[0]] for row in self.rows] for column in columns]
        return float(sacrebleu.corpus_chrf(outputs, references).score)


@dataclass(frozen=True)
class Run:
    lines: list[str]
    seconds: float  # of CPU time
    megabytes: float


def run(site: Site, sources: Sequence[str], *options: str) -> Run:
    """One process of `translate`. Its peak memory is read from the system, in Linux's units."""
    with tempfile.TemporaryFile() as given, tempfile.TemporaryFile() as printed:
        given.write("".join(f"{source}\n" for source in sources).encode())
        given.seek(0)
        command = [*site.program, "translate", *options]
        process = subprocess.Popen(command, env=site.environment, stdin=given, stdout=printed)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            raise RuntimeError(f"{' '.join(command)} failed.")
        printed.seek(0)
        lines = printed.read().decode().removesuffix("\n").split("\n")
    return Run(lines, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def read_sets(data: Path, split: str, batches: Sequence[Path]) -> list[Texts]:
    comments = read_rows(data / "sinhala" / "comments.tsv")
    flores = read_rows(data / "sinhala" / "flores_dev.tsv")
    shipped = read_rows(FIXTURE_DIR / "corpus" / "everyday.tsv")
    half = "second" if split == "test" else "first"
    return [
        Texts(f"comments, {split}", [row for row in comments if row["split"] == split]),
        Texts(f"FLORES dev, {half} half", flores[half_of(flores, half)]),
        Texts(f"shipped corpus, {split}", [row for row in shipped if row["split"] == split]),
        *(Texts(f"chat batch {path.stem}", read_rows(path)) for path in batches),
    ]


def report_quality(sites: dict[str, Site], sets: Sequence[Texts]) -> None:
    grammar = read_rows(GRAMMAR)
    sources = [*(row["singlish"] for row in grammar), *(source for each in sets for source in each.sources)]
    table = [[each.name, f"{len(each.rows):,}", f"{each.chrf(each.sources):.1f}"] for each in sets]
    listed = ["`grammar.tsv`, listed translations", str(len(grammar)), "0"]
    columns = [(name, system) for name in sites for system in SYSTEMS]
    for name, system in columns:
        english = dict(zip(sources, run(sites[name], sources, "--system", system).lines, strict=True))
        for cells, each in zip(table, sets, strict=True):
            cells.append(f"{each.chrf([english[source] for source in each.sources]):.1f}")
        listed.append(str(sum(english[row["singlish"]] in row["english"].split(" | ") for row in grammar)))
    headers = ("chrF on", "sentences", "the input", *(f"`{system}`, {name}" for name, system in columns))
    print_table("Quality", headers, [*table, listed])


def report_unknown(sites: dict[str, Site], comments: Texts) -> None:
    rows = []
    for name, site in sites.items():
        traces = map(json.loads, run(site, comments.sources, "--system", "rules", "--json").lines)
        rows.append((name, f"{sum(bool(trace['unknown']) for trace in traces) / len(comments.rows):.1%}"))
    print_table("Unknown words", ("`rules`", f"{comments.name}: with an unknown word"), rows)


def report_speed(sites: dict[str, Site], sets: Sequence[Texts]) -> None:
    """A process's time, less that of one that translates a single sentence. The best of two runs counts."""
    rows = []
    for system in SYSTEMS:
        starts = {
            name: min(run(site, sets[0].sources[:1], "--system", system).seconds for _ in range(2))
            for name, site in sites.items()
        }
        for each in sets:
            sources, speeds = list(dict.fromkeys(each.sources)), []
            for name, site in sites.items():
                best = min(
                    (run(site, sources, "--system", system) for _ in range(2)), key=lambda r: r.seconds
                )
                speeds.append((len(sources) - 1) / (best.seconds - starts[name]))
                figures = (f"{speeds[-1]:.0f}", f"{speeds[-1] / speeds[0]:.2f}", f"{starts[name]:.1f}")
                rows.append((f"`{system}`, {name}", each.name, *figures, f"{best.megabytes:.0f}"))
    print_table(
        "Speed", ("system", "text", "sentences a second", "ratio", "seconds to start", "peak MB"), rows
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds sinhala/")
    parser.add_argument("--old", type=Path, help="a checkout of release 1.0.0, to compare with")
    parser.add_argument("--split", choices=("dev", "test"), default="test", help="dev: for tuning")
    parser.add_argument("--batch", type=Path, nargs="*", default=[BATCHES / "8.tsv", BATCHES / "9.tsv"])
    parser.add_argument("--only", choices=("quality", "speed"))
    parser.add_argument("--sites", type=Path, help="a folder in which to keep the sites for the next run")
    arguments = parser.parse_args()
    programs = {"1.0.0": (sys.executable, str(arguments.old / "manage.py"))} if arguments.old else {}
    sets = read_sets(arguments.data, arguments.split, arguments.batch)
    with tempfile.TemporaryDirectory() as scratch:
        sites = {}
        for name, program in (programs | {"now": MANAGE}).items():
            folder = (arguments.sites or Path(scratch)) / name
            sites[name] = Site(folder, variables={"SINMT_CACHE_DIR": str(folder / "cache")}, program=program)
            sites[name].command("setup")
        if arguments.only != "speed":
            report_quality(sites, sets)
            report_unknown(sites, sets[0])
        if arguments.only != "quality":
            everyday = Texts("shipped corpus", read_rows(FIXTURE_DIR / "corpus" / "everyday.tsv"))
            report_speed(sites, [sets[0], everyday])


if __name__ == "__main__":
    main()
