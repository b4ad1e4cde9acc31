from __future__ import annotations

import hashlib
import json
from collections import defaultdict
from collections.abc import Sequence
from itertools import product
from typing import TYPE_CHECKING

from django.db import models, transaction
from django.db.models import Max
from django.urls import reverse

from translation.corpus.models import Corpus, Sentence
from translation.errors import UserError
from translation.models.learned import LearnedModel, fingerprint
from translation.traces import is_missing

if TYPE_CHECKING:
    from translation.service import Progress, Translator

_Source = tuple[int, str, str]  # a sentence's primary key, id and text


class System(models.Model):
    name = models.CharField(max_length=200, unique=True)

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name


class RunManager(models.Manager["Run"]):
    def newest(self) -> models.QuerySet[Run]:
        """For each corpus, each system's newest run."""
        newest = self.values("corpus", "system").annotate(newest=Max("pk")).values("newest")
        return self.filter(pk__in=newest).select_related("corpus", "system").order_by("system__name", "pk")

    def current(self, corpus: Corpus) -> models.QuerySet[Run]:
        """Each system's newest run, by the system's name."""
        return self.newest().filter(corpus=corpus)

    def make(self, corpus: Corpus, system_name: str, progress: Progress | None = None) -> Run:
        """Translate a corpus and store the run whole. The newest run serves if nothing has changed since."""
        return self.make_all(corpus, [system_name], progress)[0]

    def make_all(self, corpus: Corpus, names: Sequence[str], progress: Progress | None = None) -> list[Run]:
        """A run for each system named. If one fails, none is stored."""
        from translation import service

        translators = [service.translator(name) for name in dict.fromkeys(names)]
        sources = _sources(corpus)
        if not sources:
            raise UserError(f'The corpus "{corpus}" has no sentences.')
        inputs = {each.system: _digest(each.identity, sources) for each in translators}
        runs = {name: run for name in inputs if (run := self._reusable(corpus, name, inputs[name]))}
        stale = [translator for translator in translators if translator.system not in runs]
        outputs = defaultdict(list)
        total = len(stale) * len(sources)
        for done, (translator, source) in enumerate(product(stale, sources), 1):
            outputs[translator.system].append(_translate(translator, source))
            if progress and (done % 20 == 0 or done == total):
                progress(done, total)
        with transaction.atomic():
            # The lock makes a second worker with the same job wait, and then find these runs.
            Corpus.objects.select_for_update(no_key=True).filter(pk=corpus.pk).first()
            if _sources(corpus) != sources:
                raise UserError(f'"{corpus}" was edited while it was being translated. Start again.')
            for translator in stale:
                name = translator.system
                made = self._reusable(corpus, name, inputs[name])
                runs[name] = made or self._store(corpus, translator, inputs[name], outputs[name])
        return [runs[name] for name in inputs]

    def _reusable(self, corpus: Corpus, system_name: str, inputs: str) -> Run | None:
        newest = self.filter(corpus=corpus, system__name=system_name).order_by("pk").last()
        # A sentence that was deleted and restored has the same inputs, but has lost its outputs.
        same = newest and newest.inputs == inputs and newest.outputs.count() == corpus.sentences.count()
        return newest if same else None

    def _store(self, corpus: Corpus, translator: Translator, inputs: str, outputs: list[Output]) -> Run:
        run = self.create(
            system=System.objects.get_or_create(name=translator.system)[0],
            corpus=corpus,
            lexicon_revision=translator.revision.number,
            inputs=inputs,
        )
        run.learned_models.set(translator.models)
        for output in outputs:
            output.run = run
        Output.objects.bulk_create(outputs, batch_size=500)
        return run


def _sources(corpus: Corpus) -> list[_Source]:
    return list(corpus.sentences.values_list("pk", "key", "source"))


def _digest(identity: str, sources: list[_Source]) -> str:
    return hashlib.sha256(json.dumps([identity, sources]).encode()).hexdigest()


def _translate(translator: Translator, source: _Source) -> Output:
    pk, key, text = source
    try:
        trace = translator.translate(text)
    except UserError as error:
        raise UserError(f'Sentence "{key}": {error}') from error
    lexemes = (chosen.reading.lexeme.id for chosen in trace.chosen)
    unknown = ((chosen.text, chosen.reading.lexeme.sinhala) for chosen in trace.chosen if is_missing(chosen))
    return Output(
        sentence_id=pk,
        text=trace.english,
        lexemes=[lexeme for lexeme in dict.fromkeys(lexemes) if lexeme is not None],
        unknown=[list(word) for word in dict.fromkeys(unknown)],
    )


class Run(models.Model):
    """One system over one corpus. It never changes; a system's newest run is its current one."""

    system = models.ForeignKey(System, models.PROTECT, related_name="runs")
    corpus = models.ForeignKey(Corpus, models.CASCADE, related_name="runs")
    lexicon_revision = models.PositiveIntegerField(null=True, help_text="Empty for uploaded outputs.")
    learned_models = models.ManyToManyField(LearnedModel, related_name="runs")
    inputs = models.CharField(
        max_length=64, default="", help_text="A digest of all that decides the outputs."
    )
    created = models.DateTimeField(auto_now_add=True)

    objects = RunManager()

    def __str__(self) -> str:
        return f"{self.system} on {self.corpus}"

    def get_absolute_url(self) -> str:
        return reverse("run", args=[self.pk])

    @property
    def uploaded(self) -> bool:
        return self.lexicon_revision is None

    def earlier(self) -> models.QuerySet[Run]:
        """The same system's runs over this corpus before this one, newest first."""
        runs = Run.objects.filter(corpus=self.corpus_id, system=self.system_id)
        return runs.filter(pk__lt=self.pk).order_by("-pk")

    def trained_on(self) -> set[str]:
        """The ids of the sentences whose source or reference this run's learned models saw in training."""
        seen = set().union(*self.learned_models.values_list("sources", flat=True))
        if not seen:
            return set()
        rows = self.corpus.sentences.values_list("key", "source", "references__text")
        return {key for key, *texts in rows if any(text and fingerprint(text) in seen for text in texts)}


class Output(models.Model):
    run = models.ForeignKey(Run, models.CASCADE, related_name="outputs")
    sentence = models.ForeignKey(Sentence, models.CASCADE, related_name="outputs")
    text = models.TextField(blank=True)
    lexemes = models.JSONField(default=list, help_text="Ids of the lexemes that the system used.")
    unknown = models.JSONField(default=list, help_text="Unknown words, each as [typed, Sinhala headword].")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["run", "sentence"], name="one_output_per_sentence")]

    def __str__(self) -> str:
        return self.text
