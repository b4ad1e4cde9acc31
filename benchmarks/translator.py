"""Measures the translator's quality and speed: python -m benchmarks.translator DATA."""

import argparse
import subprocess
import tempfile
import time
from collections.abc import Sequence
from itertools import cycle, islice
from pathlib import Path

import sacrebleu

from benchmarks.data import Row, half_of, read_rows, shipped_lexicon
from benchmarks.sites import Site
from translation.common.resources import FIXTURE_DIR
from translation.engine.analyser import Analyser
from translation.engine.systems import translate
from translation.engine.systems.base import Resources
from translation.engine.transliteration.counts import WordCounts

SYSTEMS = ("rules", "hybrid")
BATCHES = Path(__file__).with_name("chat")
GRAMMAR = Path(__file__).parent.parent / "translation/engine/tests/sentences/grammar.tsv"


def through_command(site: Site, system: str, sources: Sequence[str]) -> list[str]:
    return site.command("translate", "--system", system, text="\n".join(sources) + "\n").splitlines()


def report_grammar(site: Site) -> None:
    rows = read_rows(GRAMMAR)
    for system in SYSTEMS:
        outputs = through_command(site, system, [row["singlish"] for row in rows])
        right = sum(output in row["english"].split(" | ") for output, row in zip(outputs, rows, strict=True))
        print(f"{system}: {right} of {len(rows)} constructions give a listed translation")


def quality_row(site: Site, name: str, rows: list[Row]) -> str:
    sources = [row.get("singlish") or row["source"] for row in rows]
    columns = [column for column in rows[0] if column.startswith("reference")]
    references = [[row[column] for row in rows] for column in columns]
    outputs = [sources, *(through_command(site, system, sources) for system in SYSTEMS)]
    scores = [sacrebleu.corpus_chrf(each, references).score for each in outputs]
    scores.append(sacrebleu.corpus_chrf(outputs[-1], references[:1]).score)
    return f"| {name} | {len(rows)} | " + " | ".join(f"{score:.1f}" for score in scores) + " |"


def report_quality(site: Site, data: Path) -> None:
    flores = read_rows(data / "sinhala" / "flores_dev.tsv")
    sets = {"FLORES dev, second half": flores[half_of(flores, "second")]}
    sets |= {f"chat batch {path.stem}": read_rows(path) for path in sorted(BATCHES.glob("*.tsv"))}
    print("\n| chrF on | sentences | the input | rules | hybrid | hybrid, first reference only |")
    print("| --- " * 6 + "|")
    for name, rows in sets.items():
        print(quality_row(site, name, rows))


def seconds(system: str, texts: Sequence[str], resources: Resources) -> float:
    start = time.process_time()
    for text in texts:
        translate(system, text, resources)
    return time.process_time() - start


def report_speed(counts: WordCounts) -> None:
    rows = read_rows(FIXTURE_DIR / "corpus" / "everyday.tsv")
    sentences = [row["singlish"] for row in rows]
    words = list(islice(cycle(" ".join(sentences).split()), 10_000))
    print("\n| system | new sentences a second | seen words | ms a word, 10 words | 1,000 words | ratio |")
    print("| --- " * 6 + "|")
    for system in SYSTEMS:
        resources = Resources(Analyser(shipped_lexicon(), counts))
        seconds(system, [row["singlish"] for row in read_rows(GRAMMAR)], resources)  # loads the models
        first, again = (len(sentences) / seconds(system, sentences, resources) for _ in range(2))
        short, long = (
            seconds(system, [" ".join(words[i : i + size]) for i in range(0, len(words), size)], resources)
            for size in (10, 1000)
        )
        cells = f"{first:.0f} | {again:.0f} | {short / 10:.3f} | {long / 10:.3f} | {long / short:.2f}"
        print(f"| {system} | {cells} |")


def report_start(site: Site) -> None:
    """Reads the peak memory from /proc, so it needs Linux."""
    start = time.perf_counter()
    command = [*site.program, "translate"]
    with subprocess.Popen(
        command, env=site.environment, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8"
    ) as process:
        assert process.stdin is not None and process.stdout is not None
        print("mama iye yaluwek ekka pansalata giya", file=process.stdin, flush=True)
        process.stdout.readline()
        elapsed = time.perf_counter() - start
        status = Path(f"/proc/{process.pid}/status").read_text(encoding="utf-8")
        process.stdin.close()
    megabytes = int(status.partition("VmHWM:")[2].split()[0]) / 1024
    print(f"\ntranslate prints its first line after {elapsed:.2f} s, in {megabytes:.0f} MB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds sinhala/")
    data = parser.parse_args().data
    with tempfile.TemporaryDirectory() as folder:
        cache = Path(folder) / "cache"
        site = Site(Path(folder), variables={"SINMT_CACHE_DIR": str(cache)})
        site.command("setup")
        report_grammar(site)
        report_quality(site, data)
        report_speed(WordCounts(next(cache.glob("word-counts*"))))
        report_start(site)


if __name__ == "__main__":
    main()
