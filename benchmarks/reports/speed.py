"""The report's speed: against sacrebleu's command, and as the judgments grow."""

import json
import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from benchmarks.reports.judged import Judged, Result

DATA = "wmt21-is-en"


class Cost(NamedTuple):
    wall: float
    cpu: float


def _cost(command: Callable[[], object]) -> Cost:
    start, before = time.perf_counter(), os.times()
    command()
    after = os.times()
    cpu = after.children_user + after.children_system - before.children_user - before.children_system
    return Cost(time.perf_counter() - start, cpu)


def _ratio(name: str, ours: float, theirs: float, most: float | None, unit: str = "s CPU") -> Result:
    found = f"{ours:.2f} against {theirs:.2f} {unit}, {ours / theirs:.3f} times"
    return Result(name, found, None if most is None else ours / theirs <= most)


def _probe(judged: Judged, measure: str, name: str) -> Any:
    command = [sys.executable, "-m", "benchmarks.reports.probe", measure, name]
    return json.loads(subprocess.check_output(command, env=judged.site.environment))


def against_sacrebleu(judged: Judged) -> Iterator[Result]:
    name, segments = judged.load(DATA, "timed"), judged.rows(DATA, "segments")
    outputs = {(row["system"], row["id"]): row["output"] for row in judged.rows(DATA, "outputs")}
    references = judged.write_lines("references.txt", (row["reference"] for row in segments))
    systems = [
        judged.write_lines(f"{system}.txt", (outputs[system, row["id"]] for row in segments))
        for system in sorted({system for system, _ in outputs})
    ]

    def sacrebleu(*options: str) -> Cost:
        command = [sys.executable, "-m", "sacrebleu", str(references), "-i", *map(str, systems), "-f", "text"]
        return _cost(lambda: subprocess.run([*command, *options], check=True, capture_output=True))

    def report() -> Cost:
        return _cost(lambda: judged.site.command("report", "--corpus", name, "--json"))

    first, theirs = report(), sacrebleu("-m", "bleu", "chrf", "ter")
    yield _ratio("first report, against sacrebleu's BLEU, chrF and TER", first.wall, theirs.wall, 1, "s")
    yield _ratio("the same", first.cpu, theirs.cpu, None)
    paired, again = sacrebleu("-m", "bleu", "chrf", "--paired-bs").cpu, _probe(judged, "again", name)
    yield _ratio(
        "scores and paired tests from stored statistics, against --paired-bs", again["bootstrap"], paired, 0.1
    )
    yield _ratio("the whole report from stored statistics", again["report"], paired, None)
    yield _ratio("the command on a stored report, start-up included", report().cpu, paired, None)


def page_and_scale(judged: Judged) -> Iterator[Result]:
    judged.report(judged.load(DATA))
    rows = judged.rows(DATA, "judgments")
    tenfold = judged.write(
        "tenfold", [row | {"rater": f"{row['rater']}-{copy}"} for copy in range(10) for row in rows]
    )
    judged.site.command("import_judgments", "tenfold", tenfold, "--corpus", DATA, "--scale", "0-100")
    judged.report("tenfold")
    small, large = _probe(judged, "campaign", DATA), _probe(judged, "campaign", "tenfold")
    yield Result(
        f"page of {len(rows):,} judgments",
        f"{small['page']['seconds']:.2f} s CPU",
        small["page"]["seconds"] < 1,
    )
    queries = small["queries"], large["queries"]
    yield Result(
        "its queries, and at ten times the judgments", "{} and {}".format(*queries), queries[0] == queries[1]
    )
    for work in ("page", "computing"):
        yield _ratio(f"time of {work} at ten times", large[work]["seconds"], small[work]["seconds"], 12)
        yield _ratio(
            f"memory of {work} at ten times", large[work]["megabytes"], small[work]["megabytes"], 12, "MB"
        )
