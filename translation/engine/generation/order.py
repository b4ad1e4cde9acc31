"""Where each phrase of a clause goes in English."""

from collections import defaultdict
from dataclasses import replace
from enum import IntEnum

from translation.engine.generation.prepositions import governed, is_clock_time
from translation.engine.syntax.tree import Clause, Kind, Link, Phrase, Relation, Role
from translation.engine.types.lexicon import Sense
from translation.engine.types.words import Case

_TRAILING = (Relation.CAUSE, Relation.LIMIT, Relation.PRIOR, Relation.SIMULTANEOUS, Relation.TRAILING)


class Place(IntEnum):
    """In the order of an English statement."""

    OPENER = 0
    QUESTION = 1
    SUBJECT = 2
    SEQUENCE = 3
    MIDDLE = 4  # between the operator and the verb: "has never gone"
    RECIPIENT = 5
    OBJECT = 6
    DIRECTION = 7
    OBLIQUE = 8
    INFINITIVE = 9
    TIME = 10
    CLAUSE = 11
    CLOSER = 12


def _clause_place(inner: Clause) -> Place:
    if inner.link is Link.SEQUENCE:
        return Place.OPENER if inner.find(Role.SUBJECT) else Place.SEQUENCE
    if inner.link is Link.INFINITIVE:
        return Place.INFINITIVE
    if inner.link is Link.ADVERBIAL and inner.relation not in _TRAILING:
        return Place.OPENER
    return Place.CLAUSE


def _adverb_place(phrase: Phrase) -> Place:
    head = phrase.head
    if head.has("sentence"):
        return Place.OPENER
    if phrase.postpositions:
        return Place.TIME if phrase.temporal else Place.OBLIQUE
    if head.has("frequency", "middle"):
        return Place.MIDDLE
    if phrase.temporal:
        return Place.TIME
    return Place.DIRECTION if head.has("place") else Place.OBLIQUE


def _is_indirect_object(phrase: Phrase, clause: Clause) -> bool:
    """ "Give me the book", but "give it to me"."""
    thing = clause.find(Role.OBJECT)
    receives = (
        phrase.in_case(Case.DATIVE) and phrase.head.has("personal") and clause.predicate.verb_has("giving")
    )
    return receives and (thing is None or thing.head.pos != "PRON")


def _noun_place(phrase: Phrase, clause: Clause) -> Place:
    if phrase.role in (Role.OBJECT, Role.COMPLEMENT):
        return Place.OBJECT
    if phrase.role is Role.GOAL:
        return Place.DIRECTION
    if governed(phrase, clause.predicate.verb) == "" or _is_indirect_object(phrase, clause):
        return Place.RECIPIENT
    if phrase.link is Link.NOMINAL:
        return Place.INFINITIVE
    if phrase.temporal or (phrase.case is Case.DATIVE and is_clock_time(phrase)):
        return Place.TIME
    return Place.OBJECT if phrase.bare else Place.OBLIQUE


def _place(phrase: Phrase, clause: Clause, leading: bool) -> Place:
    if phrase.role is Role.SUBJECT:
        return Place.SUBJECT
    if phrase.asks and phrase.kind is not Kind.CLAUSE:
        return Place.QUESTION
    if phrase.kind in (Kind.ASIDE, Kind.MARK, Kind.CONJUNCTION):
        return Place.OPENER if leading else Place.CLOSER
    if phrase.kind is Kind.CLAUSE and phrase.clause:
        alone = not (phrase.postpositions or phrase.conjuncts or phrase.complements)
        return _clause_place(phrase.clause) if alone else Place.CLAUSE
    if phrase.role is Role.COMPLEMENT or phrase.kind is Kind.ADJECTIVE:
        return Place.OBJECT
    return _noun_place(phrase, clause) if phrase.kind is Kind.NOUN else _adverb_place(phrase)


def arrange(clause: Clause, written: bool) -> defaultdict[Place, list[Phrase]]:
    """What stands nearest the verb in Sinhala stands nearest it in English, so obliques are mirrored."""
    places: defaultdict[Place, list[Phrase]] = defaultdict(list)
    subject = next((i for i, phrase in enumerate(clause.phrases) if phrase.role is Role.SUBJECT), 0)
    leading = True
    for index, phrase in enumerate(clause.phrases):
        if phrase.head.text == "," and phrase.kind is Kind.MARK:
            continue  # a comma marks Sinhala's order; English gets its own
        place = _place(phrase, clause, leading)
        if place is Place.RECIPIENT and governed(phrase, clause.predicate.verb) is None:
            phrase = replace(phrase, case=Case.ACCUSATIVE)
        if place is Place.MIDDLE and phrase.head.has("pending") and clause.predicate.negated:
            phrase, place = replace(phrase, head=replace(phrase.head, sense=Sense("yet"))), Place.TIME
        setting = place in (Place.TIME, Place.OBLIQUE) and not phrase.governed_by("agent")
        if written and setting and index < subject and clause.link is Link.MAIN:
            place = Place.OPENER
        leading &= place is Place.OPENER
        places[place].append(phrase)
    places[Place.OBLIQUE].reverse()
    places[Place.TIME].reverse()
    return places
