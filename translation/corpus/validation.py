"""What a lexeme's fields may hold, for the admin, the import and the page of unknown words alike.

Each function returns the text as it is stored, or raises `UserError`.
"""

import unicodedata

from translation.common.errors import UserError
from translation.corpus.markup import SINHALA
from translation.corpus.models import Lexeme
from translation.engine.types import lexicon as engine
from translation.engine.types import notation
from translation.engine.types.tags import form_problems, nearest, tag_problems


class NotSinhala(UserError):
    def __init__(self, word: str) -> None:
        super().__init__(f'"{word[:60]}" is not in Sinhala script.')
        self.word = word


def tidy(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text).split())


def headword(text: str) -> str:
    if not SINHALA.search(text):
        raise NotSinhala(text)
    return tidy(text)


def tags(text: str, of_sense: bool = False) -> str:
    names = list(dict.fromkeys(text.replace(",", " ").lower().split()))
    _refuse(tag_problems(names, of_sense))
    return " ".join(sorted(names) if of_sense else names)


def irregular_forms(text: str) -> str:
    forms = notation.parse_forms(text)
    _refuse(form_problems(forms))
    for words in forms.values():
        for word in words:
            headword(word)
    return tidy(text)


def spellings(text: str) -> str:
    return ",".join(notation.parse_list(tidy(text)))


def inflection(name: str, pos: str) -> str:
    if not name:
        return name
    from translation.engine import INFLECTIONS, VERB_CLASSES

    if name not in INFLECTIONS:
        raise UserError(f'"{name[:60]}" is not one of {", ".join(INFLECTIONS)}.{nearest(name, INFLECTIONS)}')
    fitting = ("VERB", "AUX") if name in VERB_CLASSES else ("NOUN", "PROPN")
    if pos and pos not in fitting:
        raise UserError(f'"{name}" is a class of {Lexeme.Pos(fitting[0]).label}s.')
    return name


def one_sense(text: str) -> str:
    english = tidy(text)
    if notation.parse_senses(english) != (engine.Sense(english),):
        raise UserError("Give each sense its own row, and its options their own columns.")
    return english


def _refuse(problems: list[str]) -> None:
    if problems:
        raise UserError(" ".join(problems))
