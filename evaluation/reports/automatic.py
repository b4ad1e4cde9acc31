"""The automatic half of a report. It depends on no judgment, so it is stored apart."""

import re
from collections import Counter
from itertools import combinations
from typing import Any

import numpy as np

from evaluation.reports.counts import stored_counts
from evaluation.reports.scope import Line, ReportScope
from evaluation.stats import automatic as stats
from evaluation.stats.counting import Matrix, Segment, metrics_for
from evaluation.stats.metrics import Settings
from translation import service
from translation.common.progress import Progress
from translation.models import Output, Run

_COMMON_ENGLISH = frozenset(["the", "of", "and", "to", "is", "was", "you", "he", "she", "it", "not", "my"])


def automatic_half(subject: ReportScope, progress: Progress | None = None) -> dict[str, Any]:
    """The subject must be `scorable`."""
    scored = ScoredSentences(subject, progress)
    runs, english = scored.runs, scored.is_english()
    intervals, comparisons = scored.tests()
    systems = {
        name: scored.describe(run, english) | {"intervals": intervals.get(name)} for name, run in runs.items()
    }
    return {
        "systems": systems,
        "floors": {name: scored.scores(run) for name, run in subject.floors.items()},
        "comparisons": comparisons,
        "ceiling": scored.ceiling(subject.floors | runs),
        "revisions": {name: scored.history(own) for name, own in subject.histories.items()},
        "signatures": scored.signatures(),
        "scored": {
            "sentences": len(scored.lines),
            "splits": dict(sorted(Counter(line.split for line in scored.lines).items())),
            "without_references": len(subject.lines) - len(scored.lines),
            "references": sorted({len(line.references) for line in scored.lines}),
            "english": english,
            "resamples": stats.RESAMPLES,
            "seed": stats.SEED,
        },
        "sentence_keys": [line.key for line in scored.lines],
        "sentence_scores": {
            name: stats.sentence_scores(scored.counts(run), scored.settings) for name, run in runs.items()
        },
    }


class ScoredSentences:
    """The sentences that have references, with every needed run's outputs and counts."""

    def __init__(self, subject: ReportScope, progress: Progress | None = None) -> None:
        assert subject.corpus
        self.corpus = subject.corpus
        self.settings = Settings(self.corpus.tokenizer, self.corpus.lowercase)
        self.runs = {name: run for name, run in subject.runs.items() if run}
        self.lines = [line for line in subject.lines if line.references]
        self.several = [line for line in self.lines if len(line.references) > 1]
        self.folds = stats.held_out([line.references for line in self.several])
        shown = {run.pk for run in (*self.runs.values(), *subject.floors.values())}
        earlier = {run.pk for runs in subject.histories.values() for run in runs}
        self.outputs: dict[int, dict[str, str]] = {run: {} for run in shown | earlier}
        outputs = Output.objects.filter(run__in=self.outputs)
        for run, key, text in outputs.values_list("run", "sentence__key", "text").iterator():
            self.outputs[run][key] = text
        wanted = {run: self._segments(run, self.lines) for run in self.outputs}
        for run in shown:
            wanted[run] += [segment for fold in (*self.folds, *self._reduced(run)) for segment in fold]
        self._counts = stored_counts(wanted, self.settings, progress)

    def _segments(self, run: int, lines: list[Line]) -> list[Segment]:
        return [(self.outputs[run].get(line.key, ""), line.references) for line in lines]

    def _reduced(self, run: int) -> list[list[Segment]]:
        """A run's outputs against the references that each fold of the ceiling leaves."""
        texts = [text for text, _ in self._segments(run, self.several)]
        return [
            [(text, others) for text, (_, others) in zip(texts, fold, strict=True)] for fold in self.folds
        ]

    def _matrix(self, segments: list[Segment]) -> Matrix:
        return np.array([self._counts[segment] for segment in segments])

    def counts(self, run: Run) -> Matrix:
        return self._matrix(self._segments(run.pk, self.lines))

    def scores(self, run: Run) -> dict[str, float]:
        return stats.corpus_scores(self.counts(run), self.settings)

    def tests(self) -> tuple[dict[str, dict[str, list[float]]], list[dict[str, Any]]]:
        """Each system's intervals, and each pair's comparisons."""
        counts = {name: self.counts(run) for name, run in self.runs.items()}
        found = stats.paired_bootstrap(counts, self.settings)
        enough = len(self.lines) > 1
        intervals = {
            name: {metric: one.interval() for metric, one in own.items()} for name, own in found.items()
        }
        comparisons = [
            {
                "a": a,
                "b": b,
                "measure": metric,
                "difference": own.score - found[b][metric].score,
                "p": own.p_against(found[b][metric]) if enough else None,
                "test": "paired bootstrap",
            }
            for a, b in combinations(found, 2)
            for metric, own in found[a].items()
        ]
        return intervals if enough else {}, comparisons

    def describe(self, run: Run, english: bool) -> dict[str, Any]:
        counts, outputs = self.counts(run), self.outputs[run.pk]
        texts = [outputs[line.key] for line in self.lines if line.key in outputs]
        perplexity = service.perplexity(texts) if english else None
        trained_on = set() if run.uploaded else run.trained_on()
        return {
            "metrics": self.scores(run) | {"perplexity": perplexity},
            "bleu_parts": stats.bleu_parts(counts),
            "outputs": {
                "missing": len(self.lines) - len(texts),
                "empty": sum(not text.strip() for text in texts),
                "short_share": stats.short_share(counts),
                "trained_on": sum(line.key in trained_on for line in self.lines),
            },
        }

    def is_english(self) -> bool:
        """English is a corpus's language until someone changes it, so the references must bear it out."""
        words = [word for line in self.lines for word in re.findall(r"\w+", line.references[0].lower())]
        plausible = len(words) < 100 or sum(word in _COMMON_ENGLISH for word in words) > 0.03 * len(words)
        return self.corpus.target_language.lower().split("-")[0] in ("en", "eng") and plausible

    def ceiling(self, runs: dict[str, Run]) -> dict[str, Any] | None:
        def mean(folds: list[list[Segment]]) -> dict[str, float]:
            return stats.mean_over_folds([self._matrix(fold) for fold in folds], self.settings)

        if not self.folds:
            return None
        systems = {name: mean(self._reduced(run.pk)) for name, run in runs.items()}
        return {"sentences": len(self.several), "human": mean(self.folds), "systems": systems}

    def history(self, runs: list[Run]) -> list[dict[str, Any]]:
        """Scores per lexicon revision, on the sentences that all of these runs translated."""
        lines = [line for line in self.lines if all(line.key in self.outputs[run.pk] for run in runs)]
        return [
            {
                "revision": run.lexicon_revision,
                "sentences": len(lines),
                "metrics": stats.corpus_scores(self._matrix(self._segments(run.pk, lines)), self.settings),
            }
            for run in runs
            if lines
        ]

    def signatures(self) -> dict[str, str]:
        sizes = {len(line.references) for line in self.lines}
        references = sizes.pop() if len(sizes) == 1 else None
        return {name: metric.signature(references) for name, metric in metrics_for(self.settings).items()}
