"""Noun, adjective and adverb phrases in English order."""

from collections.abc import Iterable
from dataclasses import replace

from translation.engine.generation.articles import (
    article_slot,
    is_name,
    is_named,
    is_one,
    is_plural,
    is_superlative,
)
from translation.engine.generation.forms import (
    PRONOUNS,
    adverb,
    after_negation,
    graded,
    ordinal,
    plural,
    plural_determiner,
    pronoun_form,
    without_preposition,
)
from translation.engine.generation.plan import (
    Choice,
    Context,
    Person,
    Plan,
    fixed,
    fixed_if,
    mark,
    offer,
    said,
)
from translation.engine.generation.prepositions import preposition_slot, prepositions
from translation.engine.generation.senses import sense_slot
from translation.engine.syntax.brackets import CLOSERS
from translation.engine.syntax.terms import Term
from translation.engine.syntax.tree import Kind, Link, Phrase, Role
from translation.engine.types.lexicon import Origin, Sense
from translation.engine.types.words import Case, Clitic, Form


def person_of(phrase: Phrase) -> Person:
    head = phrase.head
    if phrase.conjuncts and phrase.joint.adds_up:
        has_speaker = any(each.head.has("speaker") for each in (*phrase.conjuncts, phrase))
        return Person("we" if has_speaker else "they")
    if head.has("speaker"):
        return Person("we" if head.has("plural") else "I")
    if head.has("hearer"):
        return Person("you")
    if head.pos == "PRON" and head.english in PRONOUNS and not head.has("wh"):
        return Person(head.english)  # the verb agrees with the English pronoun
    if is_plural(phrase) or (head.pos == "NUM" and not is_one(head)):
        return Person("they", phrase.animate)
    if head.has("female"):
        return Person("she", phrase.animate)
    return Person("he" if head.has("male") or head.lexeme.animacy == "human" else "it", phrase.animate)


def phrase_plan(
    phrase: Phrase, context: Context, governor: Term | None = None, negated: bool = False
) -> Plan:
    """The phrase with its preposition. `negated`: a "not" stands before it."""
    choices = prepositions(phrase, governor)
    if phrase.role is Role.SUBJECT:
        choices = ("",)
    is_purpose = phrase.governed_by("purpose") or (
        phrase.in_case(Case.DATIVE) and choices[0] in ("to", "for")
    )
    if phrase.clause and phrase.clause.predicate.form is Form.NOUN and is_purpose:  # kirimata "to do"
        phrase, choices = _as_infinitive(phrase), ("to",)
    elapsed = phrase.temporal and (phrase.quantity or phrase.indefinite) and phrase.governed_by("prior")
    if elapsed and not phrase.conjuncts and not phrase.head.has("month"):  # dawas dekakata kalin
        return _member(phrase, context, "", negated) + fixed("ago")
    owns = phrase.role is Role.COMPLEMENT and phrase.in_case(Case.GENITIVE) and phrase.animate
    if owns and not phrase.conjuncts and phrase.head.pos == "PRON":
        return _member(phrase, context, "", negated)
    if owns and not phrase.conjuncts:
        return _possessive(phrase, context)
    before = [term.english for term in phrase.particles if term.has("limiting", "approximate")]
    if Clitic.ANY in phrase.clitics and phrase.kind is Kind.NOUN and phrase.head.pos != "PRON":
        before.append("even")
    plan = preposition_slot(phrase, choices) + fixed(*before)
    for conjunct in phrase.conjuncts:
        own = replace(conjunct, role=phrase.role)
        plan += phrase_plan(own, context) if own.postpositions else _member(own, context, choices[0], negated)
        joint = phrase.joint.english if conjunct is phrase.conjuncts[-1] else ","
        plan += said(phrase.joint.term, joint) if joint[0].isalpha() else mark(joint)
    return plan + _member(phrase, context, choices[0], negated)


def _as_infinitive(phrase: Phrase) -> Phrase:
    if not phrase.clause or phrase.link is not Link.NOMINAL:
        return phrase
    clause = replace(phrase.clause, link=Link.INFINITIVE)
    return replace(phrase, clause=clause, conjuncts=tuple(map(_as_infinitive, phrase.conjuncts)))


def _member(phrase: Phrase, context: Context, preposition: str, negated: bool) -> Plan:
    if phrase.enclosed:
        inside = [
            slot for clause in phrase.enclosed for slot in context.inner_clause(clause, context, None, None)
        ]
        return mark(f" {phrase.head.text}") + inside + mark(f"{CLOSERS[phrase.head.text]} ")
    if phrase.kind is Kind.MARK:
        return [] if phrase.head.has("defining") else mark(phrase.head.text)
    if phrase.clause:
        owner = _possessive(phrase.possessor, context) if phrase.possessor else []
        modifiers = [slot for modifier in phrase.modifiers for slot in phrase_plan(modifier, context)]
        clause = context.inner_clause(phrase.clause, context, None, None)
        determiners = fixed(*(term.english for term in phrase.determiners))
        return determiners + owner + modifiers + clause + _after(phrase, context)
    if phrase.kind is Kind.NOUN or phrase.case is Case.VOCATIVE:
        return _noun_phrase(phrase, context, preposition, negated)
    return _describing_phrase(phrase, context)


def _describing_phrase(phrase: Phrase, context: Context, alone: bool = True) -> Plan:
    """`alone`: no noun follows it."""
    head = phrase.head
    compared = any(each.governed_by("comparative") for each in phrase.complements)
    compared |= any(each.head.has("comparative") for each in phrase.modifiers)
    degree = [each for each in phrase.modifiers if not each.head.has("comparative")]
    plan = [slot for each in degree for slot in phrase_plan(replace(each, role=Role.COMPLEMENT), context)]
    if head.is_a("ADJ", "quantity") and alone:
        return said(head, head.english.removesuffix(" of"))
    if phrase.postpositions and without_preposition(head.english) != head.english:  # "by the evening"
        return plan + said(head, without_preposition(head.english))
    if head.is_a("ADV", "degree") and phrase.role is not Role.COMPLEMENT:
        return plan + said(head.in_sense("verbal"))  # godak kanawa "eats a lot"
    if head.is_a("ADV", "degree"):
        return plan + said(head)
    if phrase.kind is Kind.ADJECTIVE and (phrase.case is not Case.DIRECT or phrase.governed_by("manner")):
        return plan + sense_slot(head, lambda sense: adverb(sense.english)) + _after(phrase, context)
    if Clitic.EMPHASIS in phrase.clitics and phrase.kind is Kind.ADJECTIVE and not is_superlative(phrase):
        plan += fixed_if(not plan, "really")
    if compared or is_superlative(phrase):
        plan += sense_slot(head, lambda sense: graded(sense.english, not compared))
        return plan + _after(phrase, context)
    return plan + fixed_if(head.reading.features.negated, "not") + sense_slot(head) + _after(phrase, context)


def _after(phrase: Phrase, context: Context) -> Plan:
    plan: Plan = []
    for complement in phrase.complements:
        if complement.clause and complement.link is Link.RELATIVE:
            plan += context.inner_clause(complement.clause, context, person_of(phrase), None)
        else:
            plan += phrase_plan(complement, context, phrase.head if phrase.kind is Kind.ADJECTIVE else None)
    return plan


def _pronoun(phrase: Phrase, context: Context, negated: bool) -> Plan:
    head = phrase.head
    if head.has("negative"):
        english = after_negation(head.english) if negated else head.english
        return said(head, english)
    oblique = 2 if phrase.in_case(Case.GENITIVE) else 0
    column = None if phrase.role is Role.SUBJECT else oblique
    if head.has("reflexive") and context.subject:
        pronoun = context.subject.pronoun
        return fixed(pronoun if column is None else PRONOUNS[pronoun][column or 3])
    if column is None:
        return said(head) if head.has("personal") else sense_slot(head)
    if head.has("hearer") and column == 0:  # oba thumata "to you, sir"
        respect = head.in_sense("address")
        return said(head) + (mark(",") + said(respect) if respect is not head else [])
    if head.has("personal") or column == 2:
        return said(head, pronoun_form(head.english, column))
    return sense_slot(head, lambda sense: pronoun_form(sense.english, 0))


def _is_prenominal(owner: Phrase) -> bool:
    """Whether English says "the boy's book" and not "the door of the house"."""
    if owner.head.pos == "PRON":
        return owner.animate
    return owner.animate and not (owner.complements or owner.conjuncts or owner.quantity)


def _possessive(owner: Phrase, context: Context) -> Plan:
    head = owner.head
    if head.has("reflexive") and context.subject:
        return fixed(PRONOUNS[context.subject.pronoun][1]) + said(head, "own")
    if head.has("hearer") and not owner.quantity:
        return said(head, PRONOUNS["you"][1])
    if head.pos == "PRON" and not owner.quantity:
        return said(head, pronoun_form(head.english, 1))
    plan = _member(replace(owner, case=Case.DIRECT), context, "", False)
    return plan + mark("'" if plan[-1].english.endswith("s") and is_plural(owner) else "'s")


def _of_phrase(owner: Phrase, phrase: Phrase, context: Context) -> Plan:
    located = prepositions(owner, None)[0]
    rather_place = owner.head.has("place", "time") and (phrase.indefinite or is_plural(phrase))
    choices = (located, "of") if rather_place else ("of", located)
    whole = phrase_plan(replace(owner, case=Case.DIRECT, role=Role.OBJECT), context)
    return preposition_slot(owner, choices) + whole


def _number(term: Term) -> str:
    return f"half past {term.english.partition(' and')[0]}" if term.has("half") else term.english


def _quantity(phrase: Phrase, negated: bool) -> Plan:
    plan = [slot for term in phrase.quantity for slot in said(term, "all" if term.has("totality") else None)]
    if phrase.quantity and phrase.quantity[0].has("multiplier") and phrase.head.pos != "NUM":
        return fixed("a") + plan
    only = phrase.quantity[0] if len(phrase.quantity) == 1 else None
    if only and only.has("totality") and phrase.head.pos != "PRON":
        return plan + fixed("the")
    if only and only.has("partitive"):  # redi tika "the clothes", but redi tikak "some clothes"
        return said(only, "any" if negated else None) if phrase.indefinite else []
    return plan


def _is_another(phrase: Phrase) -> bool:
    is_countable = not is_plural(phrase) and phrase.head.sense.countability != "mass"
    return is_countable and any(term.has("additive") for term in phrase.determiners)


def _determiners(phrase: Phrase, terms: Iterable[Term], negated: bool) -> Plan:
    plan: Plan = []
    for term in terms:
        english = plural_determiner(term.english) if is_plural(phrase) else term.english
        if term.has("additive") and _is_another(phrase):
            english = "another"
        plan += said(term, after_negation(english) if negated and term.has("negative") else english)
    return plan


def _head(phrase: Phrase, context: Context, preposition: str, negated: bool) -> Plan:
    head = phrase.head
    if head.pos == "PRON":
        return _pronoun(phrase, context, negated)
    if head.pos == "NUM":
        if any(particle.has("ordinal") for particle in phrase.particles):
            return said(head, ordinal(head.english))
        if head.has("wh") and not phrase.animate:
            return fixed("how much")
        alone = head.has("multiplier") and not phrase.quantity
        return fixed_if(alone, "a") + said(head, _number(head) if preposition == "at" else head.english)
    if head.lexeme.origin is Origin.UNKNOWN:
        return said(head)
    if phrase.role is Role.MODIFIER and phrase.case is Case.STEM and not phrase.quantity and not preposition:
        return sense_slot(head)

    def inflect(sense: Sense) -> str:
        return plural(sense) if is_plural(phrase) and head.pos == "NOUN" else sense.english

    return sense_slot(head, inflect)


def _qualifier(modifier: Phrase, context: Context) -> Plan:
    """A word before the noun takes no article and no plural: "rice shop"."""
    if modifier.head.has("quantity"):
        return _describing_phrase(modifier, context, alone=False)
    if modifier.kind is not Kind.NOUN:
        return phrase_plan(modifier, context)
    plan = [slot for inner in modifier.modifiers for slot in _qualifier(inner, context)]
    if modifier.head.pos == "NUM" or modifier.enclosed:
        return plan + _member(replace(modifier, modifiers=()), context, "", False)
    return plan + sense_slot(modifier.head)


def _has_name(phrase: Phrase) -> bool:
    return not phrase.quantity and all(modifier.kind is Kind.NOUN for modifier in phrase.modifiers)


def _noun_phrase(phrase: Phrase, context: Context, preposition: str, negated: bool) -> Plan:
    if any(each.link is Link.RELATIVE for each in phrase.complements) and not phrase.modifiers:
        phrase = replace(phrase, head=phrase.head.in_sense("antecedent"))
    owner, head = phrase.possessor, phrase.head
    plain = not (phrase.modifiers or phrase.determiners or phrase.quantity or owner)
    if (
        head.has("generic") and plain and (relative := _after(phrase, context))
    ):  # oya kiyana de "what you say"
        if relative[0].english == "that":
            return fixed("whatever" if phrase.indefinite else "what") + relative[1:]
        return fixed("something" if phrase.indefinite else "the things") + relative
    if head.has("generic") and plain and phrase.indefinite:
        return fixed("anything" if negated else "something")
    if head.has("substitute") and phrase.animate and phrase.indefinite and plain:
        return fixed("anyone" if negated else "someone") + _after(phrase, context)
    before = owner is not None and _is_prenominal(owner) and not phrase.determiners
    before &= not (phrase.indefinite and owner is not None and owner.head.pos != "PRON")
    later = [term for term in phrase.determiners if term.has("postposed")]
    # "ten more minutes"
    more = [
        term for term in phrase.determiners if term.has("additive") and phrase.quantity and is_plural(phrase)
    ]
    plan = _determiners(phrase, (term for term in phrase.determiners if term not in (*more, *later)), negated)
    if owner and before:
        is_ours = owner.head.has("speaker") and not (context.written or is_plural(phrase))
        own_kin = is_ours and head.has("kin")  # ape amma "my mother"
        plan += fixed("my") if own_kin else _possessive(owner, context)
    elif not _is_another(phrase):
        described = owner is not None or any(each.link is Link.RELATIVE for each in phrase.complements)
        plan += article_slot(phrase, context, preposition, described)
    context.mentioned.add(head.lexeme.sinhala)
    measured = [each for each in phrase.modifiers if head.has("measure") and each.kind is Kind.NOUN]
    modifiers = [each for each in phrase.modifiers if each not in measured]
    modifiers.sort(key=lambda modifier: not modifier.head.has("quantity"))
    if phrase.indefinite:  # lassanama ekak "a really beautiful one"
        modifiers = [
            replace(each, role=Role.COMPLEMENT) if is_superlative(each) else each for each in modifiers
        ]
    words = [slot for modifier in modifiers for slot in _qualifier(modifier, context)]
    noun = _head(phrase, context, preposition, negated)
    quantity = _quantity(phrase, negated) + _determiners(phrase, more, negated)
    if head.pos == "PRON" or head.has("month"):  # api dennaa "we two"; maarthu 15 "March 15"
        plan += words + (said(head) if head.has("month") else noun) + quantity
    elif is_named(phrase):  # "brother Nimal"
        first = next(i for i, slot in enumerate(words) if slot.term and is_name(slot.term))
        plan += words[:first] + sense_slot(head.in_sense("address").in_sense("titular")) + words[first:]
    else:
        plan += noun + words if head.has("title") and _has_name(phrase) else quantity + words + noun
    if measured:  # the koppa thunak "three cups of tea"
        plan += fixed("of") + [slot for each in measured[:-1] for slot in _qualifier(each, context)]
        plan += [slot for each in measured[-1].modifiers for slot in _qualifier(each, context)]
        plan += _head(measured[-1], context, "of", negated)
    plan += _determiners(phrase, later, negated)
    if owner and not before:
        plan += _of_phrase(owner, phrase, context)
    if Clitic.ALSO in phrase.clitics and phrase.role is not Role.SUBJECT and not head.has("negative"):
        also = offer(Choice.SENSE, head.text, [("either" if negated else "too", 0)])
        return plan + _after(phrase, context) + also
    return plan + _after(phrase, context)
