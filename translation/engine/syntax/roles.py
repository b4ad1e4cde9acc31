"""Decide which phrase is the subject, the object or the complement. Case and animacy count before order."""

from dataclasses import replace

from translation.engine.syntax.phrases import coordinated
from translation.engine.syntax.predicates import EMPHATIC
from translation.engine.syntax.revising import arguments, revised
from translation.engine.syntax.tree import Clause, Kind, Link, Mood, Phrase, Predicate, Relation, Role
from translation.engine.types.lexicon import Origin
from translation.engine.types.words import Case, Clitic, Form

_Roles = dict[int, Role]


def could_be_subject(phrase: Phrase, predicate: Predicate) -> bool:
    """Whether it is someone who could act here, or feel: `mata therenawa` "I understand"."""
    if phrase.in_case(Case.DATIVE):
        return (
            phrase.animate
            and predicate.mood is Mood.STATEMENT
            and (
                predicate.has("experiencer")
                or predicate.obliged
                or predicate.has("duty")
                or bool(predicate.modal and predicate.perfect)
            )
        )
    if phrase.governed_by("agent"):
        return not predicate.passive
    named = phrase.head.pos == "PROPN" and phrase.head.lexeme.origin is Origin.LITERAL
    return phrase.in_case(Case.DIRECT) and (phrase.animate or named)


def assign_roles(clause: Clause, written: bool) -> Clause:
    clause = replace(clause, phrases=coordinated(clause.phrases))
    if clause.fragment:
        return clause
    clause = replace(clause, phrases=revised(clause))
    phrases, predicate = clause.phrases, clause.predicate
    adjectives = [i for i, phrase in enumerate(phrases) if phrase.kind is Kind.ADJECTIVE]
    described = adjectives and not phrases[adjectives[-1]].head.has("quantity")
    if predicate.exists and predicate.verb is None and described:
        predicate = replace(predicate, exists=False)  # honda na "is not good"
    things = arguments(phrases)
    if not (predicate.terms or adjectives) and _dative_being(phrases) is not None and len(things) == 1:
        predicate = replace(
            predicate, exists=phrases[things[0]].head.pos not in ("PRON", "PROPN")
        )  # mallita una
    if predicate.wish and predicate.verb_has("copula") and things and not _is_wished_quality(phrases):
        predicate = replace(predicate, verb=None, exists=True)  # oyata jaya wewa "may you have victory"
    if predicate.exists and predicate.governor and predicate.verb_has("living"):
        predicate = replace(predicate, exists=False)  # inna ona "has to stay"
    if predicate.has("blessing"):
        roles = _blessing(phrases)
        predicate = replace(predicate, passive=all(phrases[i].case is Case.DATIVE for i in roles))
    elif predicate.exists:
        roles = _existence(phrases)
    elif (predicate.verb is None and not predicate.modal) or predicate.verb_has("copula"):
        roles = _predication(phrases, predicate)
    else:
        roles = _action(clause, written)
    assigned = tuple(
        replace(phrase, role=roles[i]) if i in roles else phrase for i, phrase in enumerate(phrases)
    )
    if predicate.exists and not predicate.wish:
        assigned = tuple(map(_as_new, assigned))
    return replace(clause, predicate=predicate, phrases=assigned)


def _is_wished_quality(phrases: tuple[Phrase, ...]) -> bool:
    """`oya budu wewa` "may you become a Buddha": there is a subject already."""
    things = [phrases[i] for i in arguments(phrases)]
    return things[0].animate or (len(things) == 1 and phrases[-1].kind is Kind.ADJECTIVE)


def _as_new(phrase: Phrase) -> Phrase:
    """What one has is news, even with no -ak: `mata kassa` "I have a cough"."""
    plain = phrase.head.listed and phrase.head.reading.span == 1
    marked = phrase.children() or phrase.determiners or phrase.quantity
    return replace(phrase, indefinite=True) if phrase.role is Role.OBJECT and plain and not marked else phrase


def _dative_being(phrases: tuple[Phrase, ...]) -> int | None:
    return next(
        (i for i, phrase in enumerate(phrases) if phrase.in_case(Case.DATIVE) and phrase.animate), None
    )


def _blessing(phrases: tuple[Phrase, ...]) -> _Roles:
    """`oyata deviyange pihitai` "may the gods protect you"; with no giver, "may you be protected"."""
    givers = [i for i, phrase in enumerate(phrases) if phrase.bare or phrase.in_case(Case.GENITIVE)]
    receivers = [i for i, phrase in enumerate(phrases) if phrase.in_case(Case.DATIVE)]
    return dict.fromkeys(givers[-1:] or receivers[:1], Role.SUBJECT)


def _existence(phrases: tuple[Phrase, ...]) -> _Roles:
    """`mata ballek innawa` "I have a dog"; without an owner, the thing is the subject."""
    things = arguments(phrases) or [
        i for i, phrase in enumerate(phrases) if phrase.bare and phrase.indefinite
    ]
    owner = _dative_being(phrases)
    if owner is None:
        owner = next(
            (i for i, each in enumerate(phrases) if each.governed_by("holder") and each.animate), None
        )
        if things and phrases[things[0]].animate:
            owner = None
    if owner is not None:
        return {owner: Role.SUBJECT} | dict.fromkeys(things[-1:], Role.OBJECT)
    return dict.fromkeys(things[:1], Role.SUBJECT)


def _predication(phrases: tuple[Phrase, ...], predicate: Predicate) -> _Roles:
    content = [
        i for i, phrase in enumerate(phrases) if phrase.kind in (Kind.NOUN, Kind.ADJECTIVE, Kind.ADVERB)
    ]
    nouns = [i for i in content if phrases[i].bare]
    adjectives = [i for i in content if phrases[i].kind is Kind.ADJECTIVE]
    asked = [i for i in content if phrases[i].asks and phrases[i].head.has("wh")]
    if adjectives:
        complement = adjectives[-1]
        feeler = _dative_being(phrases)
        if feeler is not None and phrases[complement].head.has("experiencer"):
            return {feeler: Role.SUBJECT, complement: Role.COMPLEMENT}
    elif predicate.verb and len(nouns) < 2:
        # `mokada une` "what happened", but `guruwarayek una` "became a teacher"
        becomes = nouns and phrases[nouns[0]].indefinite and phrases[nouns[0]].animate
        return dict.fromkeys(nouns, Role.COMPLEMENT if becomes else Role.SUBJECT)
    elif not content:
        return {}
    elif asked and len(content) > 1:
        complement = asked[0]
    else:
        complement = nouns[-1] if len(nouns) > 1 else content[-1]
        if len(nouns) > 1 and phrases[complement].head.pos == "PRON" and phrases[nouns[0]].head.pos != "PRON":
            return {nouns[-2]: Role.COMPLEMENT, complement: Role.SUBJECT}  # boruwak meka "this is a lie"
    others = [i for i in nouns if i != complement]
    subjects = [i for i in others if not phrases[i].temporal] or others
    return {complement: Role.COMPLEMENT} | dict.fromkeys(subjects[:1], Role.SUBJECT)


def _action(clause: Clause, written: bool) -> _Roles:
    phrases, predicate = clause.phrases, clause.predicate
    waiting = arguments(phrases)
    roles = {i: Role.OBJECT for i in waiting if phrases[i].head.starred}
    waiting = [i for i in waiting if i not in roles]
    subject = _subject(clause, waiting, written)
    if subject is not None:
        roles[subject] = Role.SUBJECT
    for i in waiting:
        if i != subject:
            roles[i] = Role.GOAL if _is_goal(phrases[i], predicate) else Role.OBJECT
    for i, phrase in enumerate(phrases):
        # The colloquial `game`, `iskole` look like genitives.
        if phrase.in_case(Case.GENITIVE) and predicate.verb_has("motion") and phrase.head.has("place"):
            roles[i] = Role.GOAL
    return roles


def _is_goal(phrase: Phrase, predicate: Predicate) -> bool:
    if not predicate.verb_has("motion") or phrase.case is Case.ACCUSATIVE:
        return False
    if phrase.head.has("place"):
        return True
    return predicate.verb_has("intransitive") and not (phrase.indefinite or phrase.quantity or phrase.animate)


def _is_beneficiary(phrase: Phrase, clause: Clause) -> bool:
    """`mata udaw karanna puluwanda` asks "can you help me", not "can I help"."""
    predicate, verb = clause.predicate, clause.predicate.verb
    if not (verb and predicate.modal and phrase.case is Case.DATIVE and phrase.head.has("speaker")):
        return False
    others = sum(each.in_case(Case.DATIVE) and each.animate for each in clause.phrases) - 1
    requests = Clitic.QUESTION in predicate.clitics or clause.relation is Relation.CONDITION
    receives = verb.has("giving", "speech") or "dative" in verb.sense.prepositions
    return requests and receives and not others


def _subject(clause: Clause, waiting: list[int], written: bool) -> int | None:
    phrases, predicate = clause.phrases, clause.predicate
    if clause.link is Link.INFINITIVE or predicate.form is Form.NOUN or predicate.verb_has("weather"):
        return None
    actors = [i for i, phrase in enumerate(phrases) if could_be_subject(phrase, predicate)]
    actors = [i for i in actors if not phrases[i].head.starred]
    actors = [i for i in actors if not _is_beneficiary(phrases[i], clause)]
    feelers = [i for i in actors if phrases[i].case is Case.DATIVE]
    if feelers and not (predicate.modal and len(actors) > len(feelers) and actors[0] != feelers[0]):
        return feelers[0]
    if agents := [i for i in actors if phrases[i].postpositions]:
        return agents[0]
    if predicate.mood is Mood.COMMAND and Clitic.QUESTION not in predicate.clitics:
        return next((i for i in actors if phrases[i].head.has("hearer")), None)
    if predicate.passive:
        return waiting[-1] if waiting else None
    speakers = [i for i in actors if phrases[i].head.has("personal")]
    if speakers or (actors and not written):
        return (speakers or actors)[0]
    owners = (i for i, each in enumerate(phrases) if each.in_case(Case.GENITIVE) and each.animate)
    if predicate.verb and predicate.verb.reading.span > 1 and (owner := next(owners, None)) is not None:
        return owner  # mage oluwa ridenawa: the expression has taken the noun
    stative = predicate.verb and predicate.verb.sense.stative and not predicate.verb_has("intransitive")
    if stative or predicate.has("liking"):
        knowers = (
            i for i, each in enumerate(phrases) if each.in_case(Case.DATIVE) and each.head.has("personal")
        )
        if (knower := next(knowers, None)) is not None:
            return knower
    if predicate.mood is Mood.PROPOSAL or predicate.form is Form.VOLITIVE or not waiting:
        return None
    things = [i for i in waiting if not (phrases[i].head.has("place") and predicate.verb_has("motion"))]
    intransitive = predicate.verb_has("intransitive") and not predicate.verb_has("experiencer")
    if things and (
        intransitive
        or (len(things) > 1 and (written or not predicate.modal))
        or (actors and clause.link is not Link.RELATIVE)
    ):
        return things[0]
    reports = any(phrase.link is Link.REPORTED for phrase in phrases)
    if things and predicate.verb_has("ergative") and predicate.terms[-1].form in (Form.PRESENT, *EMPHATIC):
        return things[0]  # class eka patan gannawa "the class starts"
    return things[0] if things and reports else None
