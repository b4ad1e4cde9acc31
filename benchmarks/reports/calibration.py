"""Do the metrics' tests of two equal systems reject 5% of the time, and their intervals cover 95%?"""

import json
import math
from collections import Counter
from collections.abc import Iterator

import numpy as np

from benchmarks.reports.judged import Judged, Result
from evaluation.stats import SIGNIFICANCE
from evaluation.stats.automatic import corpus_scores, paired_bootstrap
from evaluation.stats.counting import count_segments
from evaluation.stats.measures import MAIN
from evaluation.stats.metrics import Settings

DATA = "wmt21-is-en"
TRIALS = 1000
SENTENCES = 200


def _near(name: str, hits: int, aim: float) -> Result:
    """Within three standard errors of the aim."""
    share = hits / TRIALS
    return Result(
        name, f"{share:.1%} of {TRIALS:,}", abs(share - aim) <= 3 * math.sqrt(aim * (1 - aim) / TRIALS)
    )


def simulate(judged: Judged) -> Iterator[Result]:
    yield _identical(judged)
    yield from _automatic(judged)


def _identical(judged: Judged) -> Result:
    rows = [row for row in judged.rows(DATA, "outputs") if row["system"] == "Manifold"]
    twins = judged.write("twins", [row | {"system": name} for name in "ab" for row in rows])
    judged.site.command("import_corpus", "twins", judged.folder / DATA / "segments.tsv")
    judged.site.command("import_outputs", "twins", twins)
    report = json.loads(judged.site.command("report", "--corpus", "twins", "--json"))
    found = {test["measure"]: test["p"] for test in report["comparisons"]}
    return Result("p of two identical systems", str(found), set(found.values()) == {1})


def _automatic(judged: Judged) -> Iterator[Result]:
    """For each drawn sentence, a coin deals two real systems' outputs to the two simulated ones."""
    references = {row["id"]: (row["reference"],) for row in judged.rows(DATA, "segments")}
    outputs = {(row["system"], row["id"]): row["output"] for row in judged.rows(DATA, "outputs")}
    segments = [
        [(outputs[name, key], own) for key, own in references.items()] for name in ("Manifold", "Online-G")
    ]
    counted = count_segments(segments[0] + segments[1], Settings())
    counts = np.array([[counted[segment] for segment in own] for own in segments])
    true = corpus_scores(np.vstack(list(counts)), Settings())
    random = np.random.default_rng(1)
    significant: Counter[str] = Counter()
    covered: Counter[str] = Counter()
    for trial in range(TRIALS):
        drawn, coin = random.integers(len(references), size=SENTENCES), random.integers(2, size=SENTENCES)
        found = paired_bootstrap(
            {"a": counts[coin, drawn], "b": counts[1 - coin, drawn]}, Settings(), seed=trial
        )
        for metric in MAIN:
            low, high = found[metric]["a"].interval()
            significant[metric] += found[metric]["a"].p_against(found[metric]["b"]) < SIGNIFICANCE
            covered[metric] += low <= true[metric] <= high
    for metric in MAIN:
        yield _near(f"{metric} tests significant", significant[metric], SIGNIFICANCE)
        yield _near(f"{metric} intervals covering", covered[metric], 0.95)
