"""Every system's scores and speed, and the cost of training the word alignment."""

import multiprocessing
import resource
import sys
import time
from collections.abc import Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace

from benchmarks.data import read_rows
from benchmarks.systems.bench import Bench, print_table, score
from translation.engine.alignment import train_alignment
from translation.engine.learning import Pair
from translation.engine.systems import SYSTEMS, translate
from translation.engine.systems.base import Resources

_ALL = (*SYSTEMS, "hybrid+corrector")


def report_comparison(bench: Bench) -> None:
    everyday, flores = bench.everyday_held_out, bench.flores
    _table(f"{len(everyday)} everyday sentences, after `setup`", _ALL, everyday, bench.after_setup, bench)
    _table("FLORES, after `setup`", _ALL, flores, bench.after_setup, bench)
    learning = ("aligned", "hybrid", "hybrid+corrector")
    _table("FLORES, after training on the post-edits", learning, flores, bench.after_post_edits, bench)
    _table(
        "Everyday sentences, after training on the post-edits",
        learning,
        everyday,
        bench.after_post_edits,
        bench,
    )


def report_grammar(bench: Bench) -> None:
    rows = read_rows(bench.shared / "examples" / "grammar.tsv")
    table = []
    for name, resources in (
        ("the shipped train split", bench.after_setup),
        ("the post-edits", bench.after_post_edits),
    ):
        outputs, speed = _run("hybrid", [row["singlish"] for row in rows], resources, bench)
        right = sum(outputs[row["singlish"]] in map(str.strip, row["english"].split("|")) for row in rows)
        table.append((name, f"{right} of {len(rows)}", f"{speed:,.0f}"))
    print_table("`hybrid` on `grammar.tsv`", ("trained on", "listed translations", "sentences/s"), table)


def report_training(bench: Bench) -> None:
    # A new process, so that the peak memory is the training's own.
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        seconds, megabytes, size = pool.submit(_train, Bench(bench.shared, bench.index, bench.half)).result()
    row = (f"{len(bench.post_edits):,}", f"{seconds:.0f}", f"{megabytes:.0f}", f"{size / 1e6:.1f}")
    print_table("Training `aligned`", ("sentence pairs", "CPU seconds", "peak MB", "stored MB"), [row])


def _train(bench: Bench) -> tuple[float, float, int]:
    start = time.process_time()
    size = len(train_alignment(bench.post_edits, bench.analyser()).to_bytes())
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return time.process_time() - start, peak / (1e6 if sys.platform == "darwin" else 1e3), size


def _table(
    title: str, names: Iterable[str], pairs: Sequence[Pair], resources: Resources, bench: Bench
) -> None:
    rows = []
    references = [given for _, given in pairs]
    for name in names:
        english, speed = _run(name, [source for source, _ in pairs], resources, bench)
        outputs = [english[source] for source, _ in pairs]
        scores = (f"{score(metric, outputs, references):.1f}" for metric in ("bleu", "chrf", "wer"))
        rows.append((f"`{name}`", *scores, f"{speed:,.0f}"))
    print_table(title, ("system", "BLEU", "chrF", "WER", "sentences/s"), rows)


def _run(
    name: str, sources: Sequence[str], resources: Resources, bench: Bench
) -> tuple[dict[str, str], float]:
    """Each source is translated once, by an analyser that has met none of its words."""
    resources = replace(resources, analyser=bench.analyser())
    translate(name, "lamayi ambayak kadanna giya", resources)  # loads the tables
    start = time.process_time()
    english = {source: translate(name, source, resources).english for source in dict.fromkeys(sources)}
    return english, len(english) / (time.process_time() - start)
