"""Compare reports with each `expected.json`."""

import random
from collections.abc import Iterable, Iterator
from typing import Any

from benchmarks.reports.judged import SCALES, Judged, Result

Pairs = Iterable[tuple[float, float]]

# One of its judgments was not released, so the published figures rest on one more.
UNRELEASED = ("wmt21-is-en", "Online-A")
# Whether two equal means of z tie in a rank correlation hangs on their last binary digit.
CORRELATION_TOLERANCE = 1e-5
COEFFICIENTS = {"pearson": "pearson", "spearman": "spearman", "kendall": "kendall_b", "n": "n"}


def close(name: str, pairs: Pairs, tolerance: float = 1e-6) -> Result:
    gaps = [abs(ours - theirs) for ours, theirs in pairs]
    return Result(name, f"{len(gaps)} figures, furthest off by {max(gaps):.1e}", max(gaps) <= tolerance)


def campaigns(judged: Judged) -> Iterator[Result]:
    for data in SCALES:
        report, expected = judged.report(judged.load(data)), judged.expected(data)
        if "systems" in expected["published"]:
            yield from _published(data, report, expected["published"])
            yield close(f"{data} recomputed p-values", _p_values(report, expected["recomputed"]), 1e-4)
        recomputed = expected["recomputed"]
        yield close(f"{data} recomputed means, z and intervals", _means(report, recomputed))
        yield close(f"{data} recomputed BLEU and chrF", _metrics(report, recomputed, "all", "bleu", "chrf"))
        yield _alpha(data, report, recomputed["krippendorff_alpha"])
        yield from _on_expected_inputs(judged, data, recomputed)


def _on_expected_inputs(judged: Judged, data: str, recomputed: Any) -> Iterator[Result]:
    """deepnlg's expected correlations leave out `original`, a reference; its TER and WER use one."""
    all_references = first_reference = judged.report(data)
    if data == "deepnlg":
        outputs = judged.write(
            "outputs", [row for row in judged.rows(data, "outputs") if row["system"] != "original"]
        )
        first = [
            {key: row[key] for key in ("id", "source", "reference")} for row in judged.rows(data, "segments")
        ]
        all_references = judged.report(judged.load(data, "systems only", outputs=outputs))
        first_reference = judged.report(
            judged.load(data, "first reference", outputs=outputs, segments=judged.write("first", first))
        )
    yield close(f"{data} recomputed TER and WER", _metrics(first_reference, recomputed, "A", "ter", "wer"))
    pairs = [
        *_correlations(all_references, recomputed, "all"),
        *_correlations(first_reference, recomputed, "A"),
    ]
    yield close(f"{data} recomputed correlations", pairs, CORRELATION_TOLERANCE)


def _published(data: str, report: Any, published: Any) -> Iterator[Result]:
    both = {
        name: (report["systems"][name]["human"]["adequacy"], own)
        for name, own in published["systems"].items()
    }
    whole = [pair for name, pair in both.items() if (data, name) != UNRELEASED]
    yield close(f"{data} published raw means", ((ours["mean"], theirs["raw"]) for ours, theirs in whole))
    yield close(f"{data} published z", ((ours["z"], theirs["z"]) for ours, theirs in whole))
    if data == UNRELEASED[0]:
        ours, theirs = both[UNRELEASED[1]]
        found = (
            f"mean {ours['mean']:.3f} against {theirs['raw']:.3f}, z {ours['z']:.6f} against "
            f"{theirs['z']:.6f}"
        )
        yield Result(f"{data} {UNRELEASED[1]}, one judgment short", found, round(ours["mean"], 3) == 75.423)
    same = sum(all(ours[key] == theirs[key] for key in ("wins", "cluster")) for ours, theirs in both.values())
    yield Result(f"{data} published wins and clusters", f"{same} of {len(both)} systems", same == len(both))
    yield close(f"{data} published BLEU and chrF", _metrics(report, published, "all", "bleu", "chrf"))
    yield close(f"{data} published p-values", _p_values(report, published), 1e-4)


def _p_values(report: Any, expected: Any) -> Pairs:
    ours = {(one["a"], one["b"]): one["p"] for one in report["comparisons"] if one["measure"] == "adequacy"}
    return [
        (ours[a, b], p) for a, row in expected["p_row_beats_column"].items() for b, p in row.items() if a != b
    ]


def _metrics(report: Any, expected: Any, references: str, *metrics: str) -> Pairs:
    return [
        (report["systems"][name]["metrics"][metric], own[f"{metric}-{references}"])
        for name, own in expected["metrics"].items()
        for metric in metrics
    ]


def _means(report: Any, recomputed: Any) -> Pairs:
    for criterion, systems in recomputed["segment_first_means"].items():
        for name, theirs in systems.items():
            ours = report["systems"][name]["human"][criterion]
            yield from [
                (ours["mean"], theirs["raw"]),
                (ours["z"], theirs["z"]),
                (ours["sentences"], theirs["n"]),
            ]
            yield ours["ci95"][1] - ours["mean"], theirs["raw_t_ci95"]
            yield ours["z_ci95"][1] - ours["z"], theirs["z_t_ci95"]


def _alpha(data: str, report: Any, expected: Any) -> Result:
    if not any(expected.values()):
        absent = all(own["alpha_interval"] is None for own in report["agreement"].values())
        return Result(f"{data} alpha", "null, as no item has two raters" if absent else "not null", absent)
    pairs = [
        (report["agreement"][criterion][key if key == "units" else f"alpha_{key}"], theirs[key])
        for criterion, theirs in expected.items()
        for key in ("units", "nominal", "ordinal", "interval")
        if key in theirs
    ]
    return close(f"{data} recomputed alpha", pairs)


def _correlations(report: Any, recomputed: Any, references: str) -> Pairs:
    for criterion, levels in recomputed["correlation_with_mean_z"].items():
        ours = report["correlations"][criterion]
        found = [
            (ours["sentence"][metric], own)
            for metric, own in levels["segment"].items()
            if references == "all"
        ]
        for name, own in levels["system"].items():
            metric, _, used = name.partition("-")
            if used == references:
                found.append((ours["system"][metric], own))
        yield from ((one[key], theirs[label]) for one, theirs in found for key, label in COEFFICIENTS.items())


def agreement_tables(judged: Judged) -> Iterator[Result]:
    for table, expected in judged.expected("agreement").items():
        highest = max(int(row["score"]) for row in judged.rows("agreement", table))
        path = judged.folder / "agreement" / f"{table}.tsv"
        judged.site.command("import_judgments", table, path, "--scale", f"1-{highest}")
        overall = judged.report(table)["agreement"]["adequacy"]
        ours, theirs = overall | next(iter(overall["pairs"]), {}), expected["recomputed"]
        pairs = [
            (ours[key], theirs.get(f"{key}_full_scale_1to6", theirs[key])) for key in theirs if key in ours
        ]
        yield close(table, pairs, 1e-9)


def shuffled_rows(judged: Judged) -> Iterator[Result]:
    for data in SCALES:
        files = {}
        for kind in ("segments", "outputs", "judgments"):
            rows = judged.rows(data, kind)
            random.Random(1).shuffle(rows)
            files[kind] = judged.write(kind, rows)
        plain, shuffled = (
            judged.report(judged.load(data)),
            judged.report(judged.load(data, f"{data}-shuffled", **files)),
        )
        changed = [key for key in plain if plain[key] != shuffled[key]]
        yield Result(f"{data} with shuffled rows", f"changes {', '.join(changed) or 'nothing'}", not changed)
