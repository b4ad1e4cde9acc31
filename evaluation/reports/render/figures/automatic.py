"""The figures of the automatic scores, built in and imported."""

from collections.abc import Iterator
from itertools import combinations

from evaluation.reports.render.figures.base import AGAINST, STARS_READING, SYSTEM, Chart, Column, Figure, Kind
from evaluation.reports.text import wording
from evaluation.reports.types import Automatic, HumanReference, MetricResults, Report
from evaluation.stats.measures import LABELS, MAIN, RESAMPLES


def figures(report: Report) -> Iterator[Figure]:
    automatic = report.automatic
    if automatic:
        yield _built_in(report, automatic)
    if report.outside:
        yield _outside(report.outside)
    if automatic and automatic.human_reference:
        yield _human_reference(automatic, automatic.human_reference)
    plotted = [report.metrics[name] for name in ("chrf", "bleu") if automatic] + report.outside
    if plotted:
        yield from _paired_tests(report, list(dict.fromkeys(name for one in plotted for name in one.order)))
    if automatic:
        yield _details(automatic)
    for number, metric in enumerate(plotted):
        yield Figure(
            f"bars-{metric.name if metric.name in LABELS else number}",
            metric.label,
            f"{'Lower' if metric.lower_is_better else 'Higher'} is better. The line is the 95% interval; the "
            "paired test can tell overlapping systems apart.",
            [SYSTEM, Column(metric.label, Kind.ESTIMATE, metric.digits)],
            [[_label(automatic, name), metric.estimate(name)] for name in metric.order],
            Chart.BARS,
            axes=(metric.label, ""),
        )
    if automatic:
        yield _revisions(automatic)


def _label(automatic: Automatic | None, name: str) -> str:
    return f"{name} (baseline)" if automatic and name in automatic.baselines else name


def _built_in(report: Report, automatic: Automatic) -> Figure:
    baselines = [
        [_label(automatic, name), *((own[metric], None) if metric in own else None for metric in MAIN)]
        for name, own in automatic.baselines.items()
        if name not in automatic.systems
    ]
    return Figure(
        "automatic",
        "Scores against the references",
        f"Over {wording.scored_sentences(automatic.scored)}, with 95% intervals. "
        + wording.directions(["TER", "WER"]),
        [SYSTEM, *(Column(LABELS[metric], Kind.ESTIMATE) for metric in MAIN)],
        [
            [_label(automatic, name), *(report.metrics[metric].estimate(name) for metric in MAIN)]
            for name in automatic.by_metric()
        ]
        + baselines,
        for_paper=True,
    )


def _outside(metrics: list[MetricResults]) -> Figure:
    systems = dict.fromkeys(name for metric in metrics for name in metric.order)
    return Figure(
        "outside",
        "Imported metrics",
        "The mean of the sentence scores, with its 95% interval. "
        + wording.directions([metric.label for metric in metrics if metric.lower_is_better]),
        [SYSTEM, *(Column(metric.label, Kind.ESTIMATE, metric.digits) for metric in metrics)],
        [[name, *(metric.estimate(name) for metric in metrics)] for name in systems],
        for_paper=True,
    )


def _human_reference(automatic: Automatic, found: HumanReference) -> Figure:
    systems = sorted(found.systems.items(), key=lambda pair: -pair[1]["chrf"])
    rows = [("References", found.human), *((_label(automatic, name), own) for name, own in systems)]
    return Figure(
        "human-reference",
        "Human reference score",
        "Each reference is scored against the others, and the systems against the same reduced sets, on "
        f"the {wording.count(found.sentences, 'sentence')} with two or more. Compare within this "
        "table only.",
        [SYSTEM, *(Column(LABELS[metric]) for metric in MAIN)],
        [[name, *map(own.get, MAIN)] for name, own in rows],
    )


def _paired_tests(report: Report, order: list[str]) -> Iterator[Figure]:
    metrics = report.metrics.values()
    found = [(pair, [metric.tests.get(pair) for metric in metrics]) for pair in combinations(order, 2)]
    yield Figure(
        "paired-tests",
        "Paired tests",
        f"The first system's score minus the second's. Stars mark a significant difference: {STARS_READING}.",
        [SYSTEM, AGAINST, *(Column(metric.label, Kind.TESTED, metric.digits) for metric in metrics)],
        [[*pair, *(one and (one.difference, one.p) for one in tests)] for pair, tests in found],
    )
    if len(found) > 1:
        least = wording.number(min(1, len(found) / (1 + RESAMPLES)), 3)
        yield Figure(
            "paired-tests-holm",
            "Paired tests, corrected",
            "Their two-sided p-values after Holm's correction, which allows for testing every pair. With "
            f"{RESAMPLES:,} resamples and this many pairs, none can be under {least}.",
            [SYSTEM, AGAINST, *(Column(metric.label, Kind.P) for metric in metrics)],
            [[*pair, *(one and one.p_holm for one in tests)] for pair, tests in found],
        )


def _details(automatic: Automatic) -> Figure:
    others = ["wer2", "perplexity"] if automatic.scored.english else ["wer2"]
    orders = ("bleu1", "bleu2", "bleu3")
    return Figure(
        "automatic-details",
        "BLEU's parts, and other measures",
        "BLEU-n stops at n-grams, P1 to P4 are the n-gram precisions, and a brevity penalty under 1 means "
        "short outputs. Pair WER is WER over word pairs."
        + (" Lower perplexity is likelier English." if "perplexity" in others else ""),
        [
            SYSTEM,
            *(Column(LABELS[metric]) for metric in orders),
            *(Column(f"P{order}") for order in (1, 2, 3, 4)),
            Column("Brevity penalty", digits=3),
            *(Column(LABELS[metric]) for metric in others),
        ],
        [
            [
                name,
                *(own.metrics[metric] for metric in orders),
                *own.bleu_parts.precisions,
                own.bleu_parts.brevity_penalty,
                *(own.metrics.get(metric) for metric in others),
            ]
            for name, own in automatic.by_metric().items()
        ],
    )


def _revisions(automatic: Automatic) -> Figure:
    chrf = {
        name: {run.revision: run.metrics["chrf"] for run in runs}
        for name, runs in automatic.revisions.items()
        if runs
    }
    revisions = sorted({revision for own in chrf.values() for revision in own})
    return Figure(
        "revisions",
        "chrF across lexicon revisions",
        "Each point is a run. A rising line means that the edits between two runs helped.",
        [SYSTEM, *(Column(str(revision)) for revision in revisions)],
        [[name, *map(own.get, revisions)] for name, own in chrf.items()],
        Chart.LINES,
        axes=("Lexicon revision", "chrF"),
    )
