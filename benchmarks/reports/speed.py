"""The report's speed: against sacrebleu's command, and as the judgments grow."""

import json
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from typing import Any

from benchmarks.reports.judged import Judged, Result

DATA = "wmt21-is-en"


def _seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def _ratio(name: str, ours: float, theirs: float, most: float, unit: str = "s") -> Result:
    found = f"{ours:.2f} {unit} against {theirs:.2f} {unit}, {ours / theirs:.3f} times"
    return Result(name, found, ours / theirs <= most)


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

    def sacrebleu(*options: str) -> float:
        command = [sys.executable, "-m", "sacrebleu", str(references), "-i", *map(str, systems), "-f", "text"]
        return _seconds(lambda: subprocess.run([*command, *options], check=True, capture_output=True))

    first = _seconds(lambda: judged.site.command("report", "--corpus", name, "--json"))
    yield _ratio(
        "first report, against sacrebleu's BLEU, chrF and TER",
        first,
        sacrebleu("-m", "bleu", "chrf", "ter"),
        1,
    )
    paired = sacrebleu("-m", "bleu", "chrf", "--paired-bs")
    again = _probe(judged, "again", name)
    yield _ratio(
        "scores and paired tests from stored statistics, against --paired-bs", again["bootstrap"], paired, 0.1
    )
    yield _ratio("the whole report from stored statistics, against --paired-bs", again["report"], paired, 0.1)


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
        f"page of {len(rows):,} judgments", f"{small['page']['seconds']:.2f} s", small["page"]["seconds"] < 1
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
