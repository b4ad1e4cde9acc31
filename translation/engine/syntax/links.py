"""How a clause joins the rest of its sentence, from its verb's form and the words after it."""

from collections.abc import Sequence
from dataclasses import replace

from translation.engine.syntax.predicates import PARTICIPLES
from translation.engine.syntax.terms import Term
from translation.engine.syntax.tree import Clause, Link, Mood, Predicate
from translation.engine.types.words import Case, Clitic, Form

_CONJUNCTIONS = {
    Form.CONDITIONAL: "if",
    Form.CONCESSIVE: "although",
    Form.WHILE: "when",
    Form.WHEN: "when",
    Form.UNTIL: "until",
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
        if linker.has("immediate") and predicate.form is Form.PAST_PARTICIPLE:
            return Clause(predicate, (), Link.ADVERBIAL, "as soon as", linker)
        if linker.has("linking"):
            return Clause(predicate, conjunction=linker.english, linker=linker)
        link = Link.REPORTED if linker.has("complement") else Link.ADVERBIAL
        if predicate.form is Form.INFINITIVE and linker.has("complement"):
            link = Link.INFINITIVE  # enna kiyala kiwwa "told me to come"
        return Clause(predicate, (), Link.NOMINAL if linker.has("nominal") else link, linker.english, linker)
    if Clitic.IF in predicate.clitics:
        return Clause(predicate, (), Link.ADVERBIAL, "if")
    following = rest[0] if rest else None
    if (
        predicate.form is Form.CONCESSIVE
        and isinstance(following, Term)
        and following.english in ("after", "later")
    ):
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
        return Clause(predicate, (), Link.ADVERBIAL, _CONJUNCTIONS[predicate.form])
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


def _is_formula(rest: Units) -> bool:
    words = (unit for unit in rest[:2] if isinstance(unit, Term) and not unit.has("degree", "quantity"))
    return any(word.pos == "PHRASE" for word in words)


def _accompanies(predicate: Predicate, following: Term | Predicate | None) -> bool:
    """`duwagena awa` "came running": one motion is the manner of the other."""
    moving = (
        isinstance(following, Predicate) and following.verb_has("motion") and predicate.verb_has("motion")
    )
    return moving and predicate.form is Form.PERFECT and predicate.terms[-1].reading.sinhala.endswith("ගෙන")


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
        if following.is_a("ADV", "sentence") or (following.has("personal") and not felt):
            return False
    return predicate.form in _LINKS and any(isinstance(unit, Predicate) or unit.pos == "ADJ" for unit in rest)
