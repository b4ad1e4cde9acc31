"""What a report is about: its systems, its sentences and its options."""

import re
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple
from urllib.parse import urlencode

from django.urls import reverse

from evaluation.models import Campaign, Criterion, Entry
from evaluation.models.frozen import FrozenTexts, corpus_lines, freeze, frozen_texts
from evaluation.models.outside_metrics import OutsideMetric, OutsideScores
from evaluation.stats.ratings import PENALTY, Measure
from evaluation.stats.results import Pair, Test
from translation.corpus.models import Corpus, Reference, Sentence, Split
from translation.models import Output, Run

BASELINES = ("shuffled", "lemmas")
MAX_REVISIONS = 10


class Line(NamedTuple):
    """A sentence of the corpus."""

    key: str
    split: str
    source: str
    sinhala: str
    references: tuple[str, ...]
    document: str = ""
    domain: str = ""

    @classmethod
    def of(cls, row: list[Any]) -> "Line":
        """From a row of `corpus_lines`."""
        return cls._make([*row[:4], tuple(row[4]), *row[5:]])


@dataclass
class ReportScope:
    """A campaign or a corpus, or one split of it. It reads each fact once, so make one per request."""

    corpus: Corpus | None
    campaign: Campaign | None = None
    split: str = ""
    test: str = ""  # empty for the protocol's own
    pseudonyms: bool = False

    @classmethod
    def of(
        cls, campaign: Campaign, split: str = "", test: str = "", pseudonyms: bool = False
    ) -> "ReportScope":
        return cls(campaign.corpus, campaign, split, "" if test == usual_test(campaign) else test, pseudonyms)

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
    def options(self) -> dict[str, str]:
        """As an address holds them."""
        options = {"split": self.split, "test": self.test, "pseudonyms": "1" if self.pseudonyms else ""}
        return {name: value for name, value in options.items() if value}

    @property
    def texts_key(self) -> str:
        """For what depends on no judgment."""
        return f"{self.kind} {self.owner.pk} {self.split}".strip()

    @property
    def key(self) -> str:
        return " ".join(filter(None, [self.texts_key, self.test, "pseudonyms" if self.pseudonyms else ""]))

    def url(self, page: str = "", *arguments: str, **query: str) -> str:
        route = f"{self.kind}_report_{page}" if page else f"{self.kind}_report"
        address, options = reverse(route, args=[self.owner.pk, *arguments]), self.options | query
        return f"{address}?{urlencode(options)}" if options else address

    @property
    def deciding_test(self) -> Test:
        return Test(self.test) if self.test else usual_test(self.campaign)

    @property
    def by_document(self) -> bool:
        return bool(self.campaign and self.campaign.by_document)

    @property
    def is_ranking(self) -> bool:
        return bool(self.campaign and self.campaign.protocol == Campaign.Protocol.RANKING)

    @property
    def languages(self) -> tuple[str, str]:
        """Of the sources and of the translations. Each may be empty."""
        return (self.corpus.source_language, self.corpus.target_language) if self.corpus else ("", "")

    @cached_property
    def rater_names(self) -> dict[int, str]:
        """By id, as the report calls them."""
        raters = self.campaign.raters.only("campaign", "name", "completion_code") if self.campaign else ()
        return {rater.pk: rater.pseudonym if self.pseudonyms else rater.name for rater in raters}

    @cached_property
    def criteria(self) -> list[Criterion]:
        return sorted(self.campaign.criteria.all(), key=str) if self.campaign else []

    @cached_property
    def measures(self) -> list[Measure]:
        """What raters' scores are of: the criteria, then the penalty of any marked errors."""
        spans = bool(self.campaign and self.campaign.asks_spans)
        scales = [
            Measure(one.name, one.lowest, one.highest, one.lower_is_better, standardised=not spans)
            for one in self.criteria
            if not (spans and one.name == PENALTY)
        ]
        return [*scales, Measure(PENALTY, 0, None, True, standardised=False)] if spans else scales

    @cached_property
    def entries(self) -> list[Entry]:
        return sorted(self.campaign.entries.select_related("before"), key=str) if self.campaign else []

    @property
    def versions(self) -> list[Pair]:
        """Of a follow-up's systems: before, then after."""
        return [(entry.before.name, entry.name) for entry in self.entries if entry.before]

    @cached_property
    def outside_metrics(self) -> list[OutsideMetric]:
        return sorted(self.corpus.outside_metrics.all(), key=str) if self.corpus else []

    @cached_property
    def _all_runs(self) -> dict[int, Run]:
        runs = self.corpus.runs.select_related("system").order_by("pk") if self.corpus else []
        return {run.pk: run for run in runs}

    @cached_property
    def _current(self) -> dict[str, Run]:
        return dict(sorted({run.system.name: run for run in self._all_runs.values()}.items()))

    @cached_property
    def runs(self) -> dict[str, Run | None]:
        """The report's systems. One that was judged or scored elsewhere may have no outputs."""
        if self.campaign:
            return {
                entry.name: self._all_runs.get(entry.run_id or 0) or self._later_upload(entry.name)
                for entry in self.entries
            }
        scored = OutsideScores.objects.filter(metric__in=self.outside_metrics).values_list(
            "system", flat=True
        )
        return {name: self._current.get(name) for name in sorted({*self._current, *scored})}

    def _later_upload(self, system: str) -> Run | None:
        """Outputs may be imported after the judgments of them. The first ones stay, as the references do."""
        uploads = [run for run in self._all_runs.values() if run.uploaded and run.system.name == system]
        taken = [run for run in uploads if self.frozen and run.created <= self.frozen.taken_at]
        return taken[-1] if taken else next(iter(uploads), None)

    @property
    def newer_outputs(self) -> list[str]:
        """The systems whose run would change if the campaign took in the corpus's present texts."""
        later = ((entry.name, self.runs[entry.name]) for entry in self.entries if not entry.run_id)
        return [
            name for name, run in later if run and run != self._current[name] and self._current[name].uploaded
        ]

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
    def frozen(self) -> FrozenTexts | None:
        return frozen_texts(self.campaign) if self.campaign else None

    @cached_property
    def changed_lines(self) -> int:
        """How many of a campaign's sentences the corpus has since changed, gained or lost."""
        return self.frozen.outdated() if self.frozen else 0

    def take_first_references(self) -> None:
        """A campaign that was made without references has no score that new ones could move."""
        if not self.campaign or not self.frozen or any(line[4] for line in self.frozen.lines):
            return
        if Reference.objects.filter(sentence__corpus=self.corpus).exists() and self.changed_lines:
            self.frozen = freeze(self.campaign)
            for name in ("runs", "changed_lines", "all_lines", "lines", "scorable"):
                vars(self).pop(name, None)

    @cached_property
    def all_lines(self) -> list[Line]:
        """By id, in every split. A campaign's are those that it was made with."""
        present = Sentence.objects.filter(corpus=self.corpus)
        return list(map(Line.of, self.frozen.lines if self.frozen else corpus_lines(present)))

    @property
    def splits(self) -> list[str]:
        found = {line.split for line in self.all_lines}
        return [split for split in Split.values if split in found]

    @cached_property
    def edited(self) -> set[str]:
        """In a corpus's report, the sentences whose source was edited after a system translated them."""
        if self.campaign:
            return set()
        outputs = Output.objects.filter(run__in=[run for run in self.runs.values() if run])
        outdated = outputs.exclude(source=None).exclude(pk__in=outputs.current())
        chosen = outdated.filter(sentence__split=self.split) if self.split else outdated
        return set(chosen.values_list("sentence__key", flat=True))

    @cached_property
    def lines(self) -> list[Line]:
        """The sentences to score."""
        return [
            line for line in self.all_lines if self.split in ("", line.split) and line.key not in self.edited
        ]

    @cached_property
    def scorable(self) -> bool:
        return any(self.runs.values()) and any(line.references for line in self.lines)

    @cached_property
    def _outputs(self) -> dict[int, dict[str, str]]:
        return {}

    def outputs(self, run: int) -> dict[str, str]:
        """By the sentence's id."""
        if run not in self._outputs:
            self._outputs[run] = dict(Output.objects.filter(run=run).values_list("sentence__key", "text"))
        return self._outputs[run]


def usual_test(campaign: Campaign | None) -> Test:
    return Test.WMT21 if campaign and campaign.protocol == Campaign.Protocol.SCALES else Test.PAIRED


def document_of(key: str, document: str) -> str:
    """What a sentence is resampled with. One that has no document stands alone."""
    return f"document {document}" if document else f"sentence {key}"


def id_order(key: str) -> str:
    """Puts "s2" before "s10"."""
    return re.sub(r"[0-9]+", lambda digits: digits[0].zfill(12), key) + key
