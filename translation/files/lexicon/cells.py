"""The cells of a lexicon file, checked as the admin's form checks its fields."""

from collections.abc import Callable, Iterable
from functools import partial

from django.db.models import Model

from translation.common.errors import UserError
from translation.common.tabular import Column, Row, Table, header_key, quote
from translation.corpus import validation
from translation.corpus.models import Lexeme, Sense
from translation.engine.types import notation
from translation.files.lexicon.rows import LexemeRow, sense_fields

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
    Column("id"),
    Column("version"),
)
_SEPARATORS = {"english": "|", "tags": " ", "spellings": ","}  # between numbered columns
_CHOICES = {
    field: {header_key(str(name)): value for value, label in choices.choices for name in (value, label)}
    for field, choices in (("pos", Lexeme.Pos), ("animacy", Lexeme.Animacy), ("origin", Lexeme.Origin))
}
_CHOICES["pos"] |= {
    "n": "NOUN",
    "v": "VERB",
    "prep": "ADP",
    "preposition": "ADP",
    "postp": "ADP",
    "conj": "CCONJ",
}
_MAX_SENSES = 1000


def cell(row: Row, field: str) -> str:
    return _SEPARATORS[field].join(row.all(field)) if field in _SEPARATORS else row[field]


def read_cells(table: Table, row: Row, fields: Iterable[str], rest: LexemeRow) -> LexemeRow:
    """`rest` with these fields from the row. A fault is noted in the table, and changes no field."""
    values = {}
    for field in fields:
        text = cell(row, field)
        try:
            is_read = text or field in ("sinhala", "english")
            values[field] = _fitting(Lexeme, field, _READERS[field](text)) if is_read else ""
        except UserError as error:
            table.fault(row, field, str(error))
    lexeme = rest._replace(**values)
    if lexeme.inflection and values.keys() & {"pos", "inflection"}:
        try:
            validation.inflection(lexeme.inflection, lexeme.pos)
        except UserError as error:
            table.fault(row, "inflection", str(error))
    if not lexeme.origin:
        return lexeme._replace(
            origin=(Lexeme.Origin.CURATED if lexeme.pos else Lexeme.Origin.DICTIONARY).value
        )
    return lexeme


def _fitting(model: type[Model], field: str, text: str) -> str:
    if not text or (model, field) in ((Lexeme, "english"), (Lexeme, "inflection")):
        return text
    limit = getattr(model._meta.get_field(field), "max_length", None)
    if limit and len(text) > limit:
        raise UserError(f"{quote(text)} is longer than {limit} characters.")
    return text


def _headword(text: str) -> str:
    if not text:
        raise UserError("The cell is empty.")
    return validation.headword(text)


def _choice(field: str, text: str) -> str:
    if text and header_key(text) not in _CHOICES[field]:
        raise UserError(f"{quote(text)} is not one of {', '.join(dict.fromkeys(_CHOICES[field].values()))}.")
    return _CHOICES[field].get(header_key(text), "")


def _senses(text: str) -> str:
    # A spreadsheet reads the words "true" and "false" as values, and saves them in capitals.
    words = (word.lower() if word in ("TRUE", "FALSE") else word for word in text.split("|"))
    senses = notation.parse_senses(validation.tidy("|".join(words)))
    if len(senses) > _MAX_SENSES:
        raise UserError(f"A lexeme has at most {_MAX_SENSES:,} senses.")
    for sense in senses:
        if not sense.english:
            raise UserError("A sense has options but no English.")
        for field, value in sense_fields(sense).items():
            if isinstance(value, str):
                _fitting(Sense, field, value)
    return " | ".join(dict.fromkeys(notation.format_senses([sense]) for sense in senses))


_READERS: dict[str, Callable[[str], str]] = {
    "sinhala": _headword,
    "english": _senses,
    "inflection": header_key,
    "tags": validation.tags,
    "forms": validation.irregular_forms,
    "spellings": validation.spellings,
    "note": str,
    **{field: partial(_choice, field) for field in _CHOICES},
}
