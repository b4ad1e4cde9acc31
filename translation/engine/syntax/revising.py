"""Second thoughts on a clause's phrases, once its verb is known and before they get their roles."""

from dataclasses import replace

from translation.engine.syntax.tree import Clause, Kind, Link, Phrase
from translation.engine.types.words import Case


def revised(clause: Clause) -> tuple[Phrase, ...]:
    return _addressed(_compared(_with_likely_cases(clause)))


def arguments(phrases: tuple[Phrase, ...]) -> list[int]:
    return [
        i
        for i, phrase in enumerate(phrases)
        if phrase.bare and not (phrase.temporal and phrase.head.sense.countability != "mass")
    ]


def could_be_called(phrase: Phrase) -> bool:
    """Whether it is a person's bare name or title, which may be a form of address."""
    person = (
        phrase.in_case(Case.DIRECT) and phrase.head.lexeme.animacy == "human" and phrase.head.pos != "PRON"
    )
    marked = phrase.children() or phrase.determiners or phrase.quantity or phrase.indefinite or phrase.clitics
    return person and not (marked or phrase.head.starred or phrase.head.reading.features.plural)


def _addressed(phrases: tuple[Phrase, ...]) -> tuple[Phrase, ...]:
    """`sir mama ewannam`: a person named just before "I" or "you" is spoken to."""
    if len(phrases) < 2 or not could_be_called(phrases[0]):
        return phrases
    if phrases[1].in_case(Case.DIRECT) and phrases[1].head.has("speaker", "hearer"):
        return (replace(phrases[0], kind=Kind.ASIDE, case=Case.VOCATIVE), *phrases[1:])
    return phrases


def _compared(phrases: tuple[Phrase, ...]) -> tuple[Phrase, ...]:
    """`kopi walata wada the hondai`: a "than" phrase belongs to the adjective, however far before it."""
    than = [phrase for phrase in phrases if phrase.governed_by("comparative")]
    quality = next((phrase for phrase in reversed(phrases) if phrase.kind is Kind.ADJECTIVE), None)
    if not than or not quality or quality is than[0]:
        return phrases
    graded = replace(quality, complements=(*quality.complements, than[0]))
    return tuple(graded if phrase is quality else phrase for phrase in phrases if phrase is not than[0])


def _unlocated(phrase: Phrase) -> list[Phrase]:
    """`phone eke charge na` is "there is no charge in the phone": where a thing exists is not its owner."""
    owner = phrase.possessor
    head = phrase.head
    plain = (
        phrase.indefinite
        or head.reading.features.plural
        or head.sense.countability == "mass"
        or not head.listed
    )
    if owner and phrase.bare and plain and not owner.animate:
        return [owner, replace(phrase, possessor=None)]
    return [phrase]


def _with_likely_cases(clause: Clause) -> tuple[Phrase, ...]:
    """Speech writes "the room" and "in the room" alike. The other phrases show which is meant."""
    predicate = clause.predicate
    phrases = [
        part for phrase in clause.phrases for part in (_unlocated(phrase) if predicate.exists else [phrase])
    ]
    things = [i for i in arguments(tuple(phrases)) if not phrases[i].animate]
    described = any(phrase.kind is Kind.ADJECTIVE for phrase in phrases)
    no_object = predicate.exists or predicate.verb_has("intransitive") or described
    for i in things:
        head = phrases[i].head
        located = Case.GENITIVE in head.cases or (
            head.has("place") and (head.sense.countability == "bare" or head.pos == "PROPN")
        )
        others = [j for j in arguments(tuple(phrases)) if j != i and (no_object or not phrases[j].animate)]
        dwelling = clause.link is Link.RELATIVE and predicate.exists  # gedara inna lamaya "the child at home"
        spare = (
            predicate.verb_has("weather")
            or dwelling
            or (others and (no_object or (predicate.verb and (others[-1] > i or head.has("place")))))
        )
        if located and spare and not phrases[i].indefinite and not predicate.verb_has("motion"):
            phrases[i] = replace(phrases[i], case=Case.GENITIVE)
    if predicate.verb and not things and not no_object:
        for i, phrase in enumerate(phrases):
            plain = Case.DIRECT in phrase.head.cases and not phrase.head.has("place", "time", "vehicle")
            if phrase.in_case(Case.GENITIVE) and plain and not phrase.animate:
                phrases[i] = replace(phrase, case=Case.DIRECT)
    return tuple(phrases)
