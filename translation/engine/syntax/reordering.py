"""Speech may put a helper before its verb. The rest of the grammar expects it after."""

from collections.abc import Sequence

from translation.engine.syntax.address import ends_clause
from translation.engine.syntax.terms import Term
from translation.engine.types.words import Case, Form

_MAX_DISTANCE = 9


def with_helpers_last(terms: Sequence[Term]) -> list[Term]:
    """`oyata puluwanda notes tika ewanna` is read as `oyata notes tika ewanna puluwanda`."""
    ordered = list(terms)
    for index in reversed(range(len(ordered))):
        if _lacks_verb(ordered, index) and (verb := _stranded_infinitive(ordered, index)):
            ordered.insert(verb, ordered.pop(index))
    return ordered


def _lacks_verb(terms: Sequence[Term], index: int) -> bool:
    helper, before = terms[index], terms[max(index - 1, 0) : index]
    if not helper.is_a("AUX", "ability", "need", "liking", "prohibitive") or helper.has("written"):
        return False
    if helper.has("attributive", "negative") and not (ends_clause(helper) or helper.has("liking")):
        return False
    if any(term.pos == "VERB" for term in before):
        return False
    # salli one gedara yanna "I need money to go home": the helper has its own object.
    has_object = any(term.pos in ("NOUN", "PRON") and term.case is Case.DIRECT for term in before)
    return helper.has("ability") or not has_object or before[0].has("personal")


def _stranded_infinitive(terms: Sequence[Term], index: int) -> int | None:
    """The place of the infinitive that ends the words after a helper, if it has no helper of its own."""
    for at in range(index + 1, min(index + _MAX_DISTANCE, len(terms))):
        term, following = terms[at], terms[at + 1 : at + 2]
        if term.form is Form.INFINITIVE and not any(
            each.pos in ("VERB", "AUX", "SCONJ") for each in following
        ):
            return None if term.clitics else at
        if ends_clause(term) or term.pos in ("PUNCT", "SCONJ") or term.has("condition"):
            return None
    return None
