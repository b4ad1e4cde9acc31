"""Find a sentence's predicates, those with no verb included, and the words that link them."""

from collections.abc import Sequence
from dataclasses import replace

from translation.engine.syntax.address import ends_clause
from translation.engine.syntax.predicates import EMPHATIC, begin, extended, is_alternative
from translation.engine.syntax.terms import Term
from translation.engine.syntax.tree import Predicate
from translation.engine.types.lexicon import Sense
from translation.engine.types.words import Case, Clitic, Form

_NOMINAL = ("NOUN", "PROPN", "PRON", "NUM")


def _coordinated(terms: Sequence[Term], index: int) -> bool:
    """`ammayi thaththayi`: on two nouns in a row, -yi is "and", not "is"."""
    near = (*terms[max(index - 3, 0) : index], *terms[index + 1 : index + 4])
    return terms[index].pos in _NOMINAL and any(
        other.pos in _NOMINAL and Clitic.AND_OR_IS in other.clitics for other in near
    )


def _is_predicative(terms: Sequence[Term], index: int) -> bool:
    """Whether a word that is no verb ends a clause: `seethalayi` "is cold", `loku nisa` "as it is big"."""
    term = terms[index]
    following = terms[index + 1] if index + 1 < len(terms) else None
    if term.pos in ("PART", "SCONJ", "INTJ", "PHRASE", "PUNCT"):
        return False
    if following and following.pos == "AUX" and not following.has("need"):
        return False
    if Clitic.COPULA in term.clitics or (Clitic.AND_OR_IS in term.clitics and not _coordinated(terms, index)):
        # Before an emphatic verb it only marks the focus: `mamayi giye` "it was I who went".
        return term.pos == "ADJ" or not any(later.form in EMPHATIC for later in terms[index + 1 : index + 4])
    if term.pos == "NOUN" and term.spoken and following and {Clitic.TAG, Clitic.QUESTION} & {*term.clitics}:
        return not _is_focused(terms, index) and Clitic.QUESTION not in following.clitics
    if term.pos == "ADJ" and Clitic.QUESTION in term.clitics:
        return following is None or following.form not in EMPHATIC
    if following and following.pos == "SCONJ" and not following.has("nominal"):
        return term.pos == "ADJ" or (following.has("finite", "complement") and term.case is not Case.STEM)
    if term.pos != "ADJ" or term.has("quantity") or term.case is not Case.DIRECT:
        return False
    # With no noun to describe, it ends one clause of a run-on message.
    stranded = following is not None and (
        following.pos in ("PRON", "INTJ") or following.is_a("ADV", "time", "sentence")
    )
    felt = (
        term.has("experiencer")
        and following is not None
        and following.pos == "NOUN"
        and not following.lexeme.animacy
    )
    stranded |= following is not None and following.has("likeness") and index + 2 == len(terms)
    stranded |= term.has("excess") and following is not None and following.pos == "VERB"
    return stranded or Clitic.IF in term.clitics or felt


def _is_focused(terms: Sequence[Term], index: int) -> bool:
    """Whether an emphatic verb is still to come: `mama thamai giye` "it was I who went"."""
    for term in terms[index + 1 : index + 10]:
        if term.form in EMPHATIC or term.is_a("AUX", "emphatic", "need", "ability"):
            return True
        if ends_clause(term):
            break
    return False


def _ends_with_particle(terms: Sequence[Term], index: int) -> bool:
    """`uba horek thamai` "you are a thief": with no verb to follow, the particle ends the clause."""
    if not (index and terms[index].spoken and terms[index].is_a("PART", "focus", "tag")):
        return False
    is_inner = 1 < index < len(terms) - 1 and terms[index - 1].pos in ("NOUN", "ADJ", "ADV", "ADP", "PROPN")
    return is_inner and terms[index - 1].case is Case.DIRECT and not _is_focused(terms, index)


def _recast(term: Term, pos: str, english: str) -> Term:
    lexeme = replace(term.lexeme, tags=frozenset())
    sense = Sense(english, tags=frozenset({"cause"} if pos == "SCONJ" else ()))
    return replace(term, reading=replace(term.reading, lexeme=lexeme), pos=pos, sense=sense)


def _explains(terms: Sequence[Term], index: int) -> bool:
    """Between two clauses, and with no emphatic verb to ask it, `mokada` "what" is "because"."""
    rest = terms[index + 1 : index + 12]
    has_verb = any(term.pos in ("VERB", "AUX") for term in rest)
    return terms[index].has("explaining") and has_verb and not any(term.form in EMPHATIC for term in rest)


def _gives_reason(terms: Sequence[Term], index: int) -> bool:
    """`nangita una nisa` "because my sister has a fever": the dative makes a clause of it."""
    if not terms[index].is_a("ADP", "cause") or index < 2:
        return False
    if terms[index - 1].pos != "NOUN":
        return terms[index - 1].is_a("ADV", "place")  # vibhage langa nisa "because the exam is near"
    owner = next((term for term in reversed(terms[max(index - 4, 0) : index - 1]) if term.pos != "ADV"), None)
    return owner is not None and owner.case is Case.DATIVE and bool(owner.lexeme.animacy)


def group_predicates(terms: Sequence[Term]) -> list[Term | Predicate]:
    units: list[Term | Predicate] = []
    for index, term in enumerate(terms):
        last = units[-1] if units else None
        if isinstance(last, Predicate) and (longer := extended(last, term)):
            units[-1] = longer
        elif isinstance(last, Predicate) and last.form is not Form.NOUN and term.is_a("ADP", "cause"):
            units.append(_recast(term, "SCONJ", "because"))
        elif isinstance(last, Predicate) and _explains(terms, index):
            units.append(_recast(term, "CCONJ", "because"))
        elif isinstance(last, Predicate) and is_alternative(term):
            units.append(_recast(term, "CCONJ", "otherwise"))
        elif _gives_reason(terms, index):
            units += [
                Predicate(exists=terms[index - 1].pos == "NOUN"),
                _recast(term, "SCONJ", "because"),
            ]
        elif term.pos in ("VERB", "AUX") and not term.has("defining"):
            units.append(begin(term))
        else:
            units.append(term)
            if _is_predicative(terms, index) or _ends_with_particle(terms, index):
                units.append(Predicate(clitics=frozenset(term.clitics) - {Clitic.ALSO, Clitic.EMPHASIS}))
    return units
