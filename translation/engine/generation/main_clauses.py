"""Statements, questions and commands."""

from dataclasses import replace

from translation.engine.generation.fragments import fragment, is_exclamation, is_greeting
from translation.engine.generation.order import Place
from translation.engine.generation.plan import Choice, Context, Plan, fixed, fixed_if, mark, said
from translation.engine.generation.subjects import is_presentational
from translation.engine.generation.verbs import VerbGroup, verb_plan
from translation.engine.generation.writer import ClauseWriter, holds_negation
from translation.engine.syntax.predicates import EMPHATIC
from translation.engine.syntax.tree import Clause, Kind, Mood
from translation.engine.types.words import Clitic

_NEGATIVE_TAGS = {"will": "won't", "can": "can't", "am": "aren't"}


def is_question(clause: Clause) -> bool:
    predicate = clause.predicate
    if Clitic.QUESTION in predicate.clitics:
        return True
    # Before an ordinary verb, -da on a phrase is the written "also".
    focused = predicate.form in EMPHATIC or not predicate.verb or predicate.verb.pos == "AUX"
    focused &= Clitic.COPULA not in predicate.clitics
    return any(
        phrase.asks or (Clitic.QUESTION in phrase.clitics and focused)
        for phrase in clause.phrases
        if phrase.kind is not Kind.CLAUSE
    )


def is_tagged(clause: Clause) -> bool:
    words = (*clause.predicate.terms, *(term for phrase in clause.phrases for term in phrase.particles))
    return any(term.is_a("PART", "tag") or term.is_a("ADJ", "confirming") for term in words)


def main_clause(clause: Clause, context: Context, asks: bool) -> Plan:
    is_alone = not (clause.phrases or clause.predicate.verb or clause.predicate.modal)
    if is_alone and clause.predicate.has("guess"):  # athi
        return said(clause.predicate.terms[0], "enough")
    if clause.fragment or is_exclamation(clause) or is_greeting(clause) or is_alone:
        return fragment(clause, context) + (mark(",") + fixed("right") if is_tagged(clause) else [])
    writer = ClauseWriter(clause, context, asks=asks or is_tagged(clause))
    openers = writer.openers()
    if clause.predicate.mood is not Mood.STATEMENT:
        tag = mark(",") + fixed("shall we" if clause.predicate.mood is Mood.PROPOSAL else "okay")
        return openers + _command(writer, asks) + (tag if is_tagged(clause) else [])
    plan = openers + statement(writer, inverted=asks or clause.predicate.wish)
    return plan + _tag_question(writer.group) if is_tagged(clause) and not asks else plan


def _question_words(writer: ClauseWriter) -> tuple[Plan, Plan]:
    """The phrase that opens a question, and the preposition that it leaves behind."""
    asked = writer.take(Place.QUESTION)
    if asked and asked[0].choice is Choice.PREPOSITION:
        return asked[1:], asked[:1]
    if len(asked) == 1 and asked[0].english.startswith("from "):
        return fixed(asked[0].english.removeprefix("from ")), fixed("from")
    return asked, []


def statement(writer: ClauseWriter, inverted: bool = False) -> Plan:
    asked, stranded = _question_words(writer)
    if is_presentational(writer.clause):
        return asked + _there_is(writer, inverted) + stranded
    inverted &= not (writer.subject and writer.subject.asks)
    writer.group = replace(writer.group, inverted=inverted)
    subject = writer.take(Place.SUBJECT) or fixed(writer.group.person.pronoun)
    operator, rest = writer.predicate()
    return asked + (operator + subject if inverted else subject + operator) + rest + stranded


def _there_is(writer: ClauseWriter, inverted: bool) -> Plan:
    assert writer.subject is not None
    lacking = writer.group.negated and not writer.subject.asks
    writer.group = replace(writer.group, inverted=inverted, negated=writer.group.negated and not lacking)
    thing = writer.take_subject_as_object()
    if lacking and not holds_negation([writer.subject]):
        thing = fixed("no") + (thing[1:] if thing[0].choice is Choice.ARTICLE else thing)
    operator, helpers, verb = verb_plan(writer.group, writer.take(Place.MIDDLE))
    there = (operator + fixed("there") if inverted else fixed("there") + operator) + helpers + verb
    return (thing + there if writer.subject.asks else there + thing) + writer.rest()


def _command(writer: ClauseWriter, asks: bool) -> Plan:
    predicate, negated = writer.clause.predicate, writer.group.negated
    writer.group = replace(writer.group, tag="VB", negated=False, progressive=False)
    lead = writer.take(Place.QUESTION)
    subject = (
        writer.take_subject_as_object() if predicate.mood is Mood.PERMISSION else writer.take(Place.SUBJECT)
    )
    if predicate.mood is Mood.PERMISSION:
        lead += fixed("let") + (subject or fixed("it"))
    elif asks and predicate.mood is Mood.COMMAND:  # mama ennada? "shall I come?"
        lead += fixed("shall") + (subject or fixed("I"))
    else:
        if writer.subject and (len(subject) > 1 or not writer.subject.head.has("speaker", "hearer")):
            lead = subject + mark(",") + lead
        if predicate.mood is Mood.PROPOSAL:
            lead += fixed("shall we" if asks else "let us") + fixed_if(negated, "not")
        else:
            lead += fixed_if(Clitic.PLEASE in predicate.clitics, "please") + fixed_if(negated, "do not")
    return lead + writer.predicate()[1]


def _tag_question(group: VerbGroup) -> Plan:
    operator = verb_plan(replace(group, negated=False, inverted=True), [])[0][0].english
    if not group.negated:
        operator = _NEGATIVE_TAGS.get(operator, f"{operator}n't")
    return mark(",") + fixed(operator, group.person.pronoun)
