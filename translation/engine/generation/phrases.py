"""Noun, adjective and adverb phrases in English order."""

from dataclasses import replace

from translation.engine.generation.articles import article_slot, is_plural, is_superlative
from translation.engine.generation.forms import PRONOUNS, adverb, graded, ordinal, plural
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

_PLURAL_DETERMINERS = {"this": "these", "that": "those", "how much": "how many"}
_AFTER_NEGATION = {"nobody": "anyone", "nothing": "anything", "no": "any", "some": "any"}


def person_of(phrase: Phrase) -> Person:
    head = phrase.head
    if phrase.conjuncts and phrase.conjunction == "and":
        members = {each.head.english for each in (*phrase.conjuncts, phrase)}
        return Person("we" if members & {"I", "we"} else "they")
    if head.pos == "PRON" and head.english in PRONOUNS and head.english != "who":
        return Person(head.english)
    if is_plural(phrase) or (head.pos == "NUM" and head.english != "one"):
        return Person("they", phrase.animate)
    if head.has("female"):
        return Person("she", phrase.animate)
    return Person("he" if head.lexeme.animacy == "human" else "it", phrase.animate)


def phrase_plan(
    phrase: Phrase, context: Context, governor: Term | None = None, negated: bool = False
) -> Plan:
    """The phrase with its preposition. `negated`: a "not" stands before it."""
    choices = prepositions(phrase, governor)
    if phrase.role is Role.SUBJECT:
        choices = ("",)
    if (
        phrase.clause and phrase.clause.predicate.form is Form.NOUN and choices[0] in ("to", "for")
    ):  # kirimata "to do"
        phrase, choices = _as_infinitive(phrase), ("to",)
    elapsed = phrase.temporal and (phrase.quantity or phrase.indefinite) and choices[0] == "before"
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
        joint = phrase.conjunction if conjunct is phrase.conjuncts[-1] else ","
        plan += fixed(joint) if joint[0].isalpha() else mark(joint)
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
    if phrase.postpositions and head.english.startswith(("in the ", "at ")):  # "by the evening"
        return plan + said(head, head.english.partition(" ")[2])
    if head.is_a("ADV", "degree") and phrase.role is not Role.COMPLEMENT:
        # Its second sense goes with a verb: `godak kanawa` "eats a lot".
        return plan + said(head, head.lexeme.senses[:2][-1].english)
    if head.is_a("ADV", "degree"):
        return plan + said(head)
    if phrase.kind is Kind.ADJECTIVE and (phrase.case is not Case.DIRECT or phrase.governed_by("manner")):
        return plan + sense_slot(head, lambda sense: adverb(sense.english)) + _after(phrase, context)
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
        english = _AFTER_NEGATION.get(head.english, head.english) if negated else head.english
        return said(head, english)
    oblique = 2 if phrase.in_case(Case.GENITIVE) else 0
    column = None if phrase.role is Role.SUBJECT else oblique
    if head.has("reflexive") and context.subject:
        pronoun = context.subject.pronoun
        return fixed(pronoun if column is None else PRONOUNS[pronoun][column or 3])
    if column is None:
        return said(head) if head.has("personal") else sense_slot(head)
    if head.has("personal") or column == 2:
        return said(head, PRONOUNS.get(head.english, (head.english,) * 3)[column])
    return sense_slot(head, lambda sense: PRONOUNS.get(sense.english, (sense.english,))[0])


def _is_prenominal(owner: Phrase) -> bool:
    """Whether English says "the boy's book" and not "the door of the house"."""
    if owner.head.pos == "PRON":
        return owner.animate or owner.head.english == "it"
    return owner.animate and not (owner.complements or owner.conjuncts or owner.quantity)


def _possessive(owner: Phrase, context: Context) -> Plan:
    head = owner.head
    if head.has("reflexive") and context.subject:
        return fixed(PRONOUNS[context.subject.pronoun][1])
    if head.pos == "PRON" and head.english in PRONOUNS and not owner.quantity:
        return said(head, PRONOUNS[head.english][1])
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


def _quantity(phrase: Phrase, negated: bool) -> list[str]:
    words = ["all" if term.has("totality") else term.english for term in phrase.quantity]
    if phrase.quantity and phrase.quantity[0].has("multiplier") and phrase.head.pos != "NUM":
        return ["a", *words]
    if words == ["all"] and phrase.head.pos != "PRON":
        return ["all the"]
    if words == ["some"]:  # redi tika "the clothes", but redi tikak "some clothes"
        return [] if not phrase.indefinite else ["any" if negated else "some"]
    return words


def _determiners(phrase: Phrase, negated: bool) -> list[str]:
    words = []
    for term in phrase.determiners:
        english = _PLURAL_DETERMINERS.get(term.english, term.english) if is_plural(phrase) else term.english
        if term.has("additive") and not is_plural(phrase) and phrase.head.sense.countability != "mass":
            english = "another"
        words.append(_AFTER_NEGATION.get(english, english) if negated and term.has("negative") else english)
    return words


def _head(phrase: Phrase, context: Context, preposition: str, negated: bool) -> Plan:
    head = phrase.head
    if head.pos == "PRON":
        return _pronoun(phrase, context, negated)
    if head.pos == "NUM":
        if any(particle.has("ordinal") for particle in phrase.particles):
            return said(head, ordinal(head.english))
        if head.english == "how many" and not phrase.animate:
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


def _noun_phrase(phrase: Phrase, context: Context, preposition: str, negated: bool) -> Plan:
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
    determiners = _determiners(phrase, negated)
    before = owner is not None and _is_prenominal(owner) and not determiners
    before &= not (phrase.indefinite and owner is not None and owner.head.pos != "PRON")
    more = ["more"] if "more" in determiners and phrase.quantity else []  # "ten more minutes"
    plan = fixed(*(word for word in determiners if word not in more))
    if owner and before:
        own_kin = (
            head.has("kin") and owner.head.english == "we" and not context.written
        )  # ape amma "my mother"
        plan += fixed("my") if own_kin else _possessive(owner, context)
    elif "another" not in determiners:
        described = owner is not None or any(each.link is Link.RELATIVE for each in phrase.complements)
        plan += article_slot(phrase, context, preposition, described)
    context.mentioned.add(head.lexeme.sinhala)
    measured = [each for each in phrase.modifiers if head.has("measure") and each.kind is Kind.NOUN]
    modifiers = [each for each in phrase.modifiers if each not in measured]
    modifiers.sort(key=lambda modifier: not modifier.head.has("quantity"))
    words = [slot for modifier in modifiers for slot in _qualifier(modifier, context)]
    noun = _head(phrase, context, preposition, negated)
    quantity = fixed(*_quantity(phrase, negated), *more)
    if head.pos == "PRON" or head.has("month"):  # api dennaa "we two"; maarthu 15 "March 15"
        plan += words + (said(head) if head.has("month") else noun) + quantity
    else:
        plan += noun + words if head.has("title") else quantity + words + noun
    if measured:  # the koppa thunak "three cups of tea"
        plan += fixed("of") + [slot for each in measured[:-1] for slot in _qualifier(each, context)]
        plan += [slot for each in measured[-1].modifiers for slot in _qualifier(each, context)]
        plan += _head(measured[-1], context, "of", negated)
    if owner and not before:
        plan += _of_phrase(owner, phrase, context)
    if Clitic.ALSO in phrase.clitics and phrase.role is not Role.SUBJECT and not head.has("negative"):
        also = offer(Choice.SENSE, head.text, [("either" if negated else "too", 0)])
        return plan + _after(phrase, context) + also
    return plan + _after(phrase, context)
