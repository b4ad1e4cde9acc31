"""A lexeme as one row of text: reading it from a file, and from the database."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from django.db.models import Model

from translation.common.tabular import Column, Row, Table, header_key, quote
from translation.corpus.markup import SINHALA
from translation.corpus.models import Lexeme, Sense
from translation.corpus.models.lexicon import SENSE_FIELDS, engine_sense
from translation.engine.types import lexicon, notation
from translation.files.imports.storing import name_in

COLUMNS = (
    Column("sinhala", ("headword", "si", "word", "lemma"), required=True, script=True),
    Column("english", ("en", "senses", "gloss", "meaning", "translation"), required=True, numbered=True),
    Column("pos", ("part_of_speech", "upos")),
    Column("inflection", ("inflection_class",)),
    Column("animacy"),
    Column("tags", numbered=True),
    Column("forms", ("irregular_forms",), script=True),
    Column("spellings", numbered=True, script=True),
    Column("origin"),
    Column("note", ("notes",)),
)
_OTHER_POS = {"n": "NOUN", "v": "VERB", "prep": "ADP", "preposition": "ADP", "postp": "ADP", "conj": "CCONJ"}
_CHOICES = {
    field: {header_key(str(name)): value for value, label in choices.choices for name in (value, label)}
    for field, choices in (("pos", Lexeme.Pos), ("animacy", Lexeme.Animacy), ("origin", Lexeme.Origin))
}
_MAX_SENSES = 1000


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
    def key(self) -> tuple[str, str]:
        return self.sinhala, self.pos

    def lexeme_values(self) -> list[str]:
        """In the order of `LEXEME_FIELDS`."""
        return [getattr(self, field) for field in LEXEME_FIELDS]

    def sense_values(self, lexeme_id: int) -> list[tuple[int | str, ...]]:
        """In the order of `SENSE_COLUMNS`."""
        senses = enumerate(notation.parse_senses(self.english), 1)
        return [
            (lexeme_id, rank, *map(_sense_fields(sense).__getitem__, SENSE_FIELDS)) for rank, sense in senses
        ]


LEXEME_FIELDS = tuple(field for field in LexemeRow._fields if field != "english")
SENSE_COLUMNS = ("lexeme_id", "rank", *SENSE_FIELDS)


def _sense_fields(sense: lexicon.Sense) -> dict[str, str | bool]:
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


def read_lexeme(table: Table, row: Row) -> LexemeRow:
    pos = _choice(table, row, "pos")
    lexeme = LexemeRow(
        sinhala=" ".join(name_in(table, row, "sinhala").split()),
        pos=pos,
        english=_senses(table, row),
        inflection=header_key(row["inflection"]),
        animacy=_choice(table, row, "animacy"),
        tags=" ".join(" ".join(row.all("tags")).replace(",", " ").lower().split()),
        forms=row["forms"],
        spellings=",".join(row.all("spellings")),
        origin=_choice(table, row, "origin")
        or (Lexeme.Origin.CURATED if pos else Lexeme.Origin.DICTIONARY).value,
        note=row["note"],
    )
    try:
        notation.parse_forms(lexeme.forms)
    except notation.NotationError as error:
        table.fault(row, "forms", str(error))
    if lexeme.sinhala and not SINHALA.search(lexeme.sinhala):
        table.fault(row, "sinhala", f"{quote(lexeme.sinhala)} is not in Sinhala script.")
    if lexeme.inflection and (problem := _inflection_problem(lexeme)):
        table.fault(row, "inflection", problem)
    if problem := _too_long(Lexeme, "tags", lexeme.tags):
        table.fault(row, "tags", problem)
    return lexeme


def _inflection_problem(lexeme: LexemeRow) -> str:
    from translation.engine import INFLECTIONS, VERB_CLASSES

    if lexeme.inflection not in INFLECTIONS:
        return f"{quote(lexeme.inflection)} is not one of {', '.join(INFLECTIONS)}."
    fitting = ("VERB", "AUX") if lexeme.inflection in VERB_CLASSES else ("NOUN", "PROPN")
    if lexeme.pos and lexeme.pos not in fitting:
        return f"{quote(lexeme.inflection)} is a class of {Lexeme.Pos(fitting[0]).label}s."
    return ""


def _too_long(model: type[Model], field: str, value: str | bool) -> str:
    longest = value and getattr(model._meta.get_field(field), "max_length", None)
    return (
        f"{quote(str(value))} is longer than {longest} characters."
        if longest and len(str(value)) > longest
        else ""
    )


def _choice(table: Table, row: Row, field: str) -> str:
    text = header_key(row[field])
    value = _CHOICES[field].get(text) or (_OTHER_POS.get(text) if field == "pos" else None)
    if text and not value:
        allowed = ", ".join(dict.fromkeys(_CHOICES[field].values()))
        table.fault(row, field, f"{quote(row[field])} is not one of {allowed}.")
    return value or ""


def _senses(table: Table, row: Row) -> str:
    try:
        senses = notation.parse_senses("|".join(row.all("english")))
    except notation.NotationError as error:
        table.fault(row, "english", str(error))
        return ""
    if len(senses) > _MAX_SENSES:
        table.fault(row, "english", f"A lexeme has at most {_MAX_SENSES:,} senses.")
    for sense in senses:
        if not sense.english:
            table.fault(row, "english", "A sense has options but no English.")
        for field, value in _sense_fields(sense).items():
            if problem := _too_long(Sense, field, value):
                table.fault(row, "english", problem)
    return notation.format_senses(senses)
