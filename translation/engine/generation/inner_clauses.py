"""Clauses inside another: relative, reported, adverbial, and those with no tense of their own."""

from dataclasses import replace

from translation.engine.generation.forms import is_be
from translation.engine.generation.main_clauses import is_question, main_clause, statement
from translation.engine.generation.order import Place
from translation.engine.generation.phrases import phrase_plan
from translation.engine.generation.plan import Context, Person, Plan, fixed, fixed_if, said
from translation.engine.generation.writer import ClauseWriter
from translation.engine.syntax.tree import Clause, Link, Mood, Relation, Role, Tense
from translation.engine.types.words import Case, Form


def inner_clause(clause: Clause, context: Context, head: Person | None, outer: Tense | None) -> Plan:
    """`head` is the noun that a relative clause describes; `outer` the tense of the main clause."""
    if clause.link is Link.MAIN:
        return main_clause(clause, context, is_question(clause)) + said(clause.linker, clause.conjunction)
    around = context.subject
    own_subject = clause.find(Role.SUBJECT) and clause.link is not Link.MANNER
    if clause.link is Link.RELATIVE:
        plan = _relative(clause, context, head or Person())
    elif clause.link in (Link.ADVERBIAL, Link.REPORTED) or own_subject:
        plan = _finite(ClauseWriter(clause, context, outer=outer))
    else:
        plan = _tenseless(ClauseWriter(clause, context, around or Person("they"), outer))
    context.subject = around or context.subject
    return plan


def _finite(writer: ClauseWriter) -> Plan:
    clause = writer.clause
    if clause.predicate.mood is Mood.COMMAND:  # yanna epa kiyala kiwwa "told me not to go"
        writer.group = replace(writer.group, tag="VB", negated=False)
        return fixed("not to" if clause.predicate.negated else "to") + writer.predicate()[1]
    lead = clause.conjunction
    transitive = clause.predicate.verb and not clause.predicate.verb_has("intransitive")
    if clause.link is Link.NOMINAL and transitive and not clause.find(Role.OBJECT):
        lead = "what"  # oya kiyapu eka "what you said"
    if clause.relation is Relation.CONCESSION and is_question(clause):
        lead = "no matter"  # kochchara kiwwath "no matter how much I say"
    if clause.link is Link.REPORTED and is_question(clause):
        lead = "" if any(phrase.asks for phrase in clause.phrases) else "if"
    return said(clause.linker, lead) + writer.openers() + statement(writer)


def _tenseless(writer: ClauseWriter) -> Plan:
    clause = writer.clause
    tag = "VB" if clause.link is Link.INFINITIVE else "VBG"
    writer.group = replace(writer.group, tag=tag, progressive=False, negated=False)
    negation = "without" if clause.link is Link.MANNER else "not"
    return fixed_if(clause.predicate.negated, negation) + writer.take(Place.SUBJECT) + writer.predicate()[1]


def _names(clause: Clause, context: Context) -> bool:
    """In writing, `X yana nama` is "the name X", with no going."""
    predicate = clause.predicate
    goes = any(phrase.head.has("place") or phrase.case is Case.DATIVE for phrase in clause.phrases)
    names = predicate.verb_has("naming") and predicate.form is Form.PRESENT_PARTICIPLE
    return context.written and names and not goes


def _verbless(clause: Clause, context: Context) -> Plan:
    """`game inna minissu` "people in the village"; `salli nathi minissu` "people without money"."""
    predicate = clause.predicate
    if predicate.exists and clause.find(Role.SUBJECT):
        lead = "without" if predicate.negated else "with"
    else:
        lead = "not" if predicate.negated else ""
    phrases = [replace(each, role=Role.OBJECT) if each.bare else each for each in clause.phrases]
    phrases.sort(key=lambda phrase: phrase.role is Role.MODIFIER)
    return fixed(lead) + [slot for phrase in phrases for slot in phrase_plan(phrase, context)]


def _relative(clause: Clause, context: Context, head: Person) -> Plan:
    predicate, subject = clause.predicate, clause.find(Role.SUBJECT)
    owned = predicate.exists and subject is not None and subject.animate  # mata thiyena "that I have"
    bare = (predicate.exists and not owned) or predicate.verb_has("copula") or _names(clause, context)
    if bare and not (predicate.modal or predicate.governor):
        return _verbless(clause, context)
    writer = ClauseWriter(clause, context, head)
    if subject and not predicate.passive:
        return fixed("that") + writer.openers() + statement(writer)
    acts = head.animate or clause.find(Role.OBJECT) or predicate.verb_has("intransitive")
    if predicate.passive or not (acts or predicate.verb is None or is_be(writer.group.sense)):
        if not predicate.modal:  # the thing is what is acted on: "the goods sold"
            writer.group = replace(writer.group, tag="VBN", passive=False, progressive=False, perfect=False)
            return writer.predicate()[1]
        writer.group = replace(writer.group, passive=True)
    operator, rest = writer.predicate()
    return fixed("who" if head.animate else "that") + operator + rest
