"""Build clauses. Each predicate claims the phrases before it; an inner one leaves the outer one its own."""

from collections.abc import Sequence
from dataclasses import replace

from translation.engine.syntax.clause_scope import scope
from translation.engine.syntax.grouping import group_predicates
from translation.engine.syntax.links import Units, linked
from translation.engine.syntax.phrases import PhraseStack, new_phrase
from translation.engine.syntax.predicates import EMPHATIC
from translation.engine.syntax.revising import could_be_called
from translation.engine.syntax.roles import assign_roles
from translation.engine.syntax.terms import Term
from translation.engine.syntax.tree import Clause, Kind, Link, Mood, Phrase, Predicate, Tense
from translation.engine.types.words import Case, Clitic, Form


def build_clauses(terms: Sequence[Term], written: bool) -> tuple[Clause, ...]:
    """The main clauses of one sentence, in order."""
    units = group_predicates(terms)
    stack = PhraseStack(written)
    clauses: list[Clause] = []
    linker: Term | None = None
    for index, unit in enumerate(units):
        rest = units[index + 1 :]
        following = rest[0] if rest and isinstance(rest[0], Term) else None
        if unit is linker:
            continue
        if isinstance(unit, Predicate):
            linker = following if following and following.pos == "SCONJ" else None
            clause = linked(unit, linker, rest[1:] if linker else rest)
            linker = clause.linker
            clause = _with_cleft(clause, clauses, stack)
            if clause.link is Link.MAIN:
                clauses += _statement_before_command(clause.predicate, stack.phrases)
                clauses.append(replace(clause, phrases=tuple(stack.phrases)))
                stack.phrases.clear()
            else:
                _embed(clause, stack, rest, written)
        elif unit.inner:
            _enclose(unit, stack, written)
        elif unit.text == "," and not written and _is_verbless_clause(stack.phrases):
            clauses.append(Clause(Predicate(), tuple(stack.phrases)))
            stack.phrases.clear()
        else:
            stack.add(unit, following)
            if clauses and not written and _is_afterthought(stack.phrases, clauses[-1], following):
                clauses[-1] = replace(clauses[-1], phrases=(*clauses[-1].phrases, *stack.phrases))
                stack.phrases.clear()
    return tuple(assign_roles(clause, written) for clause in _with_leftovers(clauses, stack.phrases))


def _is_afterthought(phrases: Sequence[Phrase], clause: Clause, following: Term | None) -> bool:
    """`lassanai malli ...`, `yanne koheda ...`: it follows a verb, and is no part of the next clause."""
    if len(phrases) != 1 or clause.conjunction or (following and following.pos in ("ADP", "PART")):
        return False
    phrase = phrases[0]
    if phrase.case is Case.VOCATIVE or phrase.head.is_a("INTJ", "address"):
        return True
    lacks_focus = clause.predicate.terms and _is_emphatic(clause) and not any(p.asks for p in clause.phrases)
    return bool(lacks_focus) and phrase.asks and phrase.kind is not Kind.DETERMINER


def _is_emphatic(clause: Clause) -> bool:
    return clause.predicate.form in EMPHATIC


def _is_verbless_clause(phrases: Sequence[Phrase]) -> bool:
    """`mama thama gedara, ...` "I am still at home, ..."."""
    content = [phrase for phrase in phrases if phrase.kind not in (Kind.MARK, Kind.ASIDE)]
    if len(content) < 2 or not content[0].bare or any(phrase.clause for phrase in content):
        return False
    last = content[-1]
    named = len(content) == 2 and content[0].possessor is not None and last.head.pos == "PROPN"
    return (
        named
        or last.kind is Kind.ADJECTIVE
        or last.head.has("place", "vehicle")
        or last.case is Case.GENITIVE
    )


def _statement_before_command(predicate: Predicate, phrases: list[Phrase]) -> list[Clause]:
    """`mama gate eka langa dora arinna`: "I" cannot be commanded, so it opens a clause of its own."""
    commands = predicate.mood is Mood.COMMAND and Clitic.QUESTION not in predicate.clitics
    for length in (2, 3) if commands else ():
        opening = phrases[:length]
        whole = _is_verbless_clause(opening) or (len(opening) == length and opening[-1].postpositions)
        if whole and opening[0].in_case(Case.DIRECT) and opening[0].head.has("speaker"):
            del phrases[:length]
            return [Clause(Predicate(), tuple(opening))]
    return []


def _with_cleft(clause: Clause, clauses: list[Clause], stack: PhraseStack) -> Clause:
    """A cleft sentence, `eya giye gedaratayi` "it is home that he went", is one clause in English."""
    focus = not clause.predicate.terms and not any(phrase.kind is Kind.ADJECTIVE for phrase in stack.phrases)
    if not (focus and clauses and clauses[-1].predicate.form in EMPHATIC) or clauses[-1].conjunction:
        return clause
    first = clauses.pop()
    stack.phrases[:0] = first.phrases
    return replace(clause, predicate=first.predicate)


def _enclose(term: Term, stack: PhraseStack, written: bool) -> None:
    phrase = replace(new_phrase(term), kind=Kind.NOUN, enclosed=build_clauses(term.inner, written))
    if term.text in "([" and stack.phrases:
        top = stack.phrases[-1]
        stack.phrases[-1] = replace(top, complements=(phrase, *top.complements))
    else:
        stack.phrases.append(replace(phrase, kind=Kind.ASIDE) if term.text in "([" else phrase)


def _embed(clause: Clause, stack: PhraseStack, rest: Units, written: bool) -> None:
    following = rest[0] if rest and isinstance(rest[0], Term) else None
    # oya ara kiyapu kade "that shop that you mentioned": the determiner is the noun's
    pointing = clause.link is Link.RELATIVE and stack.phrases and stack.phrases[-1].kind is Kind.DETERMINER
    determiners = [stack.phrases.pop()] if pointing else []
    count = scope(clause, stack.phrases, following, written)
    outer = next((unit for unit in rest if isinstance(unit, Predicate)), None)
    if clause.link is Link.REPORTED and not outer:  # it follows its verb, so all that waits is its own
        count = len(stack.phrases)
    tells = outer and clause.link is Link.INFINITIVE and outer.verb_has("speech", "giving")
    if tells or (outer and clause.link in (Link.SEQUENCE, Link.INFINITIVE) and outer.has("experiencer")):
        # apita liyanna kiwwa "told us to write": the first person in the dative is the outer verb's
        taken = stack.phrases[len(stack.phrases) - count :]
        hearers = [i for i, phrase in enumerate(taken) if phrase.in_case(Case.DATIVE) and phrase.animate]
        count -= hearers[0] + 1 if hearers else 0
    start = len(stack.phrases) - count
    clause = assign_roles(replace(clause, phrases=tuple(stack.phrases[start:])), written)
    stack.phrases[start:] = determiners
    terms = clause.predicate.terms
    head = clause.predicate.verb or (terms[0] if terms else clause.linker or clause.phrases[-1].head)
    phrase = Phrase(Kind.CLAUSE, head, clause=clause)
    if clause.link is Link.NOMINAL:
        case = Case.DATIVE if clause.predicate.form is Form.CONCESSIVE else (clause.linker or terms[-1]).case
        stack.add_noun(replace(phrase, kind=Kind.NOUN, case=case), following)
    else:
        stack.phrases.append(phrase)


def _with_leftovers(clauses: list[Clause], leftovers: list[Phrase]) -> list[Clause]:
    """Phrases after the last verb belong to it, as in `giye mama` "it was I who went", or stand alone."""
    if not leftovers:
        return clauses
    content = [phrase for phrase in leftovers if phrase.kind not in (Kind.MARK, Kind.ASIDE, Kind.CLAUSE)]
    cleft = bool(clauses) and clauses[-1].predicate.form in EMPHATIC
    complete = len(content) > 1 and any(phrase.bare or phrase.kind is Kind.ADJECTIVE for phrase in content)
    alone = bool(clauses) and len(content) == 1 and Clitic.QUESTION not in clauses[-1].predicate.clitics
    complete |= any(phrase.kind is Kind.ADJECTIVE or (phrase.asks and not alone) for phrase in content[-1:])
    if clauses and not cleft and len(content) == 1 and could_be_called(content[0]):  # salli na malli
        leftovers = [
            replace(p, kind=Kind.ASIDE, case=Case.VOCATIVE) if p is content[0] else p for p in leftovers
        ]
    if clauses and (cleft or not complete) and not clauses[-1].conjunction:
        return [*clauses[:-1], replace(clauses[-1], phrases=(*clauses[-1].phrases, *leftovers))]
    if not content and leftovers[-1].clause and leftovers[-1].link is Link.SEQUENCE:
        last = leftovers.pop().clause
        assert last is not None
        past = replace(last.predicate, tense=Tense.PAST)
        return [*clauses, Clause(past, (*leftovers, *last.phrases))]
    return [*clauses, Clause(Predicate(), tuple(leftovers), fragment=not complete)]
