"""The report's speed: against sacrebleu's command, and as the systems grow."""

import json
import os
import random
import subprocess
import sys
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from benchmarks.reports.judged import Judged, Result

DATA = "wmt21-is-en"
SYSTEMS = 8


def _seconds(command: Callable[[], object]) -> float:
    """Of CPU time, in child processes."""
    before = os.times()
    command()
    after = os.times()
    return after.children_user + after.children_system - before.children_user - before.children_system


def ratio(name: str, ours: float, theirs: float, most: float | None, unit: str = "s CPU") -> Result:
    found = f"{ours:.3f} against {theirs:.3f} {unit}, {ours / theirs:.3f} times"
    return Result(name, found, None if most is None else ours / theirs <= most)


def probe(judged: Judged, measure: str, *names: str) -> Any:
    command = [sys.executable, "-m", "benchmarks.reports.probe", measure, *names]
    return json.loads(subprocess.check_output(command, env=judged.site.environment))


def against_sacrebleu(judged: Judged) -> Iterator[Result]:
    segments, rows = judged.rows(DATA, "segments"), judged.rows(DATA, "outputs")
    names = sorted({row["system"] for row in rows})[:SYSTEMS]
    outputs = {(row["system"], row["id"]): row["output"] for row in rows}
    chosen = judged.write("timed", [row for row in rows if row["system"] in names])
    judged.site.command("import_corpus", "timed", judged.folder / DATA / "segments.tsv")
    judged.site.command("import_outputs", "timed", chosen)
    references = judged.write_lines("references.txt", (row["reference"] for row in segments))
    files = [
        judged.write_lines(f"{name}.txt", (outputs[name, row["id"]] for row in segments)) for name in names
    ]

    def sacrebleu(*metrics: str) -> float:
        command = [sys.executable, "-m", "sacrebleu", str(references), "-i", *map(str, files), "-f", "text"]
        options = ["--paired-bs", "-m", *metrics]
        return _seconds(lambda: subprocess.run([*command, *options], check=True, capture_output=True))

    def report() -> float:
        return _seconds(lambda: judged.site.command("report", "--corpus", "timed", "--json"))

    first, again = report(), probe(judged, "again", "timed")
    three, two = sacrebleu("bleu", "chrf", "ter"), sacrebleu("bleu", "chrf")
    yield ratio("the first `report`, start-up included, against BLEU, chrF and TER", first, three, None)
    yield ratio(
        "the whole report from nothing, against BLEU, chrF and TER", again["from nothing"], three, 0.1
    )
    yield ratio("the whole report from stored counts, against BLEU and chrF", again["from counts"], two, 0.1)
    yield ratio("`report` once it is stored, start-up included, against BLEU and chrF", report(), two, None)


def many_systems(judged: Judged) -> Iterator[Result]:
    """The pairs to test grow with the square of the systems."""
    dice, seconds = random.Random(1), {}
    for systems in (60, 200):
        rows = [
            {"id": str(key), "system": f"s{system}", "rater": f"r{key % 5}", "score": str(dice.randint(1, 5))}
            for system in range(systems)
            for key in range(10)
        ]
        judged.site.command("import_judgments", f"{systems} systems", judged.write("many", rows))
        seconds[systems] = _seconds(
            partial(judged.site.command, "report", "--campaign", f"{systems} systems")
        )
    yield ratio("`report` on 200 systems, against 60", seconds[200], seconds[60], 10)
