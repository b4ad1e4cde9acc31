"""The built-in automatic scores of a report."""

import re
from collections import Counter

import numpy as np

from evaluation.reports.compute.counts import pack_counts, stored_counts
from evaluation.reports.compute.settings import has_no_spaces, metric_settings, target_language
from evaluation.reports.scope import Line, ReportScope, document_of
from evaluation.reports.types import (
    Automatic,
    HumanReference,
    OutputCounts,
    RevisionScores,
    Scored,
    StoredMetrics,
    SystemMetrics,
)
from evaluation.stats import automatic as stats
from evaluation.stats.counting import Segment, metrics_for
from evaluation.stats.measures import RESAMPLES
from evaluation.stats.resampling import SEED, Matrix
from evaluation.stats.results import Comparison, Interval
from translation import service
from translation.common.progress import Progress
from translation.models import Run

_COMMON_ENGLISH = frozenset(["the", "of", "and", "to", "is", "was", "you", "he", "she", "it", "not", "my"])


def compute_metrics(scope: ReportScope, progress: Progress | None = None) -> StoredMetrics:
    """The scope must be `scorable`."""
    scored = ScoredSentences(scope, progress)
    runs, english = scored.runs, scored.is_english()
    intervals, comparisons = scored.tests()
    automatic = Automatic(
        systems={name: scored.describe(run, english, intervals.get(name)) for name, run in runs.items()},
        baselines={name: scored.scores(run) for name, run in scope.baselines.items()},
        comparisons=comparisons,
        human_reference=scored.human_reference(scope.baselines | runs),
        revisions={name: scored.history(own) for name, own in scope.histories.items()},
        signatures=scored.signatures(),
        scored=Scored(
            sentences=len(scored.lines),
            splits=dict(sorted(Counter(line.split for line in scored.lines).items())),
            without_references=len(scope.lines) - len(scored.lines),
            references=sorted({len(line.references) for line in scored.lines}),
            english=english,
            resamples=RESAMPLES,
            seed=SEED,
            tokenizer=scored.settings.tokenizer,
            language=scored.language,
            unspaced=has_no_spaces(scored.lines),
            documents=None if scored.documents is None else len(set(scored.documents)),
        ),
    )
    return StoredMetrics(automatic, {name: pack_counts(scored.counts(run)) for name, run in runs.items()})


class ScoredSentences:
    """The sentences that have references, with every needed run's outputs and counts."""

    def __init__(self, scope: ReportScope, progress: Progress | None = None) -> None:
        self.settings, self.language = metric_settings(scope), target_language(scope)
        self.runs = {name: run for name, run in scope.runs.items() if run}
        self.lines = [line for line in scope.lines if line.references]
        self.documents = (
            [document_of(one.key, one.document) for one in self.lines] if scope.by_document else None
        )
        self.several = [line for line in self.lines if len(line.references) > 1]
        self.folds = stats.held_out([line.references for line in self.several])
        shown = {run.pk for run in (*self.runs.values(), *scope.baselines.values())}
        earlier = {run.pk for runs in scope.histories.values() for run in runs}
        self.outputs = {run: scope.outputs(run) for run in shown | earlier}
        wanted = {run: self._segments(run, self.lines) for run in self.outputs}
        for run in shown:
            wanted[run] += [segment for fold in (*self.folds, *self._reduced(run)) for segment in fold]
        self._counts = stored_counts(wanted, self.settings, progress)
        self._matrices = {run: self._matrix(self._segments(run, self.lines)) for run in shown}

    def _segments(self, run: int, lines: list[Line]) -> list[Segment]:
        return [(self.outputs[run].get(line.key, ""), line.references) for line in lines]

    def _reduced(self, run: int) -> list[list[Segment]]:
        """A run's outputs against the references that each fold leaves."""
        texts = [text for text, _ in self._segments(run, self.several)]
        return [
            [(text, others) for text, (_, others) in zip(texts, fold, strict=True)] for fold in self.folds
        ]

    def _matrix(self, segments: list[Segment]) -> Matrix:
        return np.array([self._counts[segment] for segment in segments])

    def counts(self, run: Run) -> Matrix:
        return self._matrices[run.pk]

    def scores(self, run: Run) -> dict[str, float]:
        return stats.corpus_scores(self.counts(run), self.settings)

    def tests(self) -> tuple[dict[str, dict[str, Interval]], list[Comparison]]:
        """Each system's intervals, and each pair's comparisons."""
        counts = {name: self.counts(run) for name, run in self.runs.items()}
        found = stats.paired_bootstrap(counts, self.settings, self.documents)
        testable = len(set(self.documents or self.lines)) > 1
        intervals = {
            name: {metric: own[name].interval() for metric, own in found.items() if name in own}
            for name in counts
            if testable
        }
        tests = [
            test for metric, own in found.items() for test in stats.compare_resampled(metric, own, testable)
        ]
        return intervals, sorted(tests, key=lambda test: (test.a, test.b))

    def describe(self, run: Run, english: bool, intervals: dict[str, Interval] | None) -> SystemMetrics:
        counts, outputs = self.counts(run), self.outputs[run.pk]
        texts = [outputs[line.key] for line in self.lines if line.key in outputs]
        metrics = self.scores(run)
        if english and (perplexity := service.perplexity(texts)) is not None:
            metrics["perplexity"] = perplexity
        trained_on = set() if run.uploaded else run.trained_on()
        found = OutputCounts(
            missing=len(self.lines) - len(texts),
            empty=sum(not text.strip() for text in texts),
            short_share=stats.short_share(counts),
            trained_on=sum(line.key in trained_on for line in self.lines),
        )
        return SystemMetrics(metrics, intervals, stats.bleu_parts(counts), found)

    def is_english(self) -> bool:
        """English is a corpus's language until someone changes it, so the references must bear it out."""
        words = [word for line in self.lines for word in re.findall(r"\w+", line.references[0].lower())]
        plausible = len(words) < 100 or sum(word in _COMMON_ENGLISH for word in words) > 0.03 * len(words)
        return self.language == "en" and plausible and not has_no_spaces(self.lines)

    def human_reference(self, runs: dict[str, Run]) -> HumanReference | None:
        def mean(folds: list[list[Segment]]) -> dict[str, float]:
            return stats.mean_over_folds([self._matrix(fold) for fold in folds], self.settings)

        if not self.folds:
            return None
        systems = {name: mean(self._reduced(run.pk)) for name, run in runs.items()}
        return HumanReference(len(self.several), mean(self.folds), systems)

    def history(self, runs: list[Run]) -> list[RevisionScores]:
        """Scores per lexicon revision, on the sentences that all of these runs translated."""
        lines = [line for line in self.lines if all(line.key in self.outputs[run.pk] for run in runs)]
        return [
            RevisionScores(
                run.lexicon_revision or 0,
                len(lines),
                stats.corpus_scores(self._matrix(self._segments(run.pk, lines)), self.settings),
            )
            for run in runs
            if lines
        ]

    def signatures(self) -> dict[str, str]:
        sizes = {len(line.references) for line in self.lines}
        references = sizes.pop() if len(sizes) == 1 else None
        return {name: metric.signature(references) for name, metric in metrics_for(self.settings).items()}
