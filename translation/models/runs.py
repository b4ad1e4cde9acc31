from __future__ import annotations

from typing import Self

from django.db import models
from django.db.models import F, Max, Q
from django.urls import reverse

from translation.corpus.models import Corpus, Sentence
from translation.models.learned import LearnedModel, fingerprint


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


class Run(models.Model):
    """One system over one corpus. It never changes; a system's newest run is its current one."""

    system = models.ForeignKey(System, models.PROTECT, related_name="runs")
    corpus = models.ForeignKey(Corpus, models.CASCADE, related_name="runs")
    uploaded = models.BooleanField(default=True, help_text="False where one of sinmt's systems made it.")
    lexicon_revision = models.PositiveIntegerField(null=True, help_text="Empty where no lexicon was used.")
    learned_models = models.ManyToManyField(LearnedModel, related_name="runs")
    dependencies = models.JSONField(
        default=dict, help_text="All that decided the outputs. Empty where sinmt 1.0.0 or an upload made it."
    )
    created = models.DateTimeField(auto_now_add=True)

    objects = RunManager()

    def __str__(self) -> str:
        return f"{self.system} on {self.corpus}"

    def get_absolute_url(self) -> str:
        return reverse("run", args=[self.pk])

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


class OutputQuerySet(models.QuerySet["Output"]):
    def current(self) -> Self:
        """Without those whose source has since been edited: they translate another sentence."""
        return self.filter(Q(source=None) | Q(source=F("sentence__source")))


class Output(models.Model):
    run = models.ForeignKey(Run, models.CASCADE, related_name="outputs")
    sentence = models.ForeignKey(Sentence, models.CASCADE, related_name="outputs")
    source = models.TextField(null=True, help_text="What was translated. Null is the source as it is now.")  # noqa: DJ001
    text = models.TextField(blank=True)
    lexemes = models.JSONField(default=list, help_text="Ids of the lexemes that the system used.")
    unknown = models.JSONField(default=list, help_text="Unknown words, each as [typed, Sinhala headword].")
    spans = models.JSONField(
        default=list,
        help_text="Each word, on both sides: [side, start, end, lexeme id or headword].",
    )

    objects = OutputQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["run", "sentence"], name="one_output_per_sentence")]

    def __str__(self) -> str:
        return self.text
