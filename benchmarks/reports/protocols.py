"""Import authors' raw files of error spans, rankings and metric scores, and compare the reports."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from benchmarks.reports.judged import Judged, Result
from benchmarks.reports.published import close


def _imported(judged: Judged, name: str, path: Path, *options: str) -> Any:
    judged.site.command("import_judgments", name, path, *options)
    return judged.report(name)


def _human(report: Any, measure: str) -> dict[str, Any]:
    return {name: own["human"][measure] for name, own in report["systems"].items()}


def _same(name: str, ours: dict[str, Any], theirs: dict[str, Any], keys: dict[str, str]) -> Result:
    """`keys` gives the expected file's name for each of ours."""
    return close(
        name, ((ours[one][key], theirs[one][label]) for one in theirs for key, label in keys.items())
    )


def spans(judged: Judged) -> Iterator[Result]:
    data = "mqm-ted-ende"
    ours = _human(_imported(judged, data, judged.folder / data / "mqm_ted_ende.tsv"), "mqm")
    theirs = judged.expected(data)["recomputed"]["systems"]
    yield _same(
        f"{data} penalties and ranks", ours, theirs, {"mean": "mqm", "rank": "rank", "sentences": "segments"}
    )
    parts = [
        (ours[name]["categories"][category], penalty)
        for name, own in theirs.items()
        for category, penalty in own["by_top_category"].items()
    ]
    parts += [
        (ours[name]["errors"][kind], own[kind]) for name, own in theirs.items() for kind in ("major", "minor")
    ]
    yield close(f"{data} categories and counts of errors", parts)

    data = "mqm-sxs2023-ende"
    path = next((judged.folder / data).glob("*.tar.gz"))
    ours, theirs = (
        _human(_imported(judged, data, path), "mqm"),
        judged.expected(data)["recomputed"]["systems"],
    )
    yield _same(f"{data} penalties", ours, theirs, {"mean": "mqm", "sentences": "segments"})

    path = judged.folder / "esa-wmt24" / "esa_generalMT2024_wave3.csv"
    for pair, theirs in judged.expected("esa-wmt24")["recomputed"].items():
        ours = _human(_imported(judged, pair, path, "--language-pair", pair), "adequacy")
        yield _same(f"esa-wmt24 {pair} means", ours, theirs, {"mean": "mean", "sentences": "sentences"})


def rankings(judged: Judged) -> Iterator[Result]:
    reports = {}
    for data, file in (
        ("rank-gec2015", "judgments.xml"),
        ("rank-wmt16-deu-eng", "wmt16.deu-eng.csv"),
        ("rank-wmt16-deu-eng", "wmt16.collapsed.deu-eng.csv"),
    ):
        reports[data] = _imported(judged, file, judged.folder / data / file)
        ours, theirs = _human(reports[data], "ranking"), judged.expected(data)["recomputed"]["systems"]
        keys = {key: key for key in ("expected_wins", "bradley_terry", "wins", "losses", "ties")}
        if "collapsed" in file:  # it has no row for the one ranking in which every system had the same output
            del keys["ties"], keys["bradley_terry"]
        yield _same(f"{file} {', '.join(keys)}", ours, theirs, keys)
        ends = (
            zip(ours[one]["rank_range"], theirs[one]["rank_range_one_bootstrap"], strict=True)
            for one in theirs
        )
        yield close(f"{file} rank ranges", (pair for own in ends for pair in own), 1)

    expected, found = judged.expected("rank-gec2015"), reports["rank-gec2015"]["agreement"]["ranking"]
    kappas = {f"{pair['a']} {pair['b']}": pair["kappa"] for pair in found["pairs"]}
    theirs = expected["recomputed"]["kappa"]
    pairs = [
        (found["mean_between"]["kappa"], theirs["inter"]),
        (found["mean_within"]["kappa"], theirs["intra"]),
    ]
    yield close(
        "rank-gec2015 kappa", [*pairs, *((kappas[key], own) for key, own in theirs["by_judges"].items())]
    )
    ours, published = _human(reports["rank-gec2015"], "ranking"), expected["published"]["systems"]
    starts = sorted({own["cluster"][0] for own in ours.values()})
    same = sum(
        starts.index(ours[name]["cluster"][0]) + 1 == own["cluster"] for name, own in published.items()
    )
    yield Result(
        "rank-gec2015 published clusters", f"{same} of {len(published)} systems", same == len(published)
    )

    found = reports["rank-wmt16-deu-eng"]["agreement"]["ranking"]["overall"]
    theirs = judged.expected("rank-wmt16-deu-eng")["recomputed"]["kappa_if_A_B_and_B_A_are_one_pair"]
    yield close(
        "rank-wmt16 kappa", [(found["kappa"], theirs["kappa"]), (found["comparisons"], theirs["comparable"])]
    )


def meta_evaluation(judged: Judged) -> Iterator[Result]:
    """The files have a line per system and sentence, and no texts. MQM's scores are negated penalties."""
    data = "meta-evaluation"
    expected = judged.expected(data)["recomputed"]["wmt23_ende"]

    def scores(file: str) -> list[dict[str, str]]:
        lines = [
            line.split()
            for line in (judged.folder / data / f"{file}.seg.score").read_text("utf-8").splitlines()
        ]
        return [
            {"id": str(key), "system": system, "score": score}
            for system in expected["systems"]
            for key, score in enumerate(score for name, score in lines if name == system)
            if score != "None"
        ]

    keys = dict.fromkeys(row["id"] for row in scores("BLEU-refA"))
    judged.site.command(
        "import_corpus", data, judged.write("meta", [{"id": k, "source": f"line {k}"} for k in keys])
    )
    for metric in expected["metrics"]:
        judged.site.command("import_metric", data, judged.write("metric", scores(metric)), "--name", metric)
    penalties = [
        row | {"rater": "mqm", "score": str(abs(float(row["score"])))} for row in scores("en-de.mqm")
    ]
    options = ("--corpus", data, "--criterion", "mqm", "--scale", "0-200", "--lower-is-better")
    found = _imported(judged, data, judged.write("mqm", penalties), *options)["correlations"]["mqm"]["system"]
    for metric, theirs in expected["metrics"].items():
        accuracy, soft = found[metric]["pairwise_accuracy"], found[metric]["soft_pairwise_accuracy"]
        text = f"{accuracy:.4f} against {theirs['pairwise_accuracy']:.4f}"
        yield Result(f"{metric} pairwise accuracy", text, accuracy == theirs["pairwise_accuracy"])
        yield close(
            f"{metric} soft pairwise accuracy {soft:.4f}", [(soft, theirs["spa_20000_permutations"])], 0.005
        )
