from collections import defaultdict

from django.core.exceptions import ValidationError
from django.db import models
from django.urls import reverse
from simple_history.models import HistoricalRecords

from translation.common.errors import UserError
from translation.common.tokenizers import missing_extra
from translation.corpus.models.history import WithParts


class Split(models.TextChoices):
    TRAIN = "train"
    DEV = "dev"
    TEST = "test"


class CorpusManager(models.Manager["Corpus"]):
    def get_queryset(self) -> models.QuerySet["Corpus"]:
        return super().get_queryset().filter(draft=False)


class Corpus(models.Model):
    class Tokenizer(models.TextChoices):
        DEFAULT = "13a", "13a (sacrebleu's default)"
        INTERNATIONAL = "intl", "International"
        CHINESE = "zh", "Chinese"
        JAPANESE = "ja-mecab", "Japanese (MeCab)"
        KOREAN = "ko-mecab", "Korean (MeCab)"
        CHARACTERS = "char", "Characters"
        NONE = "none", "None"

    name = models.CharField(max_length=200, unique=True)
    description = models.TextField(blank=True, help_text="Who made it, and how.")
    source_language = models.CharField(max_length=20, default="si-Latn", blank=True)
    target_language = models.CharField(max_length=20, default="en", blank=True)
    tokenizer = models.CharField(max_length=8, choices=Tokenizer, default=Tokenizer.DEFAULT)
    lowercase = models.BooleanField("ignore letter case in scores", default=False)
    # Hidden, while a large import fills it or a deletion empties it in short steps.
    draft = models.BooleanField(default=False, db_default=False, editable=False)
    history = HistoricalRecords(bases=[WithParts])

    objects = CorpusManager()
    with_drafts = models.Manager["Corpus"]()

    class Meta:
        ordering = ["name"]
        verbose_name_plural = "corpora"

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("corpus", args=[self.pk])

    def clean(self) -> None:
        if message := missing_extra(self.tokenizer):
            raise ValidationError({"tokenizer": message})

    @classmethod
    def named(cls, name: str) -> "Corpus":
        if corpus := cls.objects.filter(name=name).first():
            return corpus
        names = ", ".join(cls.objects.values_list("name", flat=True)) or "none yet; use import_corpus"
        raise UserError(f'There is no corpus "{name}". The corpora are: {names}.')

    def reference_texts(self) -> dict[int, list[str]]:
        """By sentence. One without references is left out."""
        texts = defaultdict(list)
        for sentence, text in Reference.objects.filter(sentence__corpus=self).values_list("sentence", "text"):
            texts[sentence].append(text)
        return dict(texts)

    def pairs(self, split: str = "") -> list[tuple[str, list[str]]]:
        """Each source with its references."""
        sentences = self.sentences.filter(split=split) if split else self.sentences.all()
        texts = self.reference_texts()
        return [(source, texts.get(pk, [])) for pk, source in sentences.values_list("pk", "source")]


class Sentence(models.Model):
    DOCUMENT_ORDER = (models.F("position").asc(nulls_last=True), "pk")  # of the sentences in one document

    corpus = models.ForeignKey(Corpus, models.CASCADE, related_name="sentences")
    key = models.CharField("id", max_length=200, help_text="Stable: outputs and judgments are matched by it.")
    source = models.TextField()
    sinhala = models.TextField(blank=True)
    split = models.CharField(max_length=5, choices=Split, default=Split.TEST)
    document = models.CharField(max_length=200, blank=True, default="", db_default="")
    position = models.PositiveIntegerField("place in the document", null=True, blank=True)
    domain = models.CharField(max_length=200, blank=True, default="", db_default="")
    history = HistoricalRecords(bases=[WithParts])

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["corpus", "key"], name="one_sentence_per_id")]

    def __str__(self) -> str:
        return f"{self.key}: {self.source[:60]}"


class Reference(models.Model):
    sentence = models.ForeignKey(Sentence, models.CASCADE, related_name="references")
    text = models.TextField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.text
