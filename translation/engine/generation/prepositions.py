"""The preposition for a phrase: from its postposition, its governor's lexicon entry, or its case."""

import re
from dataclasses import replace

from translation.engine.generation.forms import without_preposition
from translation.engine.generation.plan import Choice, Plan, offer
from translation.engine.syntax.terms import Term
from translation.engine.syntax.tree import Kind, Phrase, Role
from translation.engine.types.lexicon import Origin
from translation.engine.types.words import Case

_OTHER_COST = 2.5
_CLOCK = re.compile(r"\d{1,2}([.:]\d\d)?")


def is_clock_time(phrase: Phrase) -> bool:
    """A bare number in the dative: `pahata` "at five"."""
    head = phrase.head
    if head.pos != "NUM" or phrase.indefinite or head.has("vague", "multiplier") or phrase.animate:
        return False
    return head.listed or bool(_CLOCK.fullmatch(head.lexeme.sinhala))


def _place(phrase: Phrase) -> str:
    if phrase.head.has("month") and phrase.quantity:
        return "on"
    default = "on" if phrase.head.has("weekday") or any(p.has("ordinal") for p in phrase.particles) else "in"
    return phrase.head.sense.prepositions.get("locative", default)


def _dative(phrase: Phrase, governor: Term | None) -> tuple[str, ...]:
    if is_clock_time(phrase):
        return ("at",)
    if phrase.temporal and not phrase.quantity:
        return ("for", "per") if phrase.indefinite and phrase.head.has("unit") else (_place(phrase), "for")
    if phrase.quantity and phrase.head.has("unit", "time"):
        return ("for", "to")
    moves = governor is not None and governor.has("motion", "giving", "speech", "sending")
    happens = phrase.animate and governor is not None and governor.has("copula")
    if moves or happens or phrase.head.has("place") or phrase.head.pos == "PROPN":
        return ("to", "for")
    return ("for", "to")


def _ablative(phrase: Phrase, governor: Term | None) -> tuple[str, ...]:
    head = phrase.head
    if head.has("vehicle") and (governor is None or governor.has("motion")):
        return ("in", "by") if phrase.indefinite or phrase.possessor or phrase.determiners else ("by",)
    if head.has("language") or phrase.temporal:
        return ("in",)
    if phrase.clause:
        return ("by", "from")
    leaves = governor is not None and governor.has("intransitive")
    source = phrase.animate or head.has("place") or head.pos == "PROPN"
    if source or leaves or (governor and governor.has("motion")):
        return ("from", "by")
    return ("with", "from", "by", "in")


def _by_case(phrase: Phrase, governor: Term | None) -> tuple[str, ...]:
    if phrase.role is Role.GOAL:
        return ("to",)
    if phrase.case is Case.DATIVE:
        return _dative(phrase, governor)
    if phrase.case is Case.ABLATIVE:
        return _ablative(phrase, governor)
    if phrase.case in (Case.GENITIVE, Case.LOCATIVE):
        if phrase.clause:
            return ("when", "in")
        if phrase.temporal and any(term.has("demonstrative", "singular") for term in phrase.determiners):
            return ("",)
        return ("of",) if phrase.animate else (_place(phrase), "at", "in", "on")
    if phrase.temporal and phrase.role is Role.MODIFIER and phrase.head.pos == "NOUN":
        if (phrase.quantity or phrase.indefinite) and not phrase.head.has("month"):
            return ("for", "")
        if not (phrase.modifiers or phrase.determiners):
            return (_place(phrase),)
    return ("",)


def _by_postposition(phrase: Phrase) -> tuple[str, ...]:
    if phrase.kind is Kind.ADJECTIVE and phrase.governed_by("manner"):
        return ("",)  # the adjective becomes an adverb
    first, last = phrase.postpositions[0], phrase.postpositions[-1]
    if first is not last and not first.has("locative"):  # kade langa idan "from near the shop"
        return (" ".join(term.english for term in reversed(phrase.postpositions)),)
    senses = [sense.english for sense in last.lexeme.senses]
    if last.has("locative"):
        return (_place(phrase), *senses)
    if phrase.quantity and phrase.temporal and last.has("duration"):
        return ("for",)
    if phrase.temporal and (since := last.in_sense("since")).has("since"):
        return (since.english, *senses)
    if phrase.animate and last.has("holder"):
        return ("with", *senses)
    return (f"from {senses[0]}",) if last.case is Case.ABLATIVE else tuple(senses)


def governed(phrase: Phrase, governor: Term | None) -> str | None:
    """What the governor's sense says about this phrase: a preposition, "" for none, or nothing."""
    if governor is None or phrase.postpositions or phrase.kind is not Kind.NOUN:
        return None
    if phrase.case is Case.DATIVE and (phrase.temporal or is_clock_time(phrase)):
        return None
    borrowed = (
        governor.pos == "VERB"
        and governor.lexeme.origin is Origin.ENGLISH
        and not governor.sense.prepositions
    )
    if borrowed and phrase.case is Case.DATIVE and phrase.head.has("personal"):
        return ""  # oyata call kala "called you"
    preposition = governor.sense.prepositions.get("object" if phrase.role is Role.OBJECT else phrase.case)
    return "" if preposition == "none" else preposition


def prepositions(phrase: Phrase, governor: Term | None) -> tuple[str, ...]:
    """Best first; "" is none."""
    if phrase.postpositions:
        return _by_postposition(phrase)
    if (required := governed(phrase, governor)) is not None:
        return (required,)
    if phrase.kind is Kind.ADVERB and without_preposition(phrase.head.english) == phrase.head.english:
        return ("from",) if phrase.case is Case.ABLATIVE else ("",)
    if phrase.kind is not Kind.NOUN:
        return ("",)
    found = _by_case(phrase, governor)
    alone = not (phrase.possessor or phrase.determiners or phrase.modifiers or phrase.indefinite)
    return ("",) if found[0] == "to" and alone and phrase.head.has("directional") else found


def preposition_slot(phrase: Phrase, choices: tuple[str, ...]) -> Plan:
    if choices == ("",):
        return []
    costs = ((preposition, _OTHER_COST if rank else 0.0) for rank, preposition in enumerate(choices))
    (slot,) = offer(Choice.PREPOSITION, phrase.head.text, costs, phrase)
    return [replace(slot, term=phrase.postpositions[-1]) if phrase.postpositions else slot]
