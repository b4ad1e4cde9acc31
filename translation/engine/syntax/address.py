"""Find who is spoken to. Speech calls a person with a bare name or title, anywhere in the sentence."""

from collections.abc import Sequence
from dataclasses import replace

from translation.engine.syntax.terms import Term
from translation.engine.types.words import Case, Clitic, Form

_FINITE = (
    Form.PRESENT,
    Form.PAST,
    Form.IMPERATIVE,
    Form.VOLITIVE,
    Form.HORTATIVE,
    Form.PREDICTION,
    Form.PERMISSIVE,
    Form.OPTATIVE,
)
_ENDING_CLITICS = frozenset({Clitic.AND_OR_IS, Clitic.QUESTION, Clitic.TAG, Clitic.PLEASE, Clitic.HEARSAY})
_PAUSES = ("PUNCT", "SYM", "INTJ", "PHRASE")
_MAX_LOOK_AHEAD = 20


def with_people_called(terms: Sequence[Term]) -> list[Term]:
    """The terms, with the vocative case on each bare noun that calls someone."""
    called = list(terms)
    for index, term in enumerate(terms):
        following = terms[index + 1 : index + _MAX_LOOK_AHEAD]
        if _could_call(term) and not (following and _continues_name(term, following[0])):
            start = _start_of_name(called, index)
            if _is_called(term, called[max(start - _MAX_LOOK_AHEAD, 0) : start], following):
                features = replace(term.reading.features, case=Case.VOCATIVE)
                called[index] = term = replace(term, reading=replace(term.reading, features=features))
        if term.case is Case.VOCATIVE:
            called[index] = term.in_sense("address")
    return called


def _could_call(term: Term) -> bool:
    features = term.reading.features
    is_person = term.pos in ("NOUN", "PROPN") and bool(term.lexeme.animacy) and not term.has("substitute")
    is_bare = features.case is Case.DIRECT and not (features.indefinite or features.clitics or term.starred)
    return is_person and is_bare and not term.opens


def _is_term_of_address(term: Term) -> bool:
    return term.in_sense("address").has("address", "title")


def _continues_name(term: Term, following: Term) -> bool:
    """`Nimal aiya`, `aiya kenek`, `malli ekka`: the phrase goes on."""
    if following.pos in ("ADP", "PART", "NUM", "CCONJ") or following.has("substitute"):
        return True
    is_person = following.pos in ("NOUN", "PROPN") and bool(following.lexeme.animacy)
    return is_person and term.pos == "PROPN"


def _start_of_name(terms: Sequence[Term], index: int) -> int:
    """Where `ape podi Nimal aiya` begins."""
    start = index
    while start and index - start < 4:
        term = terms[start - 1]
        describes = term.pos in ("ADJ", "PROPN") and term.case is Case.DIRECT and not term.clitics
        owns = term.has("speaker") and term.case is Case.GENITIVE
        if not (describes or owns or term.case is Case.STEM):
            break
        start -= 1
    return start


def ends_clause(term: Term) -> bool:
    """Whether a clause could end with this word, so that what follows is an afterthought or a new clause."""
    if term.pos == "VERB":
        return term.form in _FINITE or not _ENDING_CLITICS.isdisjoint(term.clitics)
    if term.pos == "AUX":
        return not term.has("attributive", "adverbial", "condition", "defining") or bool(term.clitics)
    return term.pos == "PHRASE" or term.has("tag") or not _ENDING_CLITICS.isdisjoint(term.clitics)


def _is_called(term: Term, before: Sequence[Term], after: Sequence[Term]) -> bool:
    previous = next((each for each in reversed(before) if each.pos not in ("INTJ", "PUNCT", "SYM")), None)
    is_last = not after or after[0].pos in _PAUSES or after[0].case is Case.VOCATIVE
    usual = _is_term_of_address(term)
    if previous is None:
        return _opens_with_call(term, after) or (is_last and usual)
    if is_last:
        last_word = previous.form in (Form.INFINITIVE, Form.PERFECT) or previous.has("focus", "complement")
        return usual or ends_clause(previous) or last_word or previous.case is Case.VOCATIVE
    if ends_clause(previous) or previous.form is Form.INFINITIVE:
        return usual or _opens_with_call(term, after)
    if previous.has("speaker", "hearer") and previous.case is Case.DIRECT:  # mama sir heta enawa
        return usual
    return usual and (previous.has("wh", "focus", "sentence") or _is_subject_next(after))


def _is_subject_next(after: Sequence[Term]) -> bool:
    return bool(after) and after[0].has("speaker", "hearer") and after[0].case is Case.DIRECT


def _opens_with_call(term: Term, after: Sequence[Term]) -> bool:
    """`sir mama ewannam`, `aiya meka balanna`: the clause has no use for a third person as its subject."""
    clause = []
    for each in after:
        clause.append(each)
        if (
            ends_clause(each)
            or each.pos == "SCONJ"
            or each.form in (Form.CONDITIONAL, Form.CONCESSIVE, Form.WHEN)
        ):
            break
    if not clause:
        return False
    if _is_subject_next(clause) or clause[0].pos == "PHRASE":
        return True
    if len(clause) == 1 and clause[0].pos in ("VERB", "AUX") and not term.has("kin"):
        return False  # ape hamuduruwo rakimu "let us protect our monk"
    if clause[-1].form in (Form.CONDITIONAL, Form.CONCESSIVE, Form.WHEN) or clause[-1].pos == "SCONJ":
        return False  # boss awoth: the inner clause needs a subject
    if not _is_term_of_address(term):
        return clause[0].has("hearer") and term.pos == "PROPN" and clause[0].case is Case.GENITIVE
    last = clause[-1]
    commands = last.form in (Form.INFINITIVE, Form.IMPERATIVE, Form.HORTATIVE, Form.VOLITIVE, Form.OPTATIVE)
    has_other_subject = (clause[0].is_a("PRON", "demonstrative") and last.pos != "VERB") or (
        last.has("experiencer") and any(each.case is Case.DATIVE for each in clause)
    )
    return (
        commands
        or last.has("prohibitive")
        or has_other_subject
        or any(
            each.has("hearer") or each.pos == "PHRASE" or (each.has("speaker") and each.case is Case.DIRECT)
            for each in clause
        )
    )
