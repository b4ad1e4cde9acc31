"""Choose the English verb, tense and aspect. Sinhala's one non-past form covers four English ones."""

from dataclasses import replace

from translation.engine.generation.forms import is_be
from translation.engine.generation.plan import Context, Person
from translation.engine.generation.verbs import VerbGroup
from translation.engine.syntax.terms import Term
from translation.engine.syntax.tree import Clause, Kind, Link, Mood, Predicate, Relation, Role, Tense
from translation.engine.types.lexicon import Origin, Sense
from translation.engine.types.words import Case, Clitic, Form

_PRESENT_FORMS = (Form.PRESENT, Form.PRESENT_EMPHATIC)


def _any(clause: Clause, *tags: str) -> bool:
    return any(
        phrase.head.has(*tags) or any(m.head.has(*tags) for m in phrase.modifiers)
        for phrase in clause.phrases
    )


def with_governing_sense(clause: Clause) -> Clause:
    """Prefer a sense that expects the person who is there: kiyanawa is "say", but "tell" with a hearer."""
    verb = clause.predicate.verb
    if verb is None or verb.sense is not verb.lexeme.senses[0]:
        return clause
    if clause.predicate.wish:
        phrases = tuple(replace(each, head=each.head.in_sense("wishing")) for each in clause.phrases)
        return replace(
            clause, phrases=phrases, predicate=replace(clause.predicate, verb=verb.in_sense("wishing"))
        )
    allows = next((sense for sense in verb.lexeme.senses if "permitting" in sense.tags), None)
    if allows and not clause.find(Role.OBJECT) and any(p.link is Link.INFINITIVE for p in clause.phrases):
        return replace(clause, predicate=replace(clause.predicate, verb=replace(verb, sense=allows)))
    people = {p.case for p in clause.phrases if p.animate and p.role is Role.MODIFIER and not p.postpositions}
    people &= {Case.DATIVE, Case.ABLATIVE}
    addressed = clause.predicate.mood is Mood.COMMAND or clause.predicate.form is Form.VOLITIVE
    if addressed and verb.has("speech") and not clause.find(Role.OBJECT):
        people.add(Case.DATIVE)  # kiyanna "tell me"
    for sense in verb.lexeme.senses:
        if people.intersection(sense.prepositions) and not sense.cues and sense is not allows:
            return replace(clause, predicate=replace(clause.predicate, verb=replace(verb, sense=sense)))
    return clause


def _waits(clause: Clause) -> bool:
    """innawa is "stay" in a place, but "wait" for a time."""
    if any(phrase.clause and phrase.clause.relation is Relation.LIMIT for phrase in clause.phrases):
        return True
    placed = any(phrase.head.has("place") or phrase.kind is Kind.NOUN for phrase in clause.phrases)
    return clause.predicate.mood is Mood.COMMAND and not placed


def _verb(clause: Clause, context: Context) -> Term | Sense:
    predicate, subject = clause.predicate, clause.find(Role.SUBJECT)
    verb = predicate.verb
    if predicate.exists:
        if subject and (subject.case is Case.DATIVE or subject.postpositions):
            return Sense("have", stative=True)
        stays = predicate.mood is not Mood.STATEMENT or bool(predicate.modal or predicate.governor)
        stays = stays or clause.link is Link.INFINITIVE or predicate.form is Form.VOLITIVE
        if verb and _waits(clause):
            return verb.in_sense("waiting")
        return verb if verb and stays else Sense("be")
    if verb is None and predicate.modal:
        return Sense("do" if clause.find(Role.OBJECT) else "")
    if verb is None:
        return Sense("be")
    if verb.has("copula"):
        complement = clause.find(Role.COMPLEMENT) or clause.find(Role.OBJECT)
        if complement is None:
            return Sense("be" if context.written or predicate.modal else "happen")
        if complement.asks or complement.quantity:
            return Sense("be")
        if complement.kind is Kind.ADJECTIVE and not context.written:
            return Sense("get" if predicate.form in _PRESENT_FORMS and not predicate.modal else "be")
        if predicate.governor or predicate.mood is Mood.COMMAND or predicate.modal:
            return Sense("be")
        return Sense("be") if context.written and clause.link is Link.MAIN else verb
    return verb


def _is_ongoing(clause: Clause, sense: Sense, context: Context) -> bool:
    """Whether a plain non-past verb is happening now, as speech mostly means."""
    predicate = clause.predicate
    if (
        sense.stative
        or is_be(sense)
        or predicate.wish
        or predicate.modal
        or predicate.governor
        or predicate.perfect
    ):
        return False
    if clause.relation is Relation.SIMULTANEOUS:
        return True
    current = predicate.tense is Tense.PRESENT and predicate.mood is Mood.STATEMENT
    if context.written or predicate.passive or not current:
        return False
    if clause.link is Link.ADVERBIAL:
        return not predicate.negated and (clause.relation is Relation.CAUSE or predicate.form is Form.PRESENT)
    if predicate.negated:
        return predicate.verb_has("motion") or _any(clause, "now", "future")
    usual = predicate.verb is not None and sense is predicate.verb.lexeme.senses[0]
    if (usual and predicate.verb_has("simple")) or _any(clause, "habitual", "frequency"):
        return False
    every = any(term.has("singular") for phrase in clause.phrases for term in phrase.determiners)
    every |= any(
        phrase.in_case(Case.DATIVE) and phrase.temporal and phrase.indefinite for phrase in clause.phrases
    )
    if predicate.form is Form.PRESENT_EMPHATIC and not any(phrase.asks for phrase in clause.phrases):
        return predicate.verb_has("motion") or _any(clause, "now", "future")
    return predicate.form in _PRESENT_FORMS and not every


def _is_undergone(predicate: Predicate) -> bool:
    """`cancel una` "was cancelled": wenawa makes an English verb passive."""
    verb = predicate.verb
    borrowed = verb is not None and verb.lexeme.origin is Origin.ENGLISH and verb.has("intransitive")
    return borrowed and predicate.form in (Form.PAST, Form.PAST_EMPHATIC, Form.PERFECT)


def _conditions(clause: Clause) -> list[Predicate]:
    return [
        phrase.clause.predicate
        for phrase in clause.phrases
        if phrase.clause and phrase.clause.relation is Relation.CONDITION
    ]


def _as_result(group: VerbGroup, clause: Clause) -> VerbGroup:
    """After a past condition nothing is real: `kiwwa nam enawa` "if you had said, I would have come"."""
    conditions, predicate = _conditions(clause), clause.predicate
    if predicate.mood is not Mood.STATEMENT or predicate.form is Form.VOLITIVE or not conditions:
        return group
    if unreal := [condition for condition in conditions if condition.form is Form.PAST]:
        modal, done = group.modal or "will", not unreal[0].exists
        return replace(group, modal=modal, tense=Tense.PAST, progressive=False, perfect=done)
    planned = (
        group.tense is Tense.PRESENT
        and not (group.modal or group.governor or group.sense.stative or predicate.verb is None)
        and conditions[0].form is Form.CONDITIONAL
    )
    return replace(group, tense=Tense.FUTURE, progressive=False) if planned else group


def _is_request(clause: Clause) -> bool:
    """`mata ewanawada` asks "can you send me", not "are you sending me"."""
    predicate = clause.predicate
    asks = Clitic.QUESTION in predicate.clitics and predicate.form is Form.PRESENT and not predicate.negated
    asks &= predicate.verb is not None and not (predicate.verb.sense.stative or predicate.has("experiencer"))
    for_me = any(
        phrase.in_case(Case.DATIVE) and phrase.role is Role.MODIFIER and phrase.head.has("speaker")
        for phrase in clause.phrases
    )
    subject = clause.find(Role.SUBJECT)
    for_me |= subject is None and (predicate.verb_has("giving") or clause.find(Role.OBJECT) is not None)
    return asks and for_me and not predicate.exists and (subject is None or subject.head.has("hearer"))


def _has_lasted(clause: Clause) -> bool:
    return any(
        phrase.head.has("since") or (phrase.temporal and phrase.governed_by("duration"))
        for phrase in clause.phrases
    ) and not _any(clause, "future", "weekday")


def _tense(clause: Clause, context: Context, outer: Tense | None, simple: bool) -> Tense:
    """`simple`: nothing else in the verb group can speak of the future."""
    predicate, later = clause.predicate, _any(clause, "future")
    tense = predicate.tense
    if predicate.form is Form.PREDICTION and (context.written or clause.link is Link.ADVERBIAL) and not later:
        tense = Tense.PRESENT
    if clause.link is Link.ADVERBIAL and clause.relation is not Relation.CAUSE:
        timeless = (
            clause.relation is not Relation.CONCESSION
            or clause.conjunction == "even if"
            or outer is Tense.PAST
        )
        if timeless and predicate.form not in (Form.PAST, Form.PRESENT):
            return Tense.PAST if outer is Tense.PAST else Tense.PRESENT
        return tense
    if tense is not Tense.PRESENT:
        return tense
    if (outer is Tense.PAST and clause.link is not Link.RELATIVE) or (
        _any(clause, "past") and not predicate.perfect
    ):
        return Tense.PAST
    return Tense.FUTURE if later and simple else tense


def verb_group(clause: Clause, person: Person, context: Context, outer: Tense | None) -> VerbGroup:
    """`outer` is the tense of the main clause, which a form with none of its own follows."""
    predicate, verb = clause.predicate, _verb(clause, context)
    sense = verb.sense if isinstance(verb, Term) else verb
    modal, governor, perfect = predicate.modal, predicate.governor, predicate.perfect
    progressive = predicate.progressive or _is_ongoing(clause, sense, context)
    simple = not (progressive or perfect or modal or governor or sense.stative or predicate.exists)
    tense = _tense(clause, context, outer, simple)
    if predicate.wish:
        modal, tense = "may", Tense.PRESENT
    elif predicate.has("ability") and predicate.verb_has("copula") and not predicate.negated:
        modal = "may"  # wenna puluwan
    elif _is_request(clause) and not governor:
        modal, progressive = modal or "can", False
    elif clause.relation is Relation.CONDITION and predicate.form is Form.PAST:
        perfect = not (predicate.exists or modal)
    elif tense is Tense.PAST and predicate.negated and _any(clause, "pending") and not modal:
        tense, perfect = Tense.PRESENT, True  # thama awe na "has not come yet"
    elif tense is Tense.PRESENT and not (predicate.negated or modal or context.written):
        # ude idan wahinawa "it has been raining since morning"; kadila "has broken"
        perfect |= _has_lasted(clause) or (
            clause.link is Link.SEQUENCE and clause.find(Role.SUBJECT) is not None
        )
    subject = clause.find(Role.SUBJECT)
    if predicate.has("need") and governor and not (subject and subject.case is Case.DATIVE):
        # mama yanna one "I have to go", eyala yanna one "they should go", but mata yanna one "I want to go"
        is_advice = person.pronoun != "I" and tense is Tense.PRESENT and not predicate.negated
        modal, governor = ("should", "") if is_advice else (modal, "have")
    group = VerbGroup(
        verb,
        person,
        tense,
        modal=modal,
        governor=governor,
        perfect=perfect,
        progressive=progressive and not sense.stative,
        passive=predicate.passive or _is_undergone(predicate),
        negated=predicate.negated,
        able=bool(modal) and predicate.has("ability"),
    )
    return group if context.written else _as_result(group, clause)
