"""English needs a subject where Sinhala leaves it out."""

from dataclasses import replace

from translation.engine.generation.articles import is_plural
from translation.engine.generation.forms import is_be
from translation.engine.generation.phrases import person_of
from translation.engine.generation.plan import Context, Person
from translation.engine.syntax.predicates import EMPHATIC
from translation.engine.syntax.tree import Clause, Kind, Link, Mood, Phrase, Predicate, Relation, Role
from translation.engine.types.lexicon import Sense
from translation.engine.types.words import Case, Clitic, Form


def _recast(clause: Clause, phrase: Phrase, role: Role) -> tuple[Phrase, ...]:
    return tuple(replace(each, role=role) if each is phrase else each for each in clause.phrases)


def _can_share(subject: Phrase, clause: Clause) -> bool:
    if clause.predicate.mood is not Mood.STATEMENT:
        return subject.head.has("hearer", "speaker") or Clitic.QUESTION in clause.predicate.clitics
    moves = clause.predicate.verb_has("motion") and not subject.head.has("vehicle")
    return (
        subject.animate
        or subject.head.pos == "PROPN"
        or (clause.predicate.verb_has("intransitive") and not moves)
    )


def raise_subject(clause: Clause) -> Clause:
    """`mama kala nidagaththa`: the first verb of a sequence holds the subject of them all."""
    if clause.find(Role.SUBJECT) or clause.predicate.verb_has("weather"):
        return clause
    for index, phrase in enumerate(clause.phrases):
        inner = phrase.clause
        if inner and inner.link in (Link.SEQUENCE, Link.MANNER) and (subject := inner.find(Role.SUBJECT)):
            if not _can_share(subject, clause):
                return clause
            rest = replace(inner, phrases=tuple(each for each in inner.phrases if each is not subject))
            before, after = clause.phrases[:index], clause.phrases[index + 1 :]
            return replace(clause, phrases=(*before, subject, replace(phrase, clause=rest), *after))
    return clause


def passivised(clause: Clause, context: Context) -> Clause:
    """Writing leaves out the agent where English uses the passive: `potha liya atha` "has been written"."""
    predicate, target = clause.predicate, clause.find(Role.OBJECT)
    if clause.find(Role.SUBJECT) or not target or predicate.exists or predicate.mood is not Mood.STATEMENT:
        return clause
    speaker = any(term.reading.features.person in (1, 2) for term in predicate.terms)
    is_advice = predicate.has("need") and bool(predicate.governor) and not context.names_speaker
    if (
        is_advice
        and clause.link is Link.MAIN
        and not (predicate.clitics or any(p.temporal for p in clause.phrases))
    ):
        # munwa elawanna one "these people should be chased away"
        return replace(
            clause, phrases=_recast(clause, target, Role.SUBJECT), predicate=replace(predicate, passive=True)
        )
    state = predicate.perfect and not (
        predicate.negated or target.animate or target.asks or predicate.has("completive")
    )  # kade wahala "the shop is closed"
    if state and predicate.verb and clause.link is Link.MAIN and not (context.written or predicate.clitics):
        closed = replace(predicate, passive=True, perfect=False)
        return replace(clause, phrases=_recast(clause, target, Role.SUBJECT), predicate=closed)
    tenseless = clause.link in (Link.INFINITIVE, Link.NOMINAL, Link.RELATIVE, Link.MANNER)
    if not context.written or speaker or tenseless:
        return clause
    acts = target.animate or predicate.verb is None or is_be(predicate.verb.sense)
    phrases = _recast(clause, target, Role.SUBJECT)
    return replace(clause, phrases=phrases, predicate=replace(predicate, passive=not acts))


def with_gender(clause: Clause) -> Clause:
    """eya is "he" or "she". What the person is said to be may tell: `eya kellek` "she is a girl"."""
    subject, complement = clause.find(Role.SUBJECT), clause.find(Role.COMPLEMENT)
    if not (subject and subject.head.pos == "PRON" and complement and complement.head.has("female")):
        return clause
    woman = replace(subject, head=subject.head.in_sense("female"))
    return replace(clause, phrases=tuple(woman if phrase is subject else phrase for phrase in clause.phrases))


def is_presentational(clause: Clause) -> bool:
    """Whether English says "there is": the thing that exists is new, or is said not to."""
    subject = clause.find(Role.SUBJECT)
    if not (clause.predicate.exists and subject and subject.bare and clause.predicate.mood is Mood.STATEMENT):
        return False
    known = subject.head.pos in ("PRON", "PROPN") or subject.head.has("kin")
    known |= any(term.has("demonstrative") for term in subject.determiners)
    if known and not subject.head.has("negative"):
        return False
    if subject.possessor and not subject.indefinite:
        return False
    uncounted = (
        is_plural(subject) or subject.head.sense.countability == "mass" or subject.head.has("negative")
    )
    places = [
        i
        for i, phrase in enumerate(clause.phrases)
        if phrase.role is Role.MODIFIER and phrase.kind is Kind.NOUN
    ]
    located_after = any(i > clause.phrases.index(subject) for i in places) or any(
        p.asks for p in clause.phrases
    )
    if clause.predicate.wish or (clause.predicate.negated and not (subject.animate or located_after)):
        return True
    return subject.indefinite or bool(subject.quantity) or (uncounted and not located_after)


def _inner_person(clause: Clause, question: bool) -> Person | None:
    """`mama gaththa potha kiyewwa`, `oya enawa nam kiyanna`: the subject that an inner clause took."""
    for phrase in clause.phrases:
        for inner in (each.clause for each in (phrase, *phrase.complements) if each.clause):
            subject = inner.find(Role.SUBJECT)
            if subject and subject.head.has("personal") and inner.link is not Link.REPORTED:
                return person_of(subject)
            if subject and inner.relation is Relation.CONCESSION and not subject.animate:
                return Person() if clause.predicate.verb_has("intransitive") else None
            verb = clause.predicate.verb
            if inner.link is Link.REPORTED and verb and not verb.sense.stative and not question:
                return Person("they")  # enawa kiyala kiwwa "they said that ..."
    return None


def _by_ending(predicate: Predicate) -> Person | None:
    """The subject that the verb's own form names."""
    marked = [term.reading.features for term in predicate.terms if term.reading.features.person in (1, 2)]
    if marked:
        speaker = "we" if marked[-1].plural else "I"
        return Person("you" if marked[-1].person == 2 else speaker)
    if predicate.mood in (Mood.PROPOSAL, Mood.COMMAND):
        return Person("we" if predicate.mood is Mood.PROPOSAL else "you")
    if predicate.wish:
        return Person("you")
    return Person("I") if predicate.form is Form.VOLITIVE else None


def _is_impersonal(clause: Clause) -> bool:
    predicate, complement = clause.predicate, clause.find(Role.COMPLEMENT)
    if predicate.verb_has("weather", "futile"):
        return True
    if predicate.governor or predicate.progressive or (predicate.modal and not predicate.verb_has("copula")):
        return False
    if complement and complement.head.has("experiencer"):
        return complement.head.has("weather")
    unwilled = predicate.form is Form.PREDICTION and predicate.verb_has("intransitive")
    if unwilled and predicate.verb and not predicate.verb.has("motion"):
        return not is_be(predicate.verb.sense)  # hariyayi "it will work out"
    return predicate.verb is None or (predicate.has("copula", "existential") and not predicate.perfect)


def dropped_subject(clause: Clause, context: Context, question: bool) -> Person:
    predicate = clause.predicate
    if named := _by_ending(predicate):
        return named
    if _is_impersonal(clause):
        return Person("it")
    if any(phrase.in_case(Case.DATIVE) and phrase.head.has("speaker") for phrase in clause.phrases):
        asked = question or predicate.modal or clause.link is not Link.MAIN
        agent = "you" if asked else "they"
        return Person("it" if predicate.verb_has("intransitive") else agent)
    if inner := _inner_person(clause, question or bool(predicate.modal)):
        return inner
    if (
        clause.relation is Relation.CONDITION
        and not context.written
        and context.subject in (None, Person("I"), Person())
    ):
        return Person("you")
    carried = clause.link is not Link.MAIN or context.written or (context.continuing and not question)
    if context.subject and carried:
        return context.subject
    if context.written:
        return Person("it")
    if question:
        return Person("you")
    return Person("I" if _is_speakers_own(clause, context) else "they")


def _is_speakers_own(clause: Clause, context: Context) -> bool:
    """Whether anything shows that a statement with no subject is about the speaker."""
    predicate, complement = clause.predicate, clause.find(Role.COMPLEMENT)
    # Sinhala tells of another's feelings and knowledge only with a subject or a mark of hearsay.
    is_felt = (
        predicate.has("experiencer", "liking") and not (predicate.has("need") and predicate.governor)
    ) or (complement is not None and complement.head.has("experiencer"))
    if is_felt or (predicate.verb and predicate.verb.sense.stative):
        return True
    if predicate.form is Form.PAST and predicate.verb_has("intransitive") and not predicate.clitics:
        return True  # parakku una "I was late": news of oneself
    if predicate.form in EMPHATIC or Clitic.HEARSAY in predicate.clitics or predicate.seeming:
        return False
    return context.names_speaker or any(
        phrase.temporal or phrase.head.has("hearer", "speaker") for phrase in clause.phrases
    )


def understood_object(clause: Clause, sense: Sense) -> str:
    """The object that Sinhala leaves out and English cannot: `kiyannam` "I will tell you"."""
    predicate = clause.predicate
    filled = any(
        phrase.role in (Role.OBJECT, Role.COMPLEMENT, Role.GOAL)
        or (phrase.link in (Link.REPORTED, Link.INFINITIVE) and "addressing" not in sense.tags)
        or phrase.asks
        or phrase.kind is Kind.ADJECTIVE
        or (phrase.animate and phrase.role is not Role.SUBJECT and phrase.kind is Kind.NOUN)
        for phrase in clause.phrases
    )
    if predicate.has("blessing"):
        return "" if predicate.passive or any(p.in_case(Case.DATIVE) for p in clause.phrases) else "you"
    if filled or predicate.passive or clause.link not in (Link.MAIN, Link.ADVERBIAL, Link.REPORTED):
        return ""
    if "addressing" in sense.tags:
        if predicate.mood is Mood.COMMAND:
            return "me"
        return "you" if predicate.form is Form.VOLITIVE else ""
    verb = predicate.verb
    is_given = any(p.kind is Kind.NOUN and p.role is Role.MODIFIER for p in clause.phrases)
    if predicate.has("liking") and not (predicate.governor or is_given):
        return "you" if any(phrase.case is Case.VOCATIVE for phrase in clause.phrases) else "it"
    return "it" if verb and verb.has("transitive") and sense is verb.sense else ""
