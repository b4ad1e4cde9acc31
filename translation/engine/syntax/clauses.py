"""Build clauses. Each predicate claims the phrases before it; an inner one leaves the outer one its own."""

from collections.abc import Sequence
from dataclasses import replace

from translation.engine.syntax.phrases import PhraseStack, new_phrase
from translation.engine.syntax.predicates import EMPHATIC, PARTICIPLES, group_predicates
from translation.engine.syntax.roles import assign_roles, could_be_called, could_be_subject
from translation.engine.syntax.terms import Term
from translation.engine.syntax.tree import Clause, Kind, Link, Mood, Phrase, Predicate, Role, Tense
from translation.engine.words import Case, Clitic, Form

_CONJUNCTIONS = {
    Form.CONDITIONAL: "if",
    Form.CONCESSIVE: "although",
    Form.WHILE: "when",
    Form.WHEN: "when",
    Form.UNTIL: "until",
}
_LINKS = {
    Form.PERFECT: Link.SEQUENCE,
    Form.PROGRESSIVE: Link.MANNER,
    Form.INFINITIVE: Link.INFINITIVE,
    Form.GERUND: Link.NOMINAL,
    Form.NOUN: Link.NOMINAL,
}
_TIGHT = (Link.RELATIVE, Link.INFINITIVE, Link.NOMINAL)
_Units = Sequence[Term | Predicate]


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
            clause = _linked(unit, linker, rest[bool(linker) :])
            linker = clause.linker
            clause = _with_cleft(clause, clauses, stack)
            if clause.link is Link.MAIN:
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
    return tuple(assign_roles(clause, written) for clause in _with_leftovers(clauses, stack.phrases))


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


def _linked(predicate: Predicate, linker: Term | None, rest: _Units) -> Clause:
    """An empty clause that knows how it joins the rest of the sentence."""
    if linker:
        if linker.has("immediate") and predicate.form is Form.PAST_PARTICIPLE:
            return Clause(predicate, (), Link.ADVERBIAL, "as soon as", linker)
        if linker.has("linking"):
            return Clause(predicate, conjunction=linker.english, linker=linker)
        link = Link.REPORTED if linker.has("complement") else Link.ADVERBIAL
        if predicate.form is Form.INFINITIVE and linker.has("complement"):
            link = Link.INFINITIVE  # enna kiyala kiwwa "told me to come"
        return Clause(predicate, (), Link.NOMINAL if linker.has("nominal") else link, linker.english, linker)
    if Clitic.IF in predicate.clitics:
        return Clause(predicate, (), Link.ADVERBIAL, "if")
    following = rest[0] if rest else None
    if (
        predicate.form is Form.CONCESSIVE
        and isinstance(following, Term)
        and following.english in ("after", "later")
    ):
        return Clause(predicate, (), Link.ADVERBIAL, "after", following)  # giyata passe "after going"
    if predicate.form is Form.CONCESSIVE and _is_formula(rest):  # awata sthuthi "thank you for coming"
        return Clause(predicate, (), Link.NOMINAL)
    if (
        predicate.form in (Form.PRESENT, Form.PAST)
        and isinstance(following, Predicate)
        and following.verb_has("speech")
    ):
        return Clause(predicate, (), Link.REPORTED, "that")  # enawa kiwwa, with no kiyala
    if predicate.form in _CONJUNCTIONS:
        return Clause(predicate, (), Link.ADVERBIAL, _CONJUNCTIONS[predicate.form])
    if _continues(predicate, rest) and _accompanies(predicate, following):
        return Clause(predicate, (), Link.MANNER)
    if _continues(predicate, rest):
        return Clause(
            predicate, (), Link.RELATIVE if predicate.form in PARTICIPLES else _LINKS[predicate.form]
        )
    if predicate.form is Form.INFINITIVE:  # dora wahanna "close the door"
        return Clause(replace(predicate, mood=Mood.COMMAND))
    if predicate.form is Form.PERFECT:  # eyala gihilla "they have gone"
        return Clause(replace(predicate, perfect=True))
    return Clause(replace(predicate, progressive=True) if predicate.form is Form.PROGRESSIVE else predicate)


def _is_formula(rest: _Units) -> bool:
    words = (unit for unit in rest[:2] if isinstance(unit, Term) and not unit.has("degree", "quantity"))
    return any(word.pos == "PHRASE" for word in words)


def _accompanies(predicate: Predicate, following: Term | Predicate | None) -> bool:
    """`duwagena awa` "came running": one motion is the manner of the other."""
    moving = (
        isinstance(following, Predicate) and following.verb_has("motion") and predicate.verb_has("motion")
    )
    return moving and predicate.form is Form.PERFECT and predicate.terms[-1].reading.sinhala.endswith("ගෙන")


def _continues(predicate: Predicate, rest: _Units) -> bool:
    """Whether a form that can end a sentence or lead on does lead on."""
    if predicate.form is Form.NOUN:
        return True
    if not rest or Clitic.QUESTION in predicate.clitics or Clitic.PLEASE in predicate.clitics:
        return False
    following = rest[0]
    if predicate.form in PARTICIPLES:
        heads = ("NOUN", "PROPN", "ADJ", "DET", "NUM", "CCONJ")
        return isinstance(following, Term) and following.pos in heads
    if predicate.form is Form.INFINITIVE and isinstance(following, Term):
        if following.pos in ("PUNCT", "INTJ", "PHRASE", "CCONJ") or following.case is Case.VOCATIVE:
            return False
        outer = next((unit for unit in rest if isinstance(unit, Predicate)), None)
        felt = outer is not None and outer.has("experiencer", "existential", "negator") and not outer.verb
        if following.is_a("ADV", "sentence") or (following.has("personal") and not felt):
            return False
    return predicate.form in _LINKS and any(isinstance(unit, Predicate) or unit.pos == "ADJ" for unit in rest)


def _embed(clause: Clause, stack: PhraseStack, rest: _Units, written: bool) -> None:
    following = rest[0] if rest and isinstance(rest[0], Term) else None
    count = _reach(clause, stack.phrases, following, written)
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
    del stack.phrases[start:]
    terms = clause.predicate.terms
    head = clause.predicate.verb or (terms[0] if terms else clause.linker or clause.phrases[-1].head)
    phrase = Phrase(Kind.CLAUSE, head, clause=clause)
    if clause.link is Link.NOMINAL:
        case = Case.DATIVE if clause.predicate.form is Form.CONCESSIVE else (clause.linker or terms[-1]).case
        stack.add_noun(replace(phrase, kind=Kind.NOUN, case=case), following)
    else:
        stack.phrases.append(phrase)


def _reach(clause: Clause, phrases: Sequence[Phrase], following: Term | None, written: bool) -> int:
    """How many of the waiting phrases an inner clause takes."""
    if clause.predicate.verb_has("weather"):
        return sum(1 for phrase in phrases[-1:] if phrase.kind is Kind.ADVERB or phrase.temporal)
    if clause.link in _TIGHT:
        return _tight_reach(clause, phrases, following, written)
    count, has_subject = 0, False
    for phrase in reversed(phrases):
        if phrase.link is Link.ADVERBIAL or (phrase.kind is Kind.ASIDE and phrase is phrases[0]):
            break
        if phrase.head.is_a("ADV", "sentence") or phrase.head.has("defining"):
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
    return max(count, bool(phrases) and not clause.predicate.terms)


def _tight_reach(clause: Clause, phrases: Sequence[Phrase], following: Term | None, written: bool) -> int:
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
            return count + (takes_subject or (clause.link is Link.RELATIVE and transitive and not count))
        if phrase.bare and not phrase.temporal:
            if not wants_object or (count > 1 and written):
                break
            wants_object = False
        elif phrase.in_case(Case.DATIVE) and phrase is phrases[0] and phrase.animate and not written:
            return count + (clause.link is Link.RELATIVE)
        count += 1
    return count


def _blocks(phrase: Phrase, clause: Clause, count: int) -> bool:
    if phrase.kind in (Kind.MARK, Kind.ASIDE, Kind.CONJUNCTION) or phrase.head.has("sentence") or phrase.asks:
        return True
    if phrase.clause and phrase.link is Link.SEQUENCE and phrase.clause.find(Role.SUBJECT):
        return True
    if phrase.kind is Kind.CLAUSE:
        return phrase.link in (Link.ADVERBIAL, Link.RELATIVE) or count > (phrase.link is Link.SEQUENCE)
    if phrase.kind is Kind.DETERMINER:
        return True
    return count >= 3 or (phrase.temporal and clause.link is not Link.RELATIVE and phrase.kind is Kind.ADVERB)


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
