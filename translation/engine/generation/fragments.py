"""What needs no verb in English: exclamations, set phrases, and phrases that fit no clause."""

import re
from dataclasses import replace

from translation.engine.generation.phrases import phrase_plan
from translation.engine.generation.plan import Choice, Context, Plan, fixed, fixed_if, mark, said
from translation.engine.syntax.tree import Clause, Kind, Phrase, Role
from translation.engine.types.words import Case, Clitic


def is_exclamation(clause: Clause) -> bool:
    """`godak lassanai malli` is "very beautiful, brother", with no "it is"."""
    predicate = clause.predicate
    content = [phrase for phrase in clause.phrases if phrase.kind not in (Kind.ASIDE, Kind.MARK)]
    if predicate.terms or predicate.clitics - {Clitic.AND_OR_IS} or len(content) != 1:
        return False
    quality = content[0]
    is_plain = not (quality.asks or quality.particles or quality.head.has("experiencer", "weather"))
    return quality.kind is Kind.ADJECTIVE and quality.head.spoken and is_plain


def is_greeting(clause: Clause) -> bool:
    """`obata jaya` is "victory to you", while `mallita kassa` is "my brother has a cough"."""
    subject = clause.find(Role.SUBJECT)
    is_verbless = clause.predicate.exists and not (clause.predicate.terms or clause.predicate.clitics)
    return is_verbless and subject is not None and subject.head.has("hearer")


def fragment(clause: Clause, context: Context) -> Plan:
    phrases = list(clause.phrases)
    formula = next((phrase for phrase in phrases if phrase.head.pos == "PHRASE"), clause.find(Role.OBJECT))
    receivers = [phrase for phrase in phrases if formula and phrase.in_case(Case.DATIVE)]
    further = [phrase for phrase in phrases if formula and phrase.kind is Kind.ADVERB and phrase.temporal]
    plan = fixed_if(clause.predicate.negated, "no")
    is_set_off = False
    for phrase in phrases:
        if any(phrase is each for each in (*receivers, *further)):
            continue
        if plan and (is_set_off or phrase.kind is Kind.ASIDE) and plan[-1].choice is not Choice.PUNCTUATION:
            plan += mark(",") if phrase.kind is not Kind.MARK else []
        is_set_off = phrase.kind is Kind.ASIDE and not phrase.head.has("linking")
        if phrase is formula:
            plan += _formula(phrase, receivers, context)
            plan += [slot for each in further for slot in phrase_plan(each, context)]
        else:
            plan += phrase_plan(_alone(phrase), context)
    return plan


def _alone(phrase: Phrase) -> Phrase:
    if not phrase.bare:
        return phrase
    return replace(phrase, role=Role.SUBJECT if phrase.head.pos == "PRON" else Role.COMPLEMENT)


def _formula(formula: Phrase, receivers: list[Phrase], context: Context) -> Plan:
    """`ratata budu saranai` is "may the Buddha bless the country": the receiver takes the place of "you"."""
    head = formula.head
    if formula.kind is Kind.NOUN and not head.reading.features.indefinite:  # "victory", not "a victory"
        formula = replace(formula, head=replace(head, sense=replace(head.sense, countability="mass")))
    parts = re.split(r"\byou\b", head.english, maxsplit=1)
    is_subject = parts[0].strip().lower() == "may"  # "may he win"
    if not receivers or len(parts) == 1 or not (head.has("blessing") or receivers[0].head.has("hearer")):
        to_whom = [slot for each in receivers for slot in _receiver(each, context)]
        return phrase_plan(formula, context) + to_whom
    plan = said(head, parts[0].strip())
    for number, receiver in enumerate(receivers):
        plan += fixed_if(number > 0, "and") + phrase_plan(
            replace(receiver, case=Case.ACCUSATIVE, role=Role.SUBJECT if is_subject else Role.OBJECT), context
        )
    rest = [slot for complement in formula.complements for slot in phrase_plan(complement, context)]
    titles = [each.head.in_sense("address") for each in receivers if is_subject and each.head.has("hearer")]
    respect = [slot for title in titles if title.has("address") for slot in mark(",") + said(title)]
    return plan + said(head, parts[1].strip()) + rest + respect


def _receiver(phrase: Phrase, context: Context) -> Plan:
    if not (phrase.animate or phrase.head.has("place")):
        return phrase_plan(phrase, context)
    return fixed("to") + phrase_plan(replace(phrase, case=Case.ACCUSATIVE, role=Role.OBJECT), context)
