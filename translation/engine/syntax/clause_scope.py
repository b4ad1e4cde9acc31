"""How far back an inner clause reaches: `mama gaththa potha` takes "mama"; `ena minisa` takes nothing."""

from collections.abc import Sequence

from translation.engine.syntax.roles import could_be_subject
from translation.engine.syntax.terms import Term
from translation.engine.syntax.tree import Clause, Kind, Link, Phrase, Role
from translation.engine.types.words import Case

_TIGHT = (Link.RELATIVE, Link.INFINITIVE, Link.NOMINAL)


def scope(clause: Clause, phrases: Sequence[Phrase], following: Term | None, written: bool) -> int:
    """How many of the waiting phrases an inner clause takes."""
    if clause.predicate.verb_has("weather"):
        return sum(1 for phrase in phrases[-1:] if phrase.kind is Kind.ADVERB or phrase.temporal)
    if clause.link in _TIGHT:
        return _tight_scope(clause, phrases, following, written)
    count, has_subject = 0, False
    for phrase in reversed(phrases):
        if phrase.link is Link.ADVERBIAL or (phrase.kind is Kind.ASIDE and phrase is phrases[0]):
            break
        if phrase.head.is_a("ADV", "sentence") or phrase.head.has("defining"):
            break
        # ai kiyanne nathuwa giye: the question is the main verb's
        if phrase.asks and clause.link is Link.MANNER:
            break
        if phrase.link is Link.SEQUENCE and (
            has_subject or clause.predicate.exists or not clause.predicate.terms
        ):
            break
        is_subject = could_be_subject(phrase, clause.predicate)
        if has_subject and (is_subject or (phrase.in_case(Case.DATIVE) and phrase.animate)):
            break
        has_subject |= is_subject
        count += 1
    return max(count, 1) if phrases and not clause.predicate.terms else count


def _tight_scope(clause: Clause, phrases: Sequence[Phrase], following: Term | None, written: bool) -> int:
    predicate = clause.predicate
    transitive = not predicate.verb_has("intransitive") and not predicate.exists
    wants_object = transitive or predicate.exists or predicate.has("copula", "motion")
    # `mama gaththa potha` "the book that I bought" has a subject of its own; `ena minisa` has none.
    head_acts = following is not None and (bool(following.lexeme.animacy) or not transitive)
    setting = following is not None and not (following.lexeme.animacy or following.has("vehicle"))
    setting &= following is not None and (following.has("place", "time") or not (written or predicate.exists))
    takes_subject = clause.link is Link.RELATIVE and (not head_acts or setting) and not predicate.passive
    takes_subject |= clause.linker is not None and clause.link is Link.NOMINAL
    count = 0
    for phrase in reversed(phrases):
        if _blocks(phrase, clause, count):
            break
        if could_be_subject(phrase, predicate) and not (wants_object and written and not count):
            own = takes_subject or (clause.link is Link.RELATIVE and transitive and not count)
            return count + 1 if own else count
        if phrase.bare and not phrase.temporal:
            if not wants_object or (count > 1 and written):
                break
            wants_object = False
        elif phrase.in_case(Case.DATIVE) and phrase is phrases[0] and phrase.animate and not written:
            return count + 1 if clause.link is Link.RELATIVE else count
        count += 1
    return count


def _blocks(phrase: Phrase, clause: Clause, count: int) -> bool:
    if phrase.kind in (Kind.MARK, Kind.ASIDE, Kind.CONJUNCTION) or phrase.head.has("sentence") or phrase.asks:
        return True
    if phrase.clause and phrase.link is Link.SEQUENCE and phrase.clause.find(Role.SUBJECT):
        return True
    if phrase.kind is Kind.CLAUSE:
        return phrase.link in (Link.ADVERBIAL, Link.RELATIVE) or count > (
            1 if phrase.link is Link.SEQUENCE else 0
        )
    if phrase.kind is Kind.DETERMINER:
        return True
    return count >= 3 or (phrase.temporal and clause.link is not Link.RELATIVE and phrase.kind is Kind.ADVERB)
