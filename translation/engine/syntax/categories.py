"""The category of a reading: as much of its grammar as decides what may stand beside it."""

import re

from translation.engine.types.lexicon import Lexeme
from translation.engine.types.words import Case, Clitic, Features, Form

SENTENCE_ENDS = frozenset(".?!…।෴")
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


def category(lexeme: Lexeme, features: Features, sinhala: str) -> str:
    tags = lexeme.first_tags
    if features.form is Form.INFINITIVE and not _FREE_INFINITIVE.search(sinhala):
        return "BOUND"  # the written kala, yaa stand only before a modal
    if "speech" in tags and features.form in (Form.PRESENT, Form.PAST):
        return "SAYING"  # what is said may follow it
    if lexeme.pos == "VERB":
        return _VERB_CATEGORIES.get(features.form, "FINITE")
    if lexeme.pos in ("PUNCT", "SYM"):
        return "END" if lexeme.pos == "SYM" or sinhala[:1] in SENTENCE_ENDS else "COMMA"
    if lexeme.pos not in ("AUX", "PART", "SCONJ") and not _PREDICATIVE.isdisjoint(features.clitics):
        return "QUALITY" if lexeme.pos == "ADJ" else "PREDICATE"
    if lexeme.pos == "ADJ" and Clitic.QUESTION in features.clitics:
        return "QUALITY"
    if lexeme.pos == "AUX" and "attributive" in tags and "passive" not in tags:
        return "UNFINISHED"  # nathi, bari: a noun or a linker may follow
    if "wh" in tags and lexeme.pos in ("PRON", "ADV"):
        return "ASKING"
    if lexeme.pos in _TAG_CATEGORIES:
        by_tag, usual = _TAG_CATEGORIES[lexeme.pos]
        return next((name for tag, name in by_tag.items() if tag in tags), usual)
    return _nominal_category(lexeme, features)


def _nominal_category(lexeme: Lexeme, features: Features) -> str:
    tags = lexeme.first_tags
    if lexeme.pos == "NUM" and lexeme.animacy:
        return "COUNT"
    if lexeme.pos == "NUM":
        return "NUMBER" if features.case in (Case.DIRECT, Case.STEM) and not features.indefinite else "COUNT"
    if "substitute" in tags and not (lexeme.animacy and features.indefinite):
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


def helper_category(lexeme: Lexeme, features: Features) -> str:
    """A narrower category for words that expect something before them: `loku wenawa`, `kaemata passe`."""
    tags = lexeme.first_tags
    if lexeme.pos == "AUX" and "attributive" in tags and tags.isdisjoint(("passive", "existential")):
        return "NEGATOR" if "negator" in tags else "MODAL"
    if "speech" in tags and features.form in (Form.PRESENT, Form.PAST):
        return "FINITE"
    return next((name for tag, name in _HELPER_CATEGORIES.items() if tag in tags), "")
