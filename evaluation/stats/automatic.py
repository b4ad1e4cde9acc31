"""Scores, intervals and paired tests from stored counts: a matrix per system, a row per sentence."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from evaluation.stats.counting import COLUMNS, Matrix, metrics_for
from evaluation.stats.measures import MAIN
from evaluation.stats.metrics import Bleu, Settings
from evaluation.stats.results import BleuParts, Interval

RESAMPLES = 1000
SEED = 12345
_CELLS_AT_ONCE = 2_000_000


@dataclass(frozen=True)
class Resampled:
    """A system's score on one metric, and its score on each resample of the sentences."""

    score: float
    samples: Matrix

    def interval(self) -> Interval:
        low, high = np.percentile(self.samples, [2.5, 97.5])
        return float(low), float(high)

    def p_against(self, other: "Resampled") -> float:
        """Two-sided: how often a resampled difference lies from the real one by its own size or more."""
        difference = self.score - other.score
        distances = np.abs(self.samples - other.samples - difference)
        # Ties count, so identical systems have p = 1.
        return float((np.sum(distances >= abs(difference) - 1e-9) + 1) / (len(distances) + 1))


def corpus_scores(counts: Matrix, settings: Settings) -> dict[str, float]:
    totals = counts.sum(axis=0)
    scores = {
        name: metric.score(totals[COLUMNS[name]].tolist()) for name, metric in metrics_for(settings).items()
    }
    bleu = totals[COLUMNS["bleu"]].tolist()
    return scores | {f"bleu{order}": float(Bleu.up_to(order, bleu).score) for order in (1, 2, 3)}


def bleu_parts(counts: Matrix) -> BleuParts:
    bleu = Bleu.up_to(4, counts.sum(axis=0)[COLUMNS["bleu"]].tolist())
    pairs = zip(bleu.counts, bleu.totals, strict=True)
    precisions = [100 * matches / total if total else None for matches, total in pairs]
    return BleuParts(precisions, bleu.bp, bleu.sys_len, bleu.ref_len)


def short_share(counts: Matrix) -> float:
    """The share of the outputs, empty ones aside, that have no 4-gram."""
    lengths = counts[:, COLUMNS["bleu"].start]
    return float(np.mean(lengths[lengths > 0] < 4)) if lengths.any() else 0.0


def sentence_scores(counts: Matrix, settings: Settings) -> dict[str, list[float]]:
    metrics = metrics_for(settings)
    return {
        name: [metrics[name].sentence_score(row) for row in counts[:, COLUMNS[name]].tolist()]
        for name in MAIN
    }


def paired_bootstrap(
    systems: Mapping[str, Matrix], settings: Settings, resamples: int = RESAMPLES, seed: int = SEED
) -> dict[str, dict[str, Resampled]]:
    """By system and metric. Every system is scored on the same resamples."""
    size = len(next(iter(systems.values())))
    totals: dict[str, list[Matrix]] = {system: [] for system in systems}
    for weights in _draws(size, resamples, seed):
        for system, counts in systems.items():
            totals[system].append(weights @ counts)
    result: dict[str, dict[str, Resampled]] = {}
    for system, counts in systems.items():
        sums = np.vstack([counts.sum(axis=0), *totals[system]])
        result[system] = {}
        for name, metric in metrics_for(settings).items():
            score, *samples = map(metric.score, sums[:, COLUMNS[name]].tolist())
            result[system][name] = Resampled(score, np.array(samples))
    return result


def _draws(size: int, resamples: int, seed: int) -> Iterator[Matrix]:
    """How often each resample (a row) draws each sentence, a few rows at a time to bound the memory."""
    random = np.random.default_rng(seed)
    step = max(1, _CELLS_AT_ONCE // size)
    for start in range(0, resamples, step):
        drawn = random.integers(size, size=(min(step, resamples - start), size))
        yield np.array([np.bincount(row, minlength=size) for row in drawn], dtype=float)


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
    return {name: float(np.mean([fold[name] for fold in scores])) for name in MAIN}
