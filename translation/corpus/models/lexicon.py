from collections.abc import Iterable

from django.db import models
from simple_history.models import HistoricalRecords

from translation.corpus.models.history import WithParts
from translation.corpus.models.revision import LexiconRow
from translation.engine.types import lexicon as engine
from translation.engine.types.notation import parse_forms, parse_list, parse_prepositions


class Lexeme(LexiconRow):
    """`docs/lexicon.md` explains the fields; `engine.notation` reads the text ones."""

    class Pos(models.TextChoices):
        NOUN = "NOUN", "noun"
        PROPN = "PROPN", "name"
        PRON = "PRON", "pronoun"
        VERB = "VERB", "verb"
        AUX = "AUX", "auxiliary"
        ADJ = "ADJ", "adjective"
        ADV = "ADV", "adverb"
        ADP = "ADP", "postposition"
        NUM = "NUM", "numeral"
        DET = "DET", "determiner"
        CCONJ = "CCONJ", "conjunction"
        SCONJ = "SCONJ", "clause linker"
        PART = "PART", "particle"
        INTJ = "INTJ", "interjection"
        PHRASE = "PHRASE", "fixed expression"

    class Animacy(models.TextChoices):
        HUMAN = "human"
        ANIMAL = "animal"

    class Origin(models.TextChoices):
        CURATED = "curated"
        DICTIONARY = "dictionary", "Dictionary gloss"

    sinhala = models.CharField("headword", max_length=200)
    pos = models.CharField("part of speech", max_length=8, choices=Pos, blank=True)
    inflection = models.CharField(max_length=20, blank=True)
    animacy = models.CharField(max_length=8, choices=Animacy, blank=True)
    tags = models.CharField(max_length=200, blank=True)
    forms = models.TextField("irregular forms", blank=True)
    spellings = models.TextField(blank=True)
    origin = models.CharField(max_length=12, choices=Origin, default=Origin.CURATED)
    note = models.TextField(blank=True)
    history = HistoricalRecords(bases=[WithParts])

    class Meta:
        constraints = [models.UniqueConstraint(fields=["sinhala", "pos"], name="one_lexeme_per_headword")]

    def __str__(self) -> str:
        return f"{self.sinhala} ({self.get_pos_display()})" if self.pos else self.sinhala


class Sense(LexiconRow):
    class Countability(models.TextChoices):
        MASS = "mass", "mass: rice"
        PLURAL = "plural", "always plural: trousers"
        BARE = "bare", "no article: to school"
        THE = "the", "always the: the sun"

    lexeme = models.ForeignKey(Lexeme, models.CASCADE, related_name="senses")
    rank = models.PositiveSmallIntegerField(default=1, help_text="The lowest is the best.")
    english = models.CharField(max_length=500)
    countability = models.CharField(max_length=8, choices=Countability, blank=True)
    stative = models.BooleanField(default=False)
    prepositions = models.CharField(max_length=200, blank=True, help_text="object=to; dative=none")
    forms = models.CharField("irregular English", max_length=200, blank=True)
    cues = models.CharField(max_length=500, blank=True)
    tags = models.CharField(max_length=200, blank=True)

    class Meta:
        ordering = ["rank", "pk"]

    def __str__(self) -> str:
        return self.english

    def for_engine(self) -> engine.Sense:
        return engine_sense(*(getattr(self, name) for name in SENSE_FIELDS))


ENGINE_FIELDS = ("sinhala", "pos", "inflection", "animacy", "tags", "forms", "spellings", "origin")
SENSE_FIELDS = ("english", "countability", "stative", "prepositions", "forms", "cues", "tags")


def engine_sense(
    english: str, countability: str, stative: bool, prepositions: str, forms: str, cues: str, tags: str
) -> engine.Sense:
    governed = parse_prepositions(prepositions) if prepositions else {}
    return engine.Sense(
        english,
        countability,
        stative,
        governed,
        parse_list(forms),
        tuple(cues.split()),
        frozenset(tags.split()),
    )


def engine_lexeme(senses: Iterable[engine.Sense], pk: int, *fields: str) -> engine.Lexeme:
    """`fields` are in the order of `ENGINE_FIELDS`."""
    sinhala, pos, inflection, animacy, tags, forms, spellings, origin = fields
    return engine.Lexeme(
        sinhala=sinhala,
        pos=pos,
        senses=tuple(senses),
        inflection=inflection,
        animacy=animacy,
        tags=frozenset(tags.split()),
        forms=parse_forms(forms) if forms else {},
        spellings=parse_list(spellings) if spellings else (),
        origin=engine.Origin(origin),
        id=pk,
    )
