"""Choose each word's reading in context: the cheapest path by the words' own costs and their order.

`data/transitions.tsv` says what each category expects after it. A participle wants a noun, so `giya` is
"that went" before one and "went" at the end.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from translation.engine.analyser import typed_text
from translation.engine.syntax.terms import Term
from translation.engine.transliteration.tables import read_costs, read_table
from translation.engine.types.lexicon import Origin
from translation.engine.types.words import Case, Clitic, Form, Reading, Word

SENTENCE_ENDS = frozenset(".?!…।෴")
_HOMOGRAPH_MARGIN = 1.0
_JOINED_BONUS = 1.0
_UNLIKELY = 2.5
_CHAT_LENGTH = 12
_VERB_CATEGORIES = {
    Form.PRESENT_EMPHATIC: "EMPHATIC",
    Form.PAST_EMPHATIC: "EMPHATIC",
    Form.INFINITIVE: "INFINITIVE",
    Form.PERFECT: "PERFECT",
    Form.PROGRESSIVE: "PERFECT",
    Form.PRESENT_PARTICIPLE: "PARTICIPLE",
    Form.PAST_PARTICIPLE: "PARTICIPLE",
    Form.CONDITIONAL: "SUBORDINATE",
    Form.CONCESSIVE: "SUBORDINATE",
    Form.WHILE: "SUBORDINATE",
    Form.WHEN: "SUBORDINATE",
    Form.UNTIL: "SUBORDINATE",
    Form.GERUND: "GERUND",
    Form.NOUN: "VERBAL_NOUN",
}
_CASE_CATEGORIES = {
    Case.DATIVE: "DATIVE",
    Case.STEM: "STEM",
    Case.GENITIVE: "GENITIVE",
    Case.VOCATIVE: "VOCATIVE",
}
# For each part of speech: the tags that give it a category of their own, then its usual one.
_TAG_CATEGORIES: dict[str, tuple[dict[str, str], str]] = {
    "ADV": ({"degree": "DEGREE", "sentence": "OPENER"}, "ADVERB"),
    "AUX": (
        {"negator": "NEGATOR", "denial": "NEGATOR", "passive": "PASSIVE", "defining": "PARTICLE"},
        "MODAL",
    ),
    "SCONJ": ({"finite": "FINITE_LINKER"}, "LINKER"),
    "ADJ": ({"quantity": "QUANTITY"}, "ADJECTIVE"),
    "ADP": ({"comparative": "THAN"}, "POSTPOSITION"),
    "DET": ({}, "DETERMINER"),
    "CCONJ": ({}, "CONJUNCTION"),
    "PART": ({}, "PARTICLE"),
    "INTJ": ({}, "INTERJECTION"),
    "PHRASE": ({}, "INTERJECTION"),
}
_HELPER_CATEGORIES = {"existential": "EXISTS", "copula": "BECOME", "sequential": "AFTER", "limit": "UP_TO"}
_FREE_INFINITIVE = re.compile("[නණ]්[නඩටද]")
_PREDICATIVE = frozenset({Clitic.AND_OR_IS, Clitic.COPULA})


class _Expectations(NamedTuple):
    own: float  # the cost of the category itself
    otherwise: float
    followers: dict[str, float]


@cache
def _transitions() -> dict[str, _Expectations]:
    table = {
        row["category"]: _Expectations(
            float(row["own"]), float(row["otherwise"]), read_costs(row["followers"])
        )
        for row in read_table("transitions")
    }
    table["END"] = table["START"]._replace(followers=table["START"].followers | {"END": 0})
    return table


def _category(reading: Reading) -> str:
    lexeme, features = reading.lexeme, reading.features
    if features.form is Form.INFINITIVE and not _FREE_INFINITIVE.search(reading.sinhala):
        return "BOUND"  # the written kala, yaa stand only before a modal
    if "speech" in lexeme.tags and features.form in (Form.PRESENT, Form.PAST):
        return "SAYING"  # what is said may follow it
    if lexeme.pos == "VERB":
        return _VERB_CATEGORIES.get(features.form, "FINITE")
    if lexeme.pos in ("PUNCT", "SYM"):
        return "END" if lexeme.pos == "SYM" or lexeme.english[:1] in SENTENCE_ENDS else "COMMA"
    if lexeme.pos not in ("AUX", "PART", "SCONJ") and not _PREDICATIVE.isdisjoint(features.clitics):
        return "QUALITY" if lexeme.pos == "ADJ" else "PREDICATE"
    if lexeme.pos == "ADJ" and Clitic.QUESTION in features.clitics:
        return "QUALITY"
    if lexeme.pos == "AUX" and "attributive" in lexeme.tags and "passive" not in lexeme.tags:
        return "UNFINISHED"  # nathi, bari: a noun or a linker may follow
    if "wh" in lexeme.tags and lexeme.pos in ("PRON", "ADV"):
        return "ASKING"
    if lexeme.pos in _TAG_CATEGORIES:
        by_tag, usual = _TAG_CATEGORIES[lexeme.pos]
        return next((category for tag, category in by_tag.items() if tag in lexeme.tags), usual)
    return _nominal_category(reading)


def _nominal_category(reading: Reading) -> str:
    lexeme, features = reading.lexeme, reading.features
    if lexeme.pos == "NUM" and lexeme.animacy:
        return "COUNT"
    if lexeme.pos == "NUM":
        return "NUMBER" if features.case in (Case.DIRECT, Case.STEM) and not features.indefinite else "COUNT"
    if "substitute" in lexeme.tags and not (lexeme.animacy and features.indefinite):
        return "SUBSTITUTE"
    if features.case in (Case.GENITIVE, Case.DATIVE) and lexeme.animacy:
        return "POSSESSOR" if features.case is Case.GENITIVE else "RECIPIENT"
    if features.case is not Case.DIRECT:
        return _CASE_CATEGORIES.get(features.case, "OBLIQUE")
    if lexeme.pos == "PRON":
        return "PRONOUN"
    if features.indefinite:
        return "INDEFINITE"
    return "NOUN" if features.plural or lexeme.animacy else "THING"


def _helper_category(reading: Reading) -> str:
    """A narrower category for words that expect something before them: `loku wenawa`, `kaemata passe`."""
    tags = reading.lexeme.tags
    if reading.lexeme.pos == "AUX" and "attributive" in tags and tags.isdisjoint(("passive", "existential")):
        return "NEGATOR" if "negator" in tags else "MODAL"
    if "speech" in tags and reading.features.form in (Form.PRESENT, Form.PAST):
        return "FINITE"
    return next((category for tag, category in _HELPER_CATEGORIES.items() if tag in tags), "")


def _lacks_partner(category: str, ahead: Sequence[Word]) -> bool:
    """ "Than" needs a quality to compare. Without one, `wada` is "work"."""
    if category != "THAN":
        return False
    likely = (other.lexeme for word in ahead for other in word.readings[:3])
    return not any(each.pos in ("ADJ", "ADV") or "liking" in each.tags for each in likely)


def _step_cost(previous: str, category: str, helper: str) -> float:
    _, otherwise, followers = _transitions()[previous]
    return followers.get(helper, followers.get(category, otherwise))


def _own_cost(reading: Reading, category: str, chat: bool) -> float:
    """The word's own cost, with what grammar thinks of that form of it."""
    lexeme, features = reading.lexeme, reading.features
    literary = "written" in lexeme.tags or features.person or Clitic.COPULA in features.clitics
    literary = literary or (features.form is Form.CONCESSIVE and reading.sinhala.endswith("ද"))
    unlikely = (
        chat and literary,
        lexeme.pos in ("ADV", "ADP", "ADJ", "INTJ") and features.case is Case.GENITIVE,
        lexeme.pos == "ADJ" and Clitic.COPULA in features.clitics,
        Clitic.TAG in features.clitics and (category == "PARTICIPLE" or "wh" in lexeme.tags),
        category == "ASKING" and features.case is Case.ACCUSATIVE,  # kawada is far more often "did you eat"
        lexeme.pos == "CCONJ" and "otherwise" in lexeme.tags,  # nathnam is more often "if there is no"
        category == "PARTICIPLE" and "copula" in lexeme.tags and chat,  # wena is "other"
        category == "COUNT" and lexeme.english == "one" and not features.indefinite,
    )
    return reading.cost + _transitions()[category].own + sum(_UNLIKELY for holds in unlikely if holds)


def _could_be_perfect(word: Word) -> bool:
    """In speech `kala` before a noun is "having eaten": "that did" would be `karapu`."""
    return any(reading.features.form is Form.PERFECT for reading in word.readings[:4])


def _joining_cost(reading: Reading, word: Word, chat: bool) -> float:
    """An expression misses the bonuses that its words would earn apart. Other joins are doubtful."""
    if reading.span == 1:
        return 0.0
    lexeme = reading.lexeme
    alone = [other.lexeme for other in word.readings if other.span == 1]
    if lexeme.origin is Origin.ENGLISH:  # bath kala is "ate rice", not "bathed"
        doubtful = (
            lexeme.pos == "VERB" and alone[0].origin is Origin.CURATED and alone[0].inflection != "name"
        )
        doubtful = doubtful and alone[0].english.lower() != lexeme.english
    else:  # ra atata is "at eight at night", not ratata "to the country"
        doubtful = " " not in lexeme.sinhala and lexeme.pos in ("NOUN", "ADJ") and lexeme not in alone
        doubtful = doubtful and lexeme.origin is Origin.CURATED
    return _UNLIKELY if doubtful and chat else -_JOINED_BONUS


def _is_chat(words: Sequence[Word]) -> bool:
    """Short text in Latin letters is speech unless its endings say otherwise."""
    spoken = any("spoken" in word.readings[0].lexeme.tags for word in words)
    return spoken or (len(words) <= _CHAT_LENGTH and all(word.token.text.isascii() for word in words))


@dataclass(frozen=True, slots=True)
class _Path:
    cost: float
    previous: "_Path | None" = None
    start: int = 0
    reading: Reading | None = None


def choose(words: Sequence[Word]) -> list[Term]:
    best: list[dict[str, _Path]] = [{} for _ in range(len(words) + 1)]
    best[0]["START"] = _Path(0.0)
    chat = _is_chat(words)
    for start, word in enumerate(words):
        for reading in word.readings if best[start] else ():
            end = start + reading.span
            if end > len(words):
                continue
            category, helper = _category(reading), _helper_category(reading)
            cost, before = min(
                (path.cost + _step_cost(previous, category, helper), previous)
                for previous, path in best[start].items()
            )
            if chat and category == "PARTICIPLE" and _could_be_perfect(word):
                cost += 2 * _UNLIKELY
            cost += _own_cost(reading, category, chat) + _joining_cost(reading, word, chat)
            if _lacks_partner(category, words[end : end + 6]):
                cost += 2 * _UNLIKELY
            if category not in best[end] or cost < best[end][category].cost:
                best[end][category] = _Path(cost, best[start][before], start, reading)
    last = min(best[-1], key=lambda category: best[-1][category].cost + _step_cost(category, "END", ""))
    terms, path = [], best[-1][last]
    while path.previous and path.reading:
        terms.append(_term(words, path.start, path.reading))
        path = path.previous
    return terms[::-1]


def _term(words: Sequence[Word], start: int, reading: Reading) -> Term:
    text = typed_text(words[start : start + reading.span])
    homographs = tuple(
        other.lexeme
        for other in words[start].readings
        if other.lexeme is not reading.lexeme
        and other.cost < reading.cost + _HOMOGRAPH_MARGIN
        and (other.lexeme.pos, other.span, other.features)
        == (reading.lexeme.pos, reading.span, reading.features)
    )
    lexeme = reading.lexeme
    cases = frozenset(other.features.case for other in words[start].readings if other.lexeme is lexeme)
    return Term(
        text,
        reading,
        lexeme.senses[0],
        lexeme.pos or "NOUN",
        start,
        homographs,
        cases,
        words[start].token.space_before,
    )
