"""Scores, intervals and paired tests from stored counts: a matrix per system, a row per sentence."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from evaluation.stats.counting import COLUMNS, metrics_for
from evaluation.stats.measures import MAIN, RESAMPLES
from evaluation.stats.metrics import Bleu, Settings
from evaluation.stats.resampling import SEED, Matrix, percentile_interval, resampled_sums
from evaluation.stats.results import BleuParts, Comparison, Interval
from evaluation.stats.significance import holm


@dataclass(frozen=True)
class Resampled:
    """A system's score on one metric, and its score on each resample of the sentences."""

    score: float
    samples: Matrix

    def interval(self) -> Interval:
        return percentile_interval(self.samples)

    def p_against(self, other: "Resampled") -> float:
        """Two-sided: how often a resampled difference lies from the real one by its own size or more."""
        difference = self.score - other.score
        distances = np.abs(self.samples - other.samples - difference)
        # Ties count, so identical systems have p = 1.
        return (int(np.count_nonzero(distances >= abs(difference) - 1e-9)) + 1) / (len(distances) + 1)


def corpus_scores(counts: Matrix, settings: Settings) -> dict[str, float]:
    """Without the metrics that some sentence has no counts for."""
    totals = counts.sum(axis=0, keepdims=True)
    scores = {name: metric.scores(totals[:, COLUMNS[name]]) for name, metric in metrics_for(settings).items()}
    scores |= {f"bleu{order}": Bleu.up_to(order, totals[:, COLUMNS["bleu"]]) for order in (1, 2, 3)}
    return {name: float(score[0]) for name, score in scores.items() if not np.isnan(score[0])}


def bleu_parts(counts: Matrix) -> BleuParts:
    totals = counts[:, COLUMNS["bleu"]].sum(axis=0, keepdims=True)
    length, reference_length, *ngrams = map(int, totals[0])
    precisions = [
        100 * hits / every if every else None for hits, every in zip(ngrams, ngrams[4:], strict=False)
    ]
    return BleuParts(precisions, float(Bleu.brevity_penalty(totals)[0]), length, reference_length)


def short_share(counts: Matrix) -> float:
    """The share of the outputs, empty ones aside, that have no 4-gram."""
    lengths = counts[:, COLUMNS["bleu"].start]
    return float(np.mean(lengths[lengths > 0] < 4)) if lengths.any() else 0.0


def sentence_scores(counts: Matrix, settings: Settings) -> dict[str, Matrix]:
    metrics = metrics_for(settings)
    return {name: metrics[name].sentence_scores(counts[:, COLUMNS[name]]) for name in MAIN}


def paired_bootstrap(
    systems: Mapping[str, Matrix],
    settings: Settings,
    documents: Sequence[str] | None = None,
    resamples: int = RESAMPLES,
    seed: int = SEED,
) -> dict[str, dict[str, Resampled]]:
    """By metric and system. Every system is scored on the same resamples."""
    result: dict[str, dict[str, Resampled]] = {name: {} for name in metrics_for(settings)}
    samples = resampled_sums(list(systems.values()), documents, resamples, seed)
    for (system, counts), resampled in zip(systems.items(), samples, strict=True):
        sums = np.vstack([counts.sum(axis=0), resampled])
        for name, metric in metrics_for(settings).items():
            scores = metric.scores(sums[:, COLUMNS[name]])
            if not np.isnan(scores[0]):
                result[name][system] = Resampled(float(scores[0]), scores[1:])
    return result


def bootstrap_means(scores: Mapping[str, Matrix], documents: Sequence[str] | None) -> dict[str, Resampled]:
    """The same for a metric that is the mean of its sentence scores."""
    matrix = np.column_stack([*scores.values(), np.ones(len(next(iter(scores.values()))))])
    (sums,) = resampled_sums([matrix], documents)
    return {
        system: Resampled(float(own.mean()), sums[:, column] / sums[:, -1])
        for column, (system, own) in enumerate(scores.items())
    }


def compare_resampled(metric: str, systems: Mapping[str, Resampled], testable: bool) -> list[Comparison]:
    """Each pair once. The test is paired already, so both its p-values are the same."""
    pairs = list(combinations(systems, 2))
    p = {(a, b): systems[a].p_against(systems[b]) for a, b in pairs if testable}
    corrected = holm(p)
    return [
        Comparison(
            a,
            b,
            metric,
            systems[a].score - systems[b].score,
            p.get((a, b)),
            "paired bootstrap",
            p.get((a, b)),
            corrected.get((a, b)),
            corrected.get((a, b)),
        )
        for a, b in pairs
    ]


def held_out(references: Sequence[tuple[str, ...]]) -> list[list[tuple[str, tuple[str, ...]]]]:
    """The folds of the human reference score: in each, every sentence's held-out reference and its others.

    Every sentence has two or more. One that has fewer than the rest starts again from its first reference.
    """
    return [
        [(own[fold % len(own)], own[: fold % len(own)] + own[fold % len(own) + 1 :]) for own in references]
        for fold in range(max(map(len, references), default=0))
    ]


def mean_over_folds(folds: Sequence[Matrix], settings: Settings) -> dict[str, float]:
    scores = [corpus_scores(counts, settings) for counts in folds]
    known = [name for name in MAIN if all(name in fold for fold in scores)]
    return {name: float(np.mean([fold[name] for fold in scores])) for name in known}
