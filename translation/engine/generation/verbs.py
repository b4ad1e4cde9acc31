"""The English verb group: auxiliaries, "not" and the verb, in agreement with the subject."""

from dataclasses import dataclass

from translation.engine.generation.forms import is_be, verb_form
from translation.engine.generation.plan import Person, Plan, fixed, fixed_if, said
from translation.engine.generation.senses import sense_slot
from translation.engine.syntax.terms import Term
from translation.engine.syntax.tree import Tense
from translation.engine.types.lexicon import Sense

_BE, _HAVE, _DO = Sense("be"), Sense("have"), Sense("do")
_PAST_MODALS = {"can": "could", "will": "would", "may": "might"}


@dataclass(frozen=True, slots=True)
class VerbGroup:
    verb: Term | Sense  # a sense alone where English supplies the verb: "be", "have"
    person: Person
    tense: Tense = Tense.PRESENT
    tag: str = ""  # a Penn tag that sets the first verb's form, and rules out an operator
    modal: str = ""
    governor: str = ""
    perfect: bool = False
    progressive: bool = False
    passive: bool = False
    negated: bool = False
    inverted: bool = False
    able: bool = False  # where no modal can stand, it is "be able to"

    @property
    def sense(self) -> Sense:
        return self.verb.sense if isinstance(self.verb, Term) else self.verb

    @property
    def main_tag(self) -> str:
        """The form of the main verb."""
        return _links(self)[-1][1]


def _modal(group: VerbGroup) -> str:
    if group.tag:
        return ""
    if group.modal:
        return _PAST_MODALS.get(group.modal, group.modal) if group.tense is Tense.PAST else group.modal
    return "will" if group.tense is Tense.FUTURE else ""


def _links(group: VerbGroup) -> list[tuple[Sense, str]]:
    """Every verb of the group with its form, which the verb before it decides."""
    chain = [(_HAVE, "VBN")] if group.perfect else []
    if group.governor:
        chain.append((Sense(f"{group.governor} to"), "VB"))
    elif group.tag and group.able:
        chain.append((Sense("be able to"), "VB"))
    if group.progressive and not is_be(group.sense):
        chain.append((_BE, "VBG"))
    if group.passive and not is_be(group.sense):
        chain.append((_BE, "VBN"))
    first = chain[0][0] if chain else group.sense
    if modal := _modal(group):
        chain.insert(0, (Sense(modal), "VB"))
    elif (group.negated or group.inverted) and not (group.tag or is_be(first) or first is _HAVE):
        chain.insert(0, (_DO, "VB"))
    present = "VBZ" if group.person.singular_third else "VBP"
    finite = "VBD" if group.tense is Tense.PAST else present
    tags = [group.tag or ("VB" if modal else finite), *(tag for _, tag in chain)]
    return list(zip([*(sense for sense, _ in chain), group.sense], tags, strict=True))


def verb_plan(group: VerbGroup, adverbs: Plan) -> tuple[Plan, Plan, Plan]:
    """The operator, which a question puts before the subject; the helpers and `adverbs`; the main verb."""
    links = _links(group)
    first, tag = links[0][0], links[-1][1]
    words = [verb_form(sense, form, group.person) for sense, form in links]
    operator = ""
    if not group.tag and (_modal(group) or is_be(first) or first is _HAVE or first is _DO):
        operator, _, words[0] = words[0].partition(" ")
    if isinstance(group.verb, Term) and (len(links) > 1 or not operator):
        main = sense_slot(group.verb, lambda sense: verb_form(sense, tag, group.person))
    else:
        main = said(group.verb if isinstance(group.verb, Term) else None, words[-1])
    if group.negated and operator == "can" and not group.inverted:
        return fixed("cannot"), adverbs + fixed(*words[:-1]), main
    return fixed(operator), fixed_if(group.negated, "not") + adverbs + fixed(*words[:-1]), main
