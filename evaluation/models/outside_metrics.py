"""Sentence scores that were computed elsewhere, such as COMET's."""

from collections.abc import Mapping

from django.db import models, transaction
from django.utils import timezone

from evaluation.stats.measures import LABELS
from translation.common.errors import UserError
from translation.corpus.models import Corpus
from translation.models import Run

MAX_NAME_LENGTH = 60


class OutsideMetric(models.Model):
    corpus = models.ForeignKey(Corpus, models.CASCADE, related_name="outside_metrics")
    name = models.CharField(max_length=MAX_NAME_LENGTH)
    lower_is_better = models.BooleanField(default=False)
    version = models.PositiveIntegerField(default=0, help_text="Rises with each import.")
    replaced_at = models.DateTimeField(null=True, help_text="When an import last changed a stored score.")

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["corpus", "name"], name="one_metric_per_name")]

    def __str__(self) -> str:
        return self.name


class OutsideScores(models.Model):
    """One system's scores. They are of a run's outputs, and hold for no sentence translated otherwise."""

    metric = models.ForeignKey(OutsideMetric, models.CASCADE, related_name="scores")
    system = models.CharField(max_length=220)
    # Empty where the system had no outputs yet: the scores then hold for whichever it gets.
    run = models.ForeignKey(Run, models.CASCADE, null=True, related_name="+")
    values = models.JSONField(default=dict, help_text="By the sentence's id.")

    class Meta:
        verbose_name_plural = "outside scores"

    def __str__(self) -> str:
        return f"{self.metric} of {self.system}"


def check_metric_name(name: str) -> None:
    if not name.strip():
        raise UserError("A metric needs a name, such as COMET.")
    if len(name) > MAX_NAME_LENGTH or not name.isprintable():
        raise UserError(f"A metric's name is one line of at most {MAX_NAME_LENGTH} characters.")
    if name in LABELS:
        raise UserError(f'"{name}" is a built-in metric. Choose another name, such as "{name}-imported".')


def replaced_scores(corpus: Corpus, name: str, scores: Mapping[str, Mapping[str, float]]) -> int:
    """How many stored scores `store_metric` would change."""
    runs = _current_runs(corpus)
    return sum(
        row.values.get(key, value) != value
        for row in OutsideScores.objects.filter(metric__corpus=corpus, metric__name=name)
        if row.run == runs.get(row.system)
        for key, value in scores.get(row.system, {}).items()
    )


def store_metric(
    corpus: Corpus, name: str, scores: Mapping[str, Mapping[str, float]], lower_is_better: bool
) -> OutsideMetric:
    """`scores` are finite, by system and sentence id. Stored scores that it does not name stay."""
    check_metric_name(name)
    runs = _current_runs(corpus)
    with transaction.atomic():
        metric, _ = OutsideMetric.objects.select_for_update().get_or_create(corpus=corpus, name=name)
        if replaced_scores(corpus, name, scores):
            metric.replaced_at = timezone.now()
        metric.lower_is_better, metric.version = lower_is_better, metric.version + 1
        metric.save()
        for system, values in scores.items():
            row, _ = metric.scores.get_or_create(system=system, run=runs.get(system))
            row.values |= values
            row.save()
    return metric


def _current_runs(corpus: Corpus) -> dict[str, Run]:
    return {run.system.name: run for run in Run.objects.current(corpus)}
