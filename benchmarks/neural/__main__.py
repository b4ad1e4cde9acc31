"""Measures the neural system on a new site: python -m benchmarks.neural DATA [PART...]"""

import argparse
import json
import subprocess
import tempfile
import time
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from sacrebleu import corpus_chrf

from benchmarks.data import Row, half_of, read_rows
from benchmarks.neural import generated
from benchmarks.sites import Site

HERE = Path(__file__).parent
CORRECTIONS = 300


def traces(site: Site, system: str, sources: Sequence[str]) -> list[dict[str, Any]]:
    output = site.command("translate", "--json", "--system", system, text="\n".join(sources) + "\n")
    return [json.loads(line) for line in output.split("\n") if line]


def sources_of(rows: Sequence[Row]) -> list[str]:
    return [row.get("singlish") or row["source"] for row in rows]


def chrf(found: Sequence[dict[str, Any]], rows: Sequence[Row]) -> float:
    references = [[row[column] for row in rows] for column in rows[0] if column.startswith("reference")]
    return float(corpus_chrf([trace["english"] for trace in found], references).score)


def comments(data: Path, split: str) -> list[Row]:
    return [row for row in read_rows(data / "sinhala" / "comments.tsv") if row["split"] == split]


def quality(site: Site, data: Path, split: str) -> None:
    flores = read_rows(data / "sinhala" / "flores_dev.tsv")
    sets = {f"comments, {split}": comments(data, split)}
    sets["FLORES dev"] = flores[half_of(flores, "second" if split == "test" else "first")]
    if split == "test":
        sets["model-written chat"] = read_rows(HERE / "unseen_chat.tsv")
    print("| chrF on | sentences | rules | hybrid | neural | fell back |\n" + "| --- " * 6 + "|")
    causes = Counter[str]()
    for name, rows in sets.items():
        found = [traces(site, system, sources_of(rows)) for system in ("rules", "hybrid", "neural")]
        scores = " | ".join(f"{chrf(each, rows):.1f}" for each in found)
        fallbacks = [trace["fallback"].partition(" “")[0] for trace in found[-1] if trace["fallback"]]
        print(f"| {name} | {len(rows)} | {scores} | {len(fallbacks) / len(rows):.1%} |")
        causes = causes or Counter(fallbacks)
    print(
        "\nWhy comments fell back:",
        *(f"{count} {cause}" for cause, count in causes.most_common()),
        sep="\n  ",
    )


def speed(site: Site, data: Path, split: str) -> None:
    """Reads the peak memory from /proc, so it needs Linux."""
    first, *sources = sources_of(comments(data, split))
    rates = {}
    for system in ("hybrid", "neural"):
        command = [*site.program, "translate", "--system", system]
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        with subprocess.Popen(command, env=site.environment, encoding="utf-8", **pipes) as process:  # type: ignore[call-overload]
            start = 0.0
            for source in (first, *sources):
                print(source, file=process.stdin, flush=True)
                process.stdout.readline()
                start = start or time.perf_counter()  # the first line loads the models
            rates[system] = len(sources) / (time.perf_counter() - start)
            status = Path(f"/proc/{process.pid}/status").read_text(encoding="utf-8")
            process.stdin.close()
        megabytes = int(status.partition("VmHWM:")[2].split()[0]) / 1024
        print(f"{system}: {rates[system]:.0f} comments a second, in {megabytes:.0f} MB")
    print(f"neural translates {rates['neural'] / rates['hybrid']:.2f} times as many as hybrid")


def learning(site: Site, data: Path, split: str) -> None:
    topic = read_rows(HERE / "farming.tsv")
    sets = {"unseen sentences on the topic": topic[CORRECTIONS:], "comments": comments(data, split)}
    corrections = site.folder / "corrections.jsonl"
    rows = ({"source": row["singlish"], "reference": row["reference"]} for row in topic[:CORRECTIONS])
    corrections.write_text("".join(f"{json.dumps(row)}\n" for row in rows), encoding="utf-8")
    site.command("import_corpus", "farming", corrections, "--split", "train")
    before = {name: chrf(traces(site, "neural", sources_of(rows)), rows) for name, rows in sets.items()}
    start = time.perf_counter()
    site.command("train_neural", "farming")
    print(f"train_neural on {CORRECTIONS} sentences took {(time.perf_counter() - start) / 60:.1f} minutes")
    for name, own in sets.items():
        after = chrf(traces(site, "neural", sources_of(own)), own)
        print(f"{name} ({len(own)}): chrF {before[name]:.1f} before, {after:.1f} after")
    site.command("train_neural", "farming", "--undo")


def keeping(site: Site, data: Path, split: str) -> None:
    """Edits the site's lexicon, so it comes last."""
    site.command("shell", "--no-imports", "--command", generated.EDIT_SENSES)
    cases = generated.cases(500, seed=split)
    for system in ("hybrid", "neural"):
        found = traces(site, system, [case.singlish for case in cases])
        lost = [(trace, case.lost(trace["english"])) for case, trace in zip(cases, found, strict=True)]
        kept, fell_back = sum(not what for _, what in lost), sum(bool(t["fallback"]) for t in found)
        print(f"{system}: {kept} of {len(cases)} generated sentences keep everything; {fell_back} fell back")
        for trace, what in [pair for pair in lost if pair[1]][:5]:
            print(f"  lost {', '.join(what)}: {trace['source']} -> {trace['english']}")


PARTS = {part.__name__: part for part in (quality, speed, learning, keeping)}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds sinhala/")
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"{', '.join(PARTS)}; all by default")
    parser.add_argument("--split", choices=["dev", "test"], default="test", help="dev, while you choose")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        new_site = Site(Path(folder))
        new_site.command("setup")
        for name in filter(lambda name: name in (options.parts or PARTS), PARTS):
            PARTS[name](new_site, options.data, options.split)
            print(flush=True)
