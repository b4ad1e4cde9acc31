"""One clause in English: statement, question, command, or a clause inside another."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from translation.engine.english.order import Place, arrange
from translation.engine.english.phrases import person_of, phrase_plan
from translation.engine.english.plan import Choice, Context, Person, Plan, fixed, mark
from translation.engine.english.subjects import (
    dropped_subject,
    is_presentational,
    passivised,
    raise_subject,
    understood_object,
)
from translation.engine.english.tense import verb_group, with_governing_sense
from translation.engine.english.verbs import VerbGroup, verb_plan
from translation.engine.syntax.predicates import EMPHATIC
from translation.engine.syntax.tree import Clause, Kind, Link, Mood, Phrase, Role, Tense
from translation.engine.words import Case, Clitic, Form

_PARTICLES = ("up", "off", "out", "down", "back", "away", "over", "on")
_SMALL_WORDS = ("but", "so", "and", "please", "or", "then")


def is_question(clause: Clause) -> bool:
    if Clitic.QUESTION in clause.predicate.clitics:
        return True
    # Before an ordinary verb, -da on a phrase is the written "also".
    focused = (
        clause.predicate.form in EMPHATIC or not clause.predicate.verb or clause.predicate.verb.pos == "AUX"
    )
    focused &= Clitic.COPULA not in clause.predicate.clitics
    return any(
        phrase.asks or (Clitic.QUESTION in phrase.clitics and focused)
        for phrase in clause.phrases
        if phrase.kind is not Kind.CLAUSE
    )


@dataclass(slots=True)
class _Writer:
    clause: Clause
    context: Context
    group: VerbGroup
    places: dict[Place, list[Phrase]]

    def phrases(self, *places: Place) -> Plan:
        return [slot for place in places for phrase in self.places[place] for slot in self.phrase(phrase)]

    def phrase(self, phrase: Phrase) -> Plan:
        if phrase.kind is Kind.CLAUSE and phrase.clause and not phrase.postpositions:
            plan = inner_clause(phrase.clause, self.context, None, self.group.tense)
            self.context.subject = self.group.person
            return fixed("to" * (phrase.link is Link.INFINITIVE and self.group.sense.english != "let")) + plan
        verb = self.clause.predicate.verb
        return phrase_plan(phrase, self.context, verb, self.group.negated and phrase.role is not Role.SUBJECT)

    def openers(self) -> Plan:
        plan: Plan = []
        for phrase in self.places[Place.OPENER]:
            plain = phrase.kind in (Kind.MARK, Kind.CONJUNCTION) or phrase.head.english in _SMALL_WORDS
            plan += self.phrase(phrase) + ([] if plain else mark(","))
        predicate = self.clause.predicate
        return plan + fixed(
            "apparently" * (Clitic.HEARSAY in predicate.clitics), "it looks like" * predicate.seeming
        )

    def verbs(self) -> tuple[Plan, Plan]:
        """The operator, and all that follows it."""
        subject = self.clause.find(Role.SUBJECT)
        also = (
            fixed("also") if subject and Clitic.ALSO in subject.clitics and subject.head.pos != "DET" else []
        )
        adverbs = also + self.phrases(Place.MIDDLE)
        operator, verb = verb_plan(self.group, adverbs)
        earlier = [phrase.clause for phrase in self.places[Place.SEQUENCE] if phrase.clause]
        if not earlier:
            return operator, self._with_complements(verb)
        # Sharing the auxiliaries, each verb takes the same form: "will eat and sleep".
        shared = not self.group.negated or self.group.modal or self.group.governor or self.group.tag
        plan: Plan = []
        for clause in earlier:
            writer = _writer(clause, self.context, self.group.person, self.group.tense)
            own = replace(writer.group, tense=self.group.tense, tag=self.group.tag)
            if shared:
                own = replace(
                    self.group, verb=own.verb, passive=self.group.passive and not clause.find(Role.OBJECT)
                )
            writer.group = own
            first, words = writer.verbs()
            if not plan:
                operator, first = (first, []) if shared else ([], first)
            plan += _last_word(words) if plan and shared else first + words
            plan += fixed("and") if clause is earlier[-1] else mark(",")
        last = verb[-1:] if shared else verb_plan(self.group, [])[0] + verb
        return operator, plan + self._with_complements(last)

    def _with_complements(self, verb: Plan) -> Plan:
        objects = [*self.places[Place.RECIPIENT], *self.places[Place.OBJECT]]
        words, _, particle = verb[-1].english.rpartition(" ") if verb else ("", "", "")
        if particle in _PARTICLES and words and len(objects) == 1 and objects[0].head.pos == "PRON":
            # "pick me up"
            pronoun = self.phrases(Place.RECIPIENT, Place.OBJECT)
            self.places[Place.RECIPIENT] = self.places[Place.OBJECT] = []
            return verb[:-1] + fixed(words) + pronoun + fixed(particle) + self.complements()
        return verb + fixed(understood_object(self.clause, self.group.sense)) + self.complements()

    def complements(self) -> Plan:
        plan = self.phrases(Place.RECIPIENT, Place.OBJECT)
        plan += self.phrases(Place.DIRECTION, Place.OBLIQUE, Place.INFINITIVE, Place.TIME, Place.CLAUSE)
        for phrase in self.places[Place.CLOSER]:
            plan += (
                mark(",") if phrase.kind is Kind.ASIDE and phrase.head.pos != "SYM" else []
            ) + self.phrase(phrase)
        return plan

    def subject(self) -> Plan:
        return self.phrases(Place.SUBJECT) or fixed(self.group.person.pronoun)


def _last_word(words: Plan) -> Plan:
    """The verb and what follows, without the auxiliaries that an earlier verb already has."""
    start = next((i for i, slot in enumerate(words) if slot.choice is Choice.SENSE), 0)
    return words[start:]


def _writer(
    clause: Clause, context: Context, person: Person | None, outer: Tense | None, asks: bool = False
) -> _Writer:
    clause = with_governing_sense(raise_subject(clause))
    if person is None:
        clause = passivised(clause, context)
    subject = clause.find(Role.SUBJECT)
    person = person_of(subject) if subject else person or dropped_subject(clause, context, asks)
    group = verb_group(clause, person, context, outer)
    places = arrange(clause, context.written)
    absorbed = _negation_is_absorbed(places[Place.SUBJECT] + places[Place.MIDDLE])
    if absorbed and not is_presentational(clause):
        group = replace(group, negated=False, progressive=False)
    context.subject = person
    return _Writer(clause, context, group, places)


def _negation_is_absorbed(phrases: Iterable[Phrase]) -> bool:
    """`kawuruth awe na` is "nobody came": English negates once."""
    return any(term.has("negative") for phrase in phrases for term in (phrase.head, *phrase.determiners))


def _statement(writer: _Writer, inverted: bool = False) -> Plan:
    subject = writer.clause.find(Role.SUBJECT)
    asked = writer.phrases(Place.QUESTION)
    stranded = [slot for slot in asked[:1] if slot.choice is Choice.PREPOSITION]
    asked = asked[len(stranded) :]
    if len(asked) == 1 and asked[0].english.startswith("from "):
        asked, stranded = fixed(asked[0].english.removeprefix("from ")), fixed("from")
    if subject and is_presentational(writer.clause):
        thing = replace(subject, role=Role.OBJECT)
        writer.places[Place.SUBJECT] = []
        if writer.group.negated and not subject.asks:
            writer.group = replace(writer.group, negated=False)
            words = [slot for slot in writer.phrase(thing) if slot.choice is not Choice.ARTICLE]
            named = words if _negation_is_absorbed([thing]) else fixed("no") + words
        else:
            named = writer.phrase(thing)
        writer.group = replace(writer.group, inverted=inverted)
        operator, verb = verb_plan(writer.group, writer.phrases(Place.MIDDLE))
        there = operator + fixed("there") if inverted else fixed("there") + operator
        return asked + (named + there + verb if subject.asks else there + verb + named) + writer.complements()
    inverted &= not (subject is not None and subject.asks)
    writer.group = replace(writer.group, inverted=inverted)
    who = writer.subject()
    operator, rest = writer.verbs()
    return asked + (operator + who if inverted else who + operator) + rest + stranded


def _command(writer: _Writer, asks: bool) -> Plan:
    predicate, negated = writer.clause.predicate, writer.group.negated
    writer.group = replace(writer.group, tag="VB", negated=False, progressive=False)
    subject = writer.clause.find(Role.SUBJECT)
    if predicate.mood is Mood.PROPOSAL:
        lead = fixed("shall we" if asks else "let us", "not" * negated)
    elif predicate.mood is Mood.PERMISSION:
        lead = fixed("let") + (writer.phrase(replace(subject, role=Role.OBJECT)) if subject else fixed("it"))
    elif asks:  # mama ennada? "shall I come?"
        lead = writer.phrases(Place.QUESTION) + fixed("shall") + (writer.phrases(Place.SUBJECT) or fixed("I"))
    else:
        lead = fixed("please" * (Clitic.PLEASE in predicate.clitics), "do not" * negated)
        lead += writer.phrases(Place.QUESTION)
        if subject and subject.head.english != "you":
            lead = writer.phrase(subject) + mark(",") + lead
    return lead + writer.verbs()[1]


def _tag_question(group: VerbGroup) -> Plan:
    (operator, *_), _ = verb_plan(replace(group, negated=False, inverted=True), [])
    if group.negated:
        return mark(",") + fixed(operator.english, group.person.pronoun)
    negative = {"will": "won't", "can": "can't", "am": "aren't"}.get(
        operator.english, f"{operator.english}n't"
    )
    return mark(",") + fixed(negative, group.person.pronoun)


def is_tagged(clause: Clause) -> bool:
    words = (*clause.predicate.terms, *(term for phrase in clause.phrases for term in phrase.particles))
    return any(term.is_a("PART", "tag") for term in words)


def main_clause(clause: Clause, context: Context, asks: bool) -> Plan:
    if clause.fragment or not (clause.phrases or clause.predicate.verb or clause.predicate.modal):
        plan = fixed("no") if clause.predicate.negated else []
        for phrase in clause.phrases:
            beside_aside = plan and phrase.kind is Kind.ASIDE and plan[-1].choice is not Choice.PUNCTUATION
            plan += (mark(",") if beside_aside else []) + phrase_plan(_unmarked(phrase), context)
        return plan
    writer = _writer(clause, context, None, None, asks or is_tagged(clause))
    openers = writer.openers()
    if clause.predicate.mood is not Mood.STATEMENT:
        return openers + _command(writer, asks)
    plan = openers + _statement(writer, inverted=asks)
    return plan + _tag_question(writer.group) if is_tagged(clause) and not asks else plan


def _unmarked(phrase: Phrase) -> Phrase:
    return replace(phrase, role=Role.SUBJECT) if phrase.bare and phrase.head.pos == "PRON" else phrase


def _relative(clause: Clause, context: Context, head: Person) -> Plan:
    predicate, subject = clause.predicate, clause.find(Role.SUBJECT)
    relative = "who" if head.animate else "that"
    acts = head.animate or clause.find(Role.OBJECT) or predicate.verb_has("intransitive")
    naming = context.written and predicate.verb_has("naming") and predicate.form is Form.PRESENT_PARTICIPLE
    if naming and not any(
        p.role is Role.GOAL and p.head.has("place") or p.case is Case.DATIVE for p in clause.phrases
    ):
        # X yana nama "the name X"
        return [slot for p in clause.phrases for slot in phrase_plan(replace(p, role=Role.OBJECT), context)]
    if predicate.exists or (predicate.verb_has("copula") and not predicate.modal):
        # game inna minissu "people in the village"; salli nathi minissu "people without money"
        things = [replace(p, role=Role.OBJECT) if p.role is Role.SUBJECT else p for p in clause.phrases]
        owned = predicate.exists and subject is not None
        lead = ("without" if predicate.negated else "with") if owned else "not" * predicate.negated
        things.sort(key=lambda phrase: phrase.role is Role.MODIFIER)
        return fixed(lead) + [slot for phrase in things for slot in phrase_plan(phrase, context)]
    writer = _writer(clause, context, head, None)
    if subject and not predicate.passive:
        return fixed("that") + writer.openers() + _statement(writer)
    if predicate.passive or not (
        acts or predicate.verb is None or writer.group.sense.english.startswith("be ")
    ):
        if not predicate.modal:
            writer.group = replace(writer.group, tag="VBN", passive=False, progressive=False, perfect=False)
            return writer.openers() + writer.verbs()[1] + writer.phrases(Place.QUESTION, Place.SUBJECT)
        writer.group = replace(writer.group, passive=True)
    operator, rest = writer.verbs()
    return fixed(relative) + writer.openers() + operator + rest + writer.phrases(Place.QUESTION)


def inner_clause(clause: Clause, context: Context, head: Person | None, outer: Tense | None = None) -> Plan:
    """`head` is the noun that a relative clause describes."""
    if clause.link is Link.MAIN:
        return main_clause(clause, context, is_question(clause)) + fixed(clause.conjunction)
    around = context.subject
    if clause.link is Link.RELATIVE:
        plan = _relative(clause, context, head or Person())
    elif clause.link in (Link.ADVERBIAL, Link.REPORTED) or (
        clause.find(Role.SUBJECT) and clause.link is not Link.MANNER
    ):
        writer = _writer(clause, context, None, outer)
        lead = "" if clause.link is Link.SEQUENCE else clause.conjunction
        if clause.link is Link.REPORTED and is_question(clause):
            lead = "" if any(phrase.asks for phrase in clause.phrases) else "whether"
        if clause.predicate.mood is Mood.COMMAND:  # yanna epa kiyala kiwwa "told me not to go"
            writer.group = replace(writer.group, tag="VB", negated=False)
            plan = fixed("not" * clause.predicate.negated, "to") + writer.openers() + writer.verbs()[1]
        else:
            plan = fixed(lead) + writer.openers() + _statement(writer)
    else:
        writer = _writer(clause, context, around or Person("they"), outer)
        tag = "VB" if clause.link is Link.INFINITIVE else "VBG"
        writer.group = replace(writer.group, tag=tag, progressive=False, negated=False)
        without = "" if not clause.predicate.negated else "without" if clause.link is Link.MANNER else "not"
        plan = fixed(without) + writer.phrases(Place.SUBJECT) + writer.verbs()[1]
        plan += writer.phrases(Place.QUESTION, Place.OPENER)
    context.subject = around or context.subject
    return plan
