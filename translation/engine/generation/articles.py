"""Articles. Sinhala marks "a" on the singular and leaves the rest to context."""

from translation.engine.generation.forms import PRONOUNS, plural
from translation.engine.generation.plan import Choice, Context, Plan, offer
from translation.engine.syntax.terms import Term
from translation.engine.syntax.tree import Kind, Phrase, Role
from translation.engine.types.lexicon import Origin
from translation.engine.types.words import Case, Clitic

_Costs = tuple[tuple[str, float], ...]
_NONE: _Costs = (("", 0.0),)
_THE: _Costs = (("the", 0.0),)
_RATHER_THE: _Costs = (("the", 0.0), ("", 2.5))
_RATHER_NONE: _Costs = (("", 0.0), ("the", 2.5))


def is_one(number: Term) -> bool:
    return number.has("singular") or number.lexeme.sinhala == "1"


def is_plural(phrase: Phrase) -> bool:
    head = phrase.head
    if head.sense.countability == "plural" or head.has("plural"):
        return True
    if head.sense.countability == "mass" or head.pos in ("PROPN", "PRON") or phrase.clause:
        return False
    if any(determiner.has("singular") for determiner in phrase.determiners):
        return False
    if phrase.quantity and not (phrase.quantity[-1].has("partitive") and head.listed):
        return len(phrase.quantity) > 1 or not is_one(phrase.quantity[0])
    if any(modifier.head.has("quantity") for modifier in phrase.modifiers):
        return True
    if not head.reading.features.plural or (head.lexeme.inflection == "bath" and phrase.temporal):
        return False
    return phrase.animate or plural(head.sense) != head.english  # the weather is, not are


def is_name(term: Term) -> bool:
    return term.pos == "PROPN" or term.lexeme.origin is Origin.UNKNOWN


def is_named(phrase: Phrase) -> bool:
    """`Nimal aiya`: a name with a term of kinship or respect."""
    return phrase.head.has("kin", "address", "title") and any(
        is_name(each.head) and not each.enclosed for each in phrase.modifiers
    )


def is_superlative(phrase: Phrase) -> bool:
    """-ma makes "the best" of a definite noun's adjective. Elsewhere it is "really good"."""
    return (
        phrase.kind is Kind.ADJECTIVE and Clitic.EMPHASIS in phrase.clitics and phrase.role is Role.MODIFIER
    )


def _determined(phrase: Phrase) -> bool:
    """Whether another word stands where the article would."""
    if any(not term.has("additive", "similar") for term in phrase.determiners):
        return True
    return any(modifier.head.has("quantity") or modifier.asks for modifier in phrase.modifiers)


def _is_likened(phrase: Phrase) -> bool:
    return any(complement.governed_by("likeness") for complement in phrase.complements)


def _for_uncounted(phrase: Phrase, context: Context, described: bool) -> _Costs:
    """A plural or a mass noun has no mark of definiteness."""
    if phrase.quantity:
        if phrase.quantity[-1].has("totality", "determining"):
            return _NONE
        definite = (
            not phrase.indefinite and phrase.quantity[-1].listed and not phrase.head.has("unit", "time")
        )
        return _THE if definite and not phrase.quantity[-1].has("quantity") else _NONE
    if any(term.has("postposed") for term in phrase.determiners) or _is_likened(phrase):
        return _NONE
    if phrase.head.lexeme.sinhala in context.mentioned or described:
        return _RATHER_THE
    if phrase.head.has("language") or (
        phrase.role is Role.OBJECT and phrase.head.sense.countability == "mass"
    ):
        return _NONE
    if phrase.role is Role.SUBJECT and not (context.written and not phrase.animate):
        return _RATHER_THE
    singular = not phrase.head.reading.features.plural and phrase.head.listed
    return (
        _RATHER_THE if singular and phrase.case is not Case.DIRECT and not context.written else _RATHER_NONE
    )


def _for_name(phrase: Phrase) -> _Costs:
    unknown = phrase.head.lexeme.origin is Origin.UNKNOWN
    common = any(modifier.kind is Kind.ADJECTIVE for modifier in phrase.modifiers)
    return _RATHER_THE if unknown and common else _NONE


def _costs(phrase: Phrase, context: Context, preposition: str, described: bool) -> _Costs:
    head, countability = phrase.head, phrase.head.sense.countability
    if phrase.case is Case.VOCATIVE or is_named(phrase):
        return _NONE
    if (
        _determined(phrase)
        or head.pos in ("PRON", "NUM", "DET")
        or head.has("month", "antecedent")
        or (head.has("title") and not phrase.indefinite)
        or preposition == "per"
    ):
        return _NONE
    if countability == "the" or (any(map(is_superlative, phrase.modifiers)) and not phrase.indefinite):
        return _THE
    if phrase.indefinite and not is_plural(phrase) and not phrase.quantity:
        return _NONE if countability == "mass" else (("a", 0.0),)
    if head.pos == "PROPN" or head.lexeme.origin is Origin.UNKNOWN:
        return _for_name(phrase)
    if head.has("kin") and not described:
        if countability == "bare" and not phrase.modifiers:
            return _NONE
        return (("my", 0.0), ("the", 4.0))
    if head.has("body") and not (described or context.written or phrase.quantity):
        owner = context.subject.pronoun if context.subject and phrase.role is not Role.SUBJECT else "I"
        return ((PRONOUNS[owner if owner != "it" else "I"][1], 0.0), ("the", 4.0))
    if any(modifier.head.has("bare") for modifier in phrase.modifiers):  # next week
        return _NONE
    if countability == "bare" and (preposition or phrase.role is not Role.SUBJECT or phrase.temporal):
        return _RATHER_THE if described or phrase.modifiers else _NONE
    if preposition == "by" and head.has("vehicle"):
        return _NONE
    generic = head.lexeme.origin is Origin.ENGLISH and head.reading.span == 1  # it would take eka for "the"
    if countability == "mass" or is_plural(phrase) or phrase.quantity or generic:
        return _for_uncounted(phrase, context, described)
    if phrase.role is Role.COMPLEMENT and phrase.bare and not (described or context.written):
        return (("a", 0.0), ("the", 2.5))  # niyama kathawa "a great story"
    return (("the", 0.0), ("", 6.0))


def article_slot(phrase: Phrase, context: Context, preposition: str, described: bool) -> Plan:
    """`described`: an "of" phrase or a relative clause says which one is meant."""
    costs = _costs(phrase, context, preposition, described)
    return [] if costs is _NONE else offer(Choice.ARTICLE, phrase.head.text, costs)
