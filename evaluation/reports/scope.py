"""What a report is about, and everything that its figures depend on."""

import hashlib
import json
from collections import defaultdict
from dataclasses import dataclass
from functools import cache, cached_property
from importlib.metadata import version
from typing import NamedTuple

from django.db.models import Count, Max, Sum
from django.urls import reverse

from evaluation.models import (
    Campaign,
    Criterion,
    Entry,
    Item,
    Judgment,
    outside_metrics,  # noqa: F401
)
from translation.corpus.models import Corpus, Sentence, Split
from translation.models import LearnedModel, Run

FORMAT = 2  # raise it when a figure or the shape of the report changes: stored reports are then redone
BASELINES = ("shuffled", "lemmas")
MAX_REVISIONS = 10


class Line(NamedTuple):
    """A sentence of the corpus."""

    key: str
    split: str
    source: str
    sinhala: str
    references: tuple[str, ...]


@dataclass
class ReportScope:
    """A campaign, or a corpus or one of its splits. It reads each fact once, so make one per request."""

    corpus: Corpus | None
    campaign: Campaign | None = None
    split: str = ""

    @classmethod
    def of(cls, campaign: Campaign) -> "ReportScope":
        return cls(campaign.corpus, campaign)

    @property
    def owner(self) -> Campaign | Corpus:
        owner = self.campaign or self.corpus
        assert owner is not None
        return owner

    @property
    def name(self) -> str:
        return self.owner.name

    @property
    def title(self) -> str:
        return f"{self.name}, {self.split} split" if self.split else self.name

    @property
    def kind(self) -> str:
        return "campaign" if self.campaign else "corpus"

    @property
    def key(self) -> str:
        return f"{self.kind} {self.owner.pk} {self.split}".strip()

    def url(self, page: str = "", *arguments: str) -> str:
        address = reverse(f"{self.kind}_report{page and '_'}{page}", args=[self.owner.pk, *arguments])
        return f"{address}?split={self.split}" if self.split else address

    def corpus_splits(self) -> list[str]:
        found = set(
            Sentence.objects.filter(corpus=self.corpus).order_by().values_list("split", flat=True).distinct()
        )
        return [split for split in Split.values if split in found]

    @cached_property
    def criteria(self) -> list[Criterion]:
        return sorted(self.campaign.criteria.all(), key=str) if self.campaign else []

    @cached_property
    def entries(self) -> list[Entry]:
        return sorted(self.campaign.entries.select_related("before"), key=str) if self.campaign else []

    @cached_property
    def _all_runs(self) -> dict[int, Run]:
        runs = self.corpus.runs.select_related("system").order_by("pk") if self.corpus else []
        return {run.pk: run for run in runs}

    @cached_property
    def _current(self) -> dict[str, Run]:
        return dict(sorted({run.system.name: run for run in self._all_runs.values()}.items()))

    @cached_property
    def runs(self) -> dict[str, Run | None]:
        """The report's systems. One that was judged elsewhere may have no outputs."""
        if not self.campaign:
            return dict(self._current)
        # Outputs may be imported after the judgments of them.
        uploaded = {name: run for name, run in self._current.items() if run.uploaded}
        return {
            entry.name: self._all_runs.get(entry.run_id or 0, uploaded.get(entry.name))
            for entry in self.entries
        }

    @cached_property
    def baselines(self) -> dict[str, Run]:
        """The baseline systems that have been run on the corpus, whether or not they are in the campaign."""
        found = {name: self.runs.get(name) or self._current.get(name) for name in BASELINES}
        return {name: run for name, run in found.items() if run}

    @cached_property
    def histories(self) -> dict[str, list[Run]]:
        """For each system that has run on several lexicon revisions, its last run on each."""
        systems = {run.system_id for run in self.runs.values() if run}
        found: dict[str, dict[int, Run]] = defaultdict(dict)
        for run in self._all_runs.values():
            if run.system_id in systems and run.lexicon_revision is not None:
                found[run.system.name][run.lexicon_revision] = run
        return {
            name: list(own.values())[-MAX_REVISIONS:] for name, own in sorted(found.items()) if len(own) > 1
        }

    @cached_property
    def lines(self) -> list[Line]:
        """The sentences to score, by id: a campaign's are the whole of each split in which it has items."""
        if not self.corpus:
            return []
        sentences = self.corpus.sentences.order_by("references__pk")
        splits = {self.split} - {""}
        if self.campaign:
            # A follow-up has items only where outputs changed, and is scored as its first campaign was.
            judged = self.campaign.first_round.items.filter(kind=Item.Kind.SYSTEM, sentence__isnull=False)
            splits = set(judged.values_list("sentence__split", flat=True).distinct())
        references: dict[tuple[str, str, str, str], list[str]] = {}
        rows = sentences.filter(split__in=splits or Split.values)
        for key, split, source, sinhala, text in rows.values_list(
            "key", "split", "source", "sinhala", "references__text"
        ):
            own = references.setdefault((key, split, source, sinhala), [])
            if text and text.strip():
                own.append(text)
        return sorted(Line(*sentence, tuple(own)) for sentence, own in references.items())

    @cached_property
    def scorable(self) -> bool:
        return any(self.runs.values()) and any(line.references for line in self.lines)

    @cached_property
    def automatic_fingerprint(self) -> str:
        corpus = self.corpus
        english_model = LearnedModel.objects.filter(kind=LearnedModel.Kind.LANGUAGE_MODEL).in_use()
        return _digest(
            corpus and (corpus.tokenizer, corpus.lowercase, corpus.target_language),
            [{name: run and run.pk for name, run in runs.items()} for runs in (self.runs, self.baselines)],
            [run.pk for runs in self.histories.values() for run in runs],
            list(english_model.values_list("pk")),  # perplexity is under it
            self.lines,
        )

    @cached_property
    def _judgments(self) -> dict[str, int]:
        judgments = Judgment.objects.filter(assignment__rater__campaign=self.campaign)
        return judgments.aggregate(count=Count("pk"), last=Max("pk"), versions=Sum("version"))

    @property
    def judgment_count(self) -> int:
        return self._judgments["count"] if self.campaign else 0

    @cached_property
    def fingerprint(self) -> str:
        if not self.campaign:
            return self.automatic_fingerprint
        return _digest(
            self.automatic_fingerprint,
            self._judgments,
            list(self.campaign.raters.values_list("pk", "name", "excluded")),
            [(criterion.name, criterion.lowest, criterion.highest) for criterion in self.criteria],
            [entry.before_id for entry in self.entries],
        )


@cache
def sacrebleu_version() -> str:
    return version("sacrebleu")


def _digest(*facts: object) -> str:
    content = json.dumps([sacrebleu_version(), *facts]).encode()
    return f"{FORMAT}:{hashlib.blake2b(content, digest_size=20).hexdigest()}"
