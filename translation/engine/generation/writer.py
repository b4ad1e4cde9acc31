"""The parts of one English clause, each handed out once, so that none is doubled or lost."""

from collections.abc import Iterable
from dataclasses import replace

from translation.engine.generation.forms import is_be, split_particle
from translation.engine.generation.order import Place, arrange
from translation.engine.generation.phrases import person_of, phrase_plan
from translation.engine.generation.plan import Context, Person, Plan, fixed, fixed_if, mark, said
from translation.engine.generation.subjects import (
    dropped_subject,
    is_presentational,
    passivised,
    raise_subject,
    understood_object,
    with_gender,
)
from translation.engine.generation.tense import verb_group, with_governing_sense
from translation.engine.generation.verbs import verb_plan
from translation.engine.syntax.tree import Clause, Kind, Link, Mood, Phrase, Role, Tense
from translation.engine.types.words import Clitic

_AFTER_VERB = (
    Place.RECIPIENT,
    Place.OBJECT,
    Place.DIRECTION,
    Place.OBLIQUE,
    Place.INFINITIVE,
    Place.TIME,
    Place.CLAUSE,
)


def holds_negation(phrases: Iterable[Phrase]) -> bool:
    """`kawuruth awe na` is "nobody came": English negates once."""
    return any(term.has("negative") for phrase in phrases for term in (phrase.head, *phrase.determiners))


class ClauseWriter:
    """`person` stands in for a missing subject; `outer` is the tense of the clause round this one."""

    def __init__(
        self,
        clause: Clause,
        context: Context,
        person: Person | None = None,
        outer: Tense | None = None,
        asks: bool = False,
    ) -> None:
        clause = with_governing_sense(with_gender(raise_subject(clause)))
        self.clause = clause if person else passivised(clause, context)
        self.context = context
        self.subject = self.clause.find(Role.SUBJECT)
        self._also = self.subject is not None and Clitic.ALSO in self.subject.clitics
        if self.subject:
            person = person_of(self.subject)
        context.subject = person or dropped_subject(self.clause, context, asks)
        self.group = verb_group(self.clause, context.subject, context, outer)
        self._places = arrange(self.clause, context.written)
        negative = holds_negation(self._places[Place.SUBJECT] + self._places[Place.MIDDLE])
        self._presentational = is_presentational(self.clause)  # "there is nobody"
        if negative and not self._presentational:
            self.group = replace(self.group, negated=False, progressive=False)

    def take(self, *places: Place) -> Plan:
        phrases = [phrase for place in places for phrase in self._places.pop(place, ())]
        return [slot for phrase in phrases for slot in self.phrase(phrase)]

    def take_subject_as_object(self) -> Plan:
        subjects = self._places.pop(Place.SUBJECT, ())
        return [slot for phrase in subjects for slot in self.phrase(replace(phrase, role=Role.OBJECT))]

    def phrase(self, phrase: Phrase) -> Plan:
        if phrase.kind is Kind.CLAUSE and phrase.clause and not (phrase.postpositions or phrase.children()):
            plan = self.context.inner_clause(phrase.clause, self.context, None, self.group.tense)
            self.context.subject = self.group.person
            return (
                fixed_if(phrase.link is Link.INFINITIVE and "permitting" not in self.group.sense.tags, "to")
                + plan
            )
        if phrase.head.has("pleading") and self._requests():
            return fixed("please")
        negated = (
            self.clause.predicate.negated and phrase.role is not Role.SUBJECT and not self._presentational
        )
        complement = self.clause.find(Role.COMPLEMENT)
        quality = complement.head if complement and complement.kind is Kind.ADJECTIVE else None
        return phrase_plan(phrase, self.context, quality or self.clause.predicate.verb, negated)

    def _requests(self) -> bool:
        asked = Clitic.QUESTION in self.clause.predicate.clitics and bool(self.group.modal)
        return asked or self.clause.predicate.mood is Mood.COMMAND

    def openers(self) -> Plan:
        plan: Plan = []
        for phrase in self._places.pop(Place.OPENER, ()):
            plain = (
                phrase.kind in (Kind.MARK, Kind.CONJUNCTION)
                or phrase.head.has("linking")
                or phrase.head.pos == "SYM"
            )
            plan += self.phrase(phrase) + ([] if plain else mark(","))
        predicate = self.clause.predicate
        hearsay = Clitic.HEARSAY in predicate.clitics
        return plan + fixed_if(hearsay, "apparently") + fixed_if(predicate.seeming, "it looks like")

    def predicate(self) -> tuple[Plan, Plan]:
        """The operator, and all that follows it: the verbs, and every phrase not yet taken."""
        adverbs = fixed_if(self._also and self.context.written and not self.group.negated, "also")
        adverbs += fixed_if(self.clause.predicate.recent, "just") + self.take(Place.MIDDLE)
        operator, helpers, verb = verb_plan(self.group, adverbs)
        earlier = [phrase for phrase in self._places.pop(Place.SEQUENCE, ()) if phrase.clause]
        if not earlier:
            return operator, helpers + self._completed(verb)
        # Verbs in a row share their auxiliaries, "will eat and sleep", but not a plain "not".
        group = self.group
        shared = bool(verb) and bool(not group.negated or group.modal or group.governor or group.tag)
        plan: Plan = []
        for phrase in earlier:
            plan += self._earlier_verb(phrase, shared) + (
                fixed("and") if phrase is earlier[-1] else mark(",")
            )
        if shared:
            return operator, helpers + plan + self._completed(verb)
        return [], plan + operator + helpers + self._completed(verb)

    def _earlier_verb(self, phrase: Phrase, shared: bool) -> Plan:
        assert phrase.clause is not None
        writer = ClauseWriter(phrase.clause, self.context, self.group.person, self.group.tense)
        own = writer.group
        form = self.group.main_tag if shared else self.group.tag
        if is_be(own.sense) and form in ("VBD", "VBZ", "VBP"):
            form = ""
        tense = Tense.PAST if self.group.perfect and not shared else self.group.tense
        writer.group = replace(own, tense=tense, tag=form, progressive=False)
        subject = writer.take(Place.SUBJECT)
        operator, rest = writer.predicate()
        self.context.subject = self.group.person
        return subject + operator + rest

    def _completed(self, verb: Plan) -> Plan:
        objects = [*self._places[Place.RECIPIENT], *self._places[Place.OBJECT]]
        words, particle = split_particle(verb[-1].english if verb else "")
        understood = fixed(understood_object(self.clause, self.group.sense))
        pronoun = understood or (len(objects) == 1 and objects[0].head.pos == "PRON")
        if particle and pronoun:  # "pick me up"
            between = understood + self.take(Place.RECIPIENT, Place.OBJECT)
            term = verb[-1].term
            return verb[:-1] + said(term, words) + between + said(term, particle) + self.rest()
        return verb + understood + self.rest()

    def rest(self) -> Plan:
        plan = self.take(*_AFTER_VERB)
        closers = self._places.pop(Place.CLOSER, ())
        plan += self.take(*sorted(self._places)) + fixed_if(self.clause.predicate.or_not, "or not")
        if self._also and (self.group.negated or not self.context.written):
            plan += fixed("either" if self.group.negated else "too")
        for phrase in closers:
            spoken = phrase.kind is Kind.ASIDE and phrase.head.pos not in ("SYM", "PUNCT")
            plan += (mark(",") if spoken else []) + self.phrase(phrase)
        return plan
