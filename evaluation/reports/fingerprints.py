"""Digests of all that a stored result depends on, and whether a page may compute it itself.

A fingerprint's first part comes from counters, and takes no longer as a campaign grows. A page of a large
report goes by that part alone. The second part reads the rows themselves.
"""

import hashlib
import json
from dataclasses import dataclass
from functools import cache, cached_property
from importlib.metadata import version

from django.db.models import Count, Exists, Max, OuterRef, Sum

from evaluation.models import Assignment, Judgment, Revision
from evaluation.models.frozen import SETTINGS
from evaluation.reports.scope import ReportScope
from translation.corpus.models import Sentence
from translation.models import LearnedModel

FORMAT = 3  # raise it when a figure or the shape of a report changes: stored ones are then redone

# Up to these, a page computes the human scores in a fraction of a second.
MAX_JUDGMENTS_AT_ONCE = 5000
MAX_SYSTEMS_AT_ONCE = 30
MAX_OUTPUTS_AT_ONCE = 20_000


@dataclass
class Fingerprints:
    scope: ReportScope

    @cached_property
    def has_few_judgments(self) -> bool:
        judgments = sum(answered for *_, answered in self._raters)
        return judgments <= MAX_JUDGMENTS_AT_ONCE and len(self.scope.entries) <= MAX_SYSTEMS_AT_ONCE

    @cached_property
    def is_small(self) -> bool:
        systems = len(self.scope.runs)
        few_outputs = self._sentence_count * max(1, systems) <= MAX_OUTPUTS_AT_ONCE
        return self.has_few_judgments and few_outputs and systems <= MAX_SYSTEMS_AT_ONCE

    @cached_property
    def texts_quick(self) -> str:
        """Of the references and the outputs."""
        scope = self.scope
        english_model = LearnedModel.objects.filter(kind=LearnedModel.Kind.LANGUAGE_MODEL).in_use()
        return _start(
            sacrebleu_version(),
            scope.frozen.digest if scope.frozen else self._corpus,
            scope.by_document,
            [{name: run and run.pk for name, run in runs.items()} for runs in (scope.runs, scope.baselines)],
            [run.pk for runs in scope.histories.values() for run in runs],
            list(english_model.values_list("pk")),  # perplexity is under it
        )

    @cached_property
    def texts(self) -> str:
        return self.texts_quick + _digest(None if self.scope.frozen else self.scope.lines)

    @cached_property
    def answers_quick(self) -> str:
        """Of the judgments, and of how they are read."""
        campaign = self.scope.campaign
        if not campaign:
            return _start()
        # Answers to withdrawn assignments are in no counter. Both of these are few, and are read by an index.
        withdrawn = Assignment.objects.filter(rater__campaign=campaign, position=None, done=True)
        own = Judgment.objects.filter(pk=OuterRef("judgment"), assignment__rater__campaign=campaign)
        return _start(
            self._raters,
            withdrawn.count(),
            Revision.objects.filter(Exists(own)).aggregate(Count("pk"), Max("pk")),
            [campaign.protocol, campaign.count_late, campaign.error_scheme],
            [vars(measure) for measure in self.scope.measures],
            [(entry.name, entry.before_id) for entry in self.scope.entries],
        )

    @cached_property
    def answers(self) -> str:
        judgments = Judgment.objects.filter(assignment__rater__campaign=self.scope.campaign)
        found = self.scope.campaign and judgments.aggregate(Count("pk"), Max("pk"), Sum("version"))
        return self.answers_quick + _digest(found)

    @cached_property
    def report_quick(self) -> str:
        outside = [(metric.pk, metric.version) for metric in self.scope.outside_metrics]
        return _start(self.texts_quick, self.answers_quick, self._corpus, outside, self.scope.newer_outputs)

    @cached_property
    def report(self) -> str:
        return self.report_quick + _digest(self.texts, self.answers, self.scope.changed_lines)

    @cached_property
    def _raters(self) -> list[tuple[int, str, bool, int, int]]:
        campaign = self.scope.campaign
        return (
            list(campaign.raters.values_list("pk", "name", "excluded", "total", "answered"))
            if campaign
            else []
        )

    @cached_property
    def _sentence_count(self) -> int:
        return self.scope.corpus.sentences.count() if self.scope.corpus else 0

    @cached_property
    def _corpus(self) -> object:
        """Every edit of a sentence or its references adds to its history."""
        if not (corpus := self.scope.corpus):
            return None
        last_edit = Sentence.history.filter(corpus_id=corpus.pk).aggregate(Max("history_id"))
        return [getattr(corpus, name) for name in SETTINGS], self._sentence_count, last_edit


@cache
def sacrebleu_version() -> str:
    return version("sacrebleu")


def _start(*facts: object) -> str:
    return f"{FORMAT}:{_digest(*facts)}"


def _digest(*facts: object) -> str:
    return hashlib.blake2b(json.dumps(facts).encode(), digest_size=12).hexdigest()
