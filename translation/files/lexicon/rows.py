"""A lexeme as one row of text, from the database or from its history."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

from translation.corpus.models import Lexeme, Sense
from translation.corpus.models.lexicon import SENSE_FIELDS, engine_sense
from translation.engine.types import lexicon, notation

Key = tuple[str, str]


class LexemeRow(NamedTuple):
    """The columns of the lexicon table. `english` is in the notation's own spacing, so rows compare."""

    sinhala: str
    pos: str
    english: str
    inflection: str = ""
    animacy: str = ""
    tags: str = ""
    forms: str = ""
    spellings: str = ""
    origin: str = ""
    note: str = ""

    @property
    def key(self) -> Key:
        return self.sinhala, self.pos

    @property
    def label(self) -> str:
        return f"{self.sinhala} {self.pos}".strip()

    @property
    def is_gloss(self) -> bool:
        return self.origin == Lexeme.Origin.DICTIONARY

    def lexeme_values(self) -> list[str]:
        """In the order of `LEXEME_FIELDS`."""
        return [getattr(self, field) for field in LEXEME_FIELDS]

    def sense_values(self, lexeme_id: int) -> list[tuple[int | str, ...]]:
        """In the order of `SENSE_COLUMNS`."""
        senses = enumerate(notation.parse_senses(self.english), 1)
        return [
            (lexeme_id, rank, *map(sense_fields(sense).__getitem__, SENSE_FIELDS)) for rank, sense in senses
        ]


LEXEME_FIELDS = tuple(field for field in LexemeRow._fields if field != "english")
SENSE_COLUMNS = ("lexeme_id", "rank", *SENSE_FIELDS)


def sense_fields(sense: lexicon.Sense) -> dict[str, str | bool]:
    return {
        "english": sense.english,
        "countability": sense.countability,
        "stative": sense.stative,
        "prepositions": notation.format_prepositions(sense.prepositions),
        "forms": ",".join(sense.forms),
        "cues": " ".join(sense.cues),
        "tags": " ".join(sorted(sense.tags)),
    }


def stored_lexemes() -> Iterator[tuple[int, LexemeRow]]:
    """Each lexeme with its primary key, oldest first."""
    senses = defaultdict(list)
    rows = Sense.objects.order_by("rank", "pk").values_list("lexeme", *SENSE_FIELDS)
    for lexeme, *fields in rows.iterator():
        senses[lexeme].append(notation.format_senses([engine_sense(*fields)]))
    for pk, sinhala, pos, *rest in Lexeme.objects.order_by("pk").values_list("pk", *LEXEME_FIELDS):
        yield pk, LexemeRow(sinhala, pos, " | ".join(senses.pop(pk, ())), *rest)


def row_of_version(version: Any) -> LexemeRow:
    english = notation.format_senses(Sense(**fields).for_engine() for fields in version.parts)
    return LexemeRow(english=english, **{field: getattr(version, field) for field in LEXEME_FIELDS})
