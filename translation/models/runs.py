from django.db import models

from translation.corpus.models import Corpus, Sentence
from translation.models.learned import LearnedModel


class System(models.Model):
    name = models.CharField(max_length=200, unique=True)

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name


class Run(models.Model):
    """One system over one corpus. It never changes; a system's newest run is its current one."""

    system = models.ForeignKey(System, models.PROTECT, related_name="runs")
    corpus = models.ForeignKey(Corpus, models.CASCADE, related_name="runs")
    lexicon_revision = models.PositiveIntegerField(null=True, help_text="Empty for uploaded outputs.")
    learned_models = models.ManyToManyField(LearnedModel, related_name="runs")
    created = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"{self.system} on {self.corpus}"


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
