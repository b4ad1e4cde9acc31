"""The figures of the automatic scores."""

from collections.abc import Iterator
from itertools import combinations

from evaluation.reports.render.figures.base import STARS_READING, SYSTEM, Chart, Column, Figure, Kind
from evaluation.reports.text import wording
from evaluation.reports.types import Automatic, HumanReference, Report, SystemMetrics
from evaluation.stats.measures import LABELS, MAIN
from evaluation.stats.results import Interval


def scores(report: Report) -> Iterator[Figure]:
    if not (automatic := report.automatic):
        return
    systems = automatic.by_metric()
    baselines = [
        [_label(automatic, name), *((own[metric], None) for metric in MAIN)]
        for name, own in automatic.baselines.items()
        if name not in systems
    ]
    yield Figure(
        "automatic",
        "Scores against the references",
        f"Over {wording.scored_sentences(automatic.scored)}, with 95% intervals. Higher is better for "
        "BLEU and chrF, lower for TER and WER.",
        [SYSTEM, *(Column(LABELS[metric], Kind.ESTIMATE) for metric in MAIN)],
        [
            [_label(automatic, name), *(_estimate(own, metric) for metric in MAIN)]
            for name, own in systems.items()
        ]
        + baselines,
        for_paper=True,
    )
    if automatic.human_reference:
        yield _human_reference(automatic, automatic.human_reference)
    yield _paired_tests(automatic)
    yield _details(automatic)
    for metric in ("chrf", "bleu"):
        yield Figure(
            f"bars-{metric}",
            LABELS[metric],
            "Longer is better. The line is the 95% interval; the paired test can tell overlapping "
            "systems apart.",
            [SYSTEM, Column(LABELS[metric], Kind.ESTIMATE)],
            [
                [_label(automatic, name), _estimate(own, metric)]
                for name, own in automatic.by_metric(metric).items()
            ],
            Chart.BARS,
            axes=(LABELS[metric], ""),
        )
    yield _revisions(automatic)


def _label(automatic: Automatic, name: str) -> str:
    return f"{name} (baseline)" if name in automatic.baselines else name


def _estimate(system: SystemMetrics, metric: str) -> tuple[float, Interval | None]:
    return system.metrics[metric], (system.intervals or {}).get(metric)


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
        [[name, *(own[metric] for metric in MAIN)] for name, own in rows],
    )


def _paired_tests(automatic: Automatic) -> Figure:
    tests = [automatic.tests(metric) for metric in MAIN]
    return Figure(
        "paired-tests",
        "Paired tests",
        f"The first system's score minus the second's. Stars mark a significant difference: {STARS_READING}.",
        [SYSTEM, Column("Against", Kind.NAME), *(Column(LABELS[metric], Kind.TESTED) for metric in MAIN)],
        [
            [*pair, *((own[pair].difference, own[pair].p) for own in tests)]
            for pair in combinations(automatic.by_metric(), 2)
        ],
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
