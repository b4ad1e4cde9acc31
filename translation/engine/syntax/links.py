"""How a clause joins the rest of its sentence, from its verb's form and the words after it."""

from collections.abc import Sequence
from dataclasses import replace

from translation.engine.syntax.predicates import PARTICIPLES
from translation.engine.syntax.terms import Term
from translation.engine.syntax.tree import Clause, Link, Mood, Predicate, Relation
from translation.engine.types.words import Case, Clitic, Form

_CONJUNCTIONS = {
    Form.CONDITIONAL: ("if", Relation.CONDITION),
    Form.CONCESSIVE: ("even if", Relation.CONCESSION),
    Form.WHILE: ("when", Relation.NONE),
    Form.WHEN: ("when", Relation.NONE),
    Form.UNTIL: ("until", Relation.LIMIT),
}
_LINKS = {
    Form.PERFECT: Link.SEQUENCE,
    Form.PROGRESSIVE: Link.MANNER,
    Form.INFINITIVE: Link.INFINITIVE,
    Form.GERUND: Link.NOMINAL,
    Form.NOUN: Link.NOMINAL,
}
Units = Sequence[Term | Predicate]


def linked(predicate: Predicate, linker: Term | None, rest: Units) -> Clause:
    """An empty clause that knows how it joins the rest of the sentence."""
    if linker:
        return _by_linker(predicate, linker)
    if Clitic.IF in predicate.clitics:
        return Clause(predicate, (), Link.ADVERBIAL, "if", relation=Relation.CONDITION)
    following = rest[0] if rest else None
    if predicate.form is Form.CONCESSIVE and isinstance(following, Term) and following.has("subsequent"):
        return Clause(predicate, (), Link.ADVERBIAL, "after", following)  # giyata passe "after going"
    if predicate.form is Form.CONCESSIVE and _is_formula(rest):  # awata sthuthi "thank you for coming"
        return Clause(predicate, (), Link.NOMINAL)
    if (
        predicate.form in (Form.PRESENT, Form.PAST)
        and isinstance(following, Predicate)
        and following.verb_has("speech")
    ):
        return Clause(predicate, (), Link.REPORTED, "that")  # enawa kiwwa, with no kiyala
    if predicate.form in _CONJUNCTIONS:
        conjunction, relation = _CONJUNCTIONS[predicate.form]
        if relation is Relation.CONCESSION and _concedes_fact(predicate):
            conjunction = "even though" if predicate.terms[-1].spoken else "although"
        return Clause(predicate, (), Link.ADVERBIAL, conjunction, relation=relation)
    if _continues(predicate, rest) and _accompanies(predicate, following):
        return Clause(predicate, (), Link.MANNER)
    if _continues(predicate, rest):
        return Clause(
            predicate, (), Link.RELATIVE if predicate.form in PARTICIPLES else _LINKS[predicate.form]
        )
    if predicate.form is Form.INFINITIVE:  # dora wahanna "close the door"
        return Clause(replace(predicate, mood=Mood.COMMAND))
    if predicate.form is Form.PERFECT:  # eyala gihilla "they have gone"
        return Clause(replace(predicate, perfect=True))
    return Clause(replace(predicate, progressive=True) if predicate.form is Form.PROGRESSIVE else predicate)


def _by_linker(predicate: Predicate, linker: Term) -> Clause:
    if linker.has("immediate") and predicate.form is Form.PAST_PARTICIPLE:
        return Clause(predicate, (), Link.ADVERBIAL, "as soon as", linker)
    if linker.has("linking"):
        return Clause(predicate, conjunction=linker.english, linker=linker)
    link = Link.REPORTED if linker.has("complement") else Link.ADVERBIAL
    if predicate.form is Form.INFINITIVE and linker.has("complement"):
        link = Link.INFINITIVE  # enna kiyala kiwwa "told me to come"
    if linker.has("nominal"):
        link = Link.NOMINAL
    relation = next((relation for relation in Relation if linker.has(relation)), Relation.NONE)
    return Clause(predicate, (), link, linker.english, linker, relation)


def _concedes_fact(predicate: Predicate) -> bool:
    """`giyata` is "even though I went", and `giyath` more often "even if I go"."""
    last = predicate.terms[-1]
    return not last.spoken or last.reading.sinhala.endswith("ට")


def _is_formula(rest: Units) -> bool:
    words = (unit for unit in rest[:2] if isinstance(unit, Term) and not unit.has("degree", "quantity"))
    return any(word.pos == "PHRASE" for word in words)


def _accompanies(predicate: Predicate, following: Term | Predicate | None) -> bool:
    """`duwagena awa` "came running": one motion is the manner of the other."""
    if isinstance(following, Predicate) and following.has("futile"):
        return predicate.form is Form.PERFECT  # kiyala wadak na "it is no use saying"
    moving = (
        isinstance(following, Predicate) and following.verb_has("motion") and predicate.verb_has("motion")
    )
    return moving and predicate.form is Form.PERFECT and predicate.terms[-1].reading.sinhala.endswith("ගෙන")


def _is_command(predicate: Predicate, units: Units) -> bool:
    is_last = not any(isinstance(unit, Predicate) and unit is not predicate for unit in units)
    return (
        predicate.mood is not Mood.STATEMENT
        or predicate.wish
        or (predicate.form is Form.INFINITIVE and is_last)
    )


def _continues(predicate: Predicate, rest: Units) -> bool:
    """Whether a form that can end a sentence or lead on does lead on."""
    if predicate.form is Form.NOUN:
        return True
    if not rest or Clitic.QUESTION in predicate.clitics or Clitic.PLEASE in predicate.clitics:
        return False
    following = rest[0]
    if predicate.form in PARTICIPLES:
        heads = ("NOUN", "PROPN", "ADJ", "DET", "NUM", "CCONJ")
        return isinstance(following, Term) and following.pos in heads
    if predicate.form is Form.INFINITIVE and isinstance(following, Term):
        if following.pos in ("PUNCT", "INTJ", "PHRASE", "CCONJ") or following.case is Case.VOCATIVE:
            return False
        outer = next((unit for unit in rest if isinstance(unit, Predicate)), None)
        felt = outer is not None and outer.has("experiencer", "existential", "negator") and not outer.verb
        is_prohibition = outer is not None and outer.negated
        if outer and _is_command(outer, rest) and not (outer.verb_has("motion", "giving") or is_prohibition):
            return False  # number eka denna video ewanna: two requests
        if following.is_a("ADV", "sentence") or (following.has("personal") and not felt):
            return False
    return predicate.form in _LINKS and any(isinstance(unit, Predicate) or unit.pos == "ADJ" for unit in rest)
