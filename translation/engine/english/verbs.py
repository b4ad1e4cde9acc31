"""The English verb group: auxiliaries, "not" and the verb, in agreement with the subject."""

from dataclasses import dataclass

from translation.engine.english.forms import verb_form
from translation.engine.english.plan import Person, Plan, fixed
from translation.engine.english.senses import sense_slot
from translation.engine.lexicon import Sense
from translation.engine.syntax.terms import Term
from translation.engine.syntax.tree import Tense

_BE, _HAVE, _DO = Sense("be"), Sense("have"), Sense("do")
_PAST_MODALS = {"can": "could", "will": "would", "may": "might"}


@dataclass(frozen=True, slots=True)
class VerbGroup:
    verb: Term | Sense  # a sense alone where English supplies the verb: "be", "have"
    person: Person
    tense: Tense = Tense.PRESENT
    tag: str = ""  # the Penn tag of a group that is not finite
    modal: str = ""
    governor: str = ""
    perfect: bool = False
    progressive: bool = False
    passive: bool = False
    negated: bool = False
    inverted: bool = False

    @property
    def sense(self) -> Sense:
        return self.verb.sense if isinstance(self.verb, Term) else self.verb


def _modal(group: VerbGroup) -> str:
    if group.tag:
        return ""
    if group.modal:
        return _PAST_MODALS.get(group.modal, group.modal) if group.tense is Tense.PAST else group.modal
    return "will" if group.tense is Tense.FUTURE else ""


def _chain(group: VerbGroup) -> list[tuple[Sense, str]]:
    """The verbs before the main one, each with the form that it requires of the next."""
    chain = [(_HAVE, "VBN")] if group.perfect else []
    if group.governor:
        chain.append((Sense(f"{group.governor} to"), "VB"))
    elif group.tag and group.modal == "can":
        chain.append((Sense("be able to"), "VB"))
    if group.progressive and not group.sense.english.startswith("be" + " " * (group.sense.english != "be")):
        chain.append((_BE, "VBG"))
    if group.passive:
        chain.append((_BE, "VBN"))
    return chain


def _finite_tag(group: VerbGroup) -> str:
    return "VBD" if group.tense is Tense.PAST else "VBZ" if group.person.singular_third else "VBP"


def verb_plan(group: VerbGroup, adverbs: Plan) -> tuple[Plan, Plan]:
    """The operator, which a question puts before the subject, and the rest. `adverbs` go between."""
    chain, operator = _chain(group), _modal(group)
    tag = group.tag or ("VB" if operator else _finite_tag(group))
    first = chain[0][0] if chain else group.sense
    is_be = first.english.partition(" ")[0] == "be"
    words: list[str] = []
    if not (operator or group.tag):
        if is_be or (chain and first is _HAVE):
            operator, _, rest = verb_form(first, tag, group.person).partition(" ")
            if not chain:  # "is late": the rest of the sense follows the negation
                return _negated(group, operator, adverbs + fixed(rest))
            words.append(rest)
            tag = chain.pop(0)[1]
        elif group.negated or group.inverted:
            operator, tag = verb_form(_DO, tag, group.person), "VB"
    for sense, following in chain:
        words.append(verb_form(sense, tag, group.person))
        tag = following
    if isinstance(group.verb, Term):
        main = sense_slot(group.verb, lambda sense: verb_form(sense, tag, group.person))
    else:
        main = fixed(verb_form(group.verb, tag, group.person))
    return _negated(group, operator, adverbs + fixed(*words) + main)


def _negated(group: VerbGroup, operator: str, rest: Plan) -> tuple[Plan, Plan]:
    if group.negated and operator == "can" and not group.inverted:
        return fixed("cannot"), rest
    return fixed(operator), fixed("not" * group.negated) + rest
