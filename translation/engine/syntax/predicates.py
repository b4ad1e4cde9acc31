"""Gather a verb and its helpers into one predicate: `yanna puluwan`, `gihin thibuna`, `kanne naha`."""

from collections.abc import Callable
from dataclasses import replace

from translation.engine.syntax.terms import Term
from translation.engine.syntax.tree import Mood, Predicate, Tense
from translation.engine.types.words import Clitic, Form

_TENSES = {
    Form.PAST: Tense.PAST,
    Form.PAST_EMPHATIC: Tense.PAST,
    Form.PAST_PARTICIPLE: Tense.PAST,
    Form.VOLITIVE: Tense.FUTURE,
    Form.PREDICTION: Tense.FUTURE,
}
_MOODS = {Form.IMPERATIVE: Mood.COMMAND, Form.HORTATIVE: Mood.PROPOSAL, Form.PERMISSIVE: Mood.PERMISSION}
_AUXILIARY_FORMS = {
    "condition": Form.CONDITIONAL,
    "adverbial": Form.PROGRESSIVE,
    "emphatic": Form.PRESENT_EMPHATIC,
}
_PARTICLE_CLITICS = {
    "question": Clitic.QUESTION,
    "tag": Clitic.TAG,
    "please": Clitic.PLEASE,
    "hearsay": Clitic.HEARSAY,
}
EMPHATIC = (Form.PRESENT_EMPHATIC, Form.PAST_EMPHATIC)
PARTICIPLES = (Form.PRESENT_PARTICIPLE, Form.PAST_PARTICIPLE)


def _form(term: Term) -> Form:
    if term.pos == "VERB":
        return term.form or Form.PRESENT
    if term.has("attributive") and not term.clitics:
        return Form.PRESENT_PARTICIPLE
    return next((form for tag, form in _AUXILIARY_FORMS.items() if term.has(tag)), Form.PRESENT)


def _tense(term: Term) -> Tense:
    return Tense.PAST if term.has("past") else _TENSES.get(term.form, Tense.PRESENT)


def begin(term: Term) -> Predicate:
    form = _form(term)
    predicate = Predicate(
        terms=(term,),
        verb=term,
        form=form,
        tense=_tense(term),
        mood=_MOODS.get(form, Mood.STATEMENT),
        negated=term.reading.features.negated or term.has("negative", "negator", "denial"),
        perfect=term.has("completive"),
        exists=term.has("existential", "negator"),
        clitics=frozenset(term.clitics),
    )
    if form is Form.OPTATIVE or term.has("blessing"):
        return replace(predicate, wish=True)
    if term.is_a("AUX", "negator", "denial", "existential", "passive", "defining"):
        return replace(predicate, verb=None)
    if term.is_a("AUX", "modal"):
        return replace(predicate, verb=None, modal=term.english)
    return predicate


def _inflected_as(predicate: Predicate, helper: Term) -> Predicate:
    """The helper carries the tense, the mood and the link to the next clause."""
    ending = begin(helper)
    return replace(
        predicate,
        form=ending.form,
        tense=ending.tense,
        mood=ending.mood,
        wish=ending.wish,
        negated=predicate.negated != ending.negated,
    )


def is_alternative(term: Term) -> bool:
    """After a whole clause, `nathnam` "if not" opens the next one."""
    return term.is_a("AUX", "negator") and term.has("condition")


def _later(predicate: Predicate) -> Tense:
    return Tense.FUTURE if predicate.tense is Tense.PRESENT else predicate.tense


def _negation(predicate: Predicate, term: Term) -> Predicate | None:
    if not term.is_a("AUX", "negator", "denial") or predicate.negated:
        return None
    if is_alternative(term) and (predicate.form is Form.INFINITIVE or Clitic.QUESTION in predicate.clitics):
        return None
    if Clitic.QUESTION in predicate.clitics:  # enawada nadda "is he coming or not"
        return replace(predicate, or_not=True)
    if predicate.obliged and predicate.terms[-1].has("copula"):  # enna wenne na
        return replace(predicate, governor="be able", negated=True, tense=_later(predicate), form=_form(term))
    perfect = predicate.perfect or predicate.form is Form.PERFECT  # gihin na "has not gone"
    tense = Tense.FUTURE if predicate.form is Form.INFINITIVE else predicate.tense
    return replace(predicate, negated=True, perfect=perfect, tense=tense, form=_form(term))


def _modality(predicate: Predicate, term: Term) -> Predicate | None:
    takes_modal = (Form.INFINITIVE, Form.PAST_PARTICIPLE, Form.PAST)  # written: kala yuthu "should do"
    if term.pos != "AUX" or predicate.form not in takes_modal or predicate.modal or predicate.governor:
        return None
    if term.has("modal"):
        return replace(_inflected_as(predicate, term), modal=term.english)
    if predicate.form is not Form.INFINITIVE:
        return None
    if term.has("prohibitive"):
        return replace(predicate, mood=Mood.COMMAND, negated=True, form=Form.IMPERATIVE)
    if term.has("guess"):  # yanna athi "must have gone"
        return replace(predicate, modal="must", perfect=True, form=Form.PRESENT)
    if term.has("need", "liking"):
        return replace(_inflected_as(predicate, term), governor=term.english)
    return None


def _obligation(predicate: Predicate, term: Term) -> Predicate | None:
    """`yanna wenawa`, `yanna thiyenawa`: "have to go"."""
    obliges = term.is_a("VERB", "copula", "obliging") or (
        term.is_a("VERB", "existential") and not term.has("living")
    )
    if predicate.form is not Form.INFINITIVE or not obliges or predicate.governor:
        return None
    if term.form is Form.INFINITIVE:
        return None
    if term.has("copula") and (term.reading.features.person or Clitic.COPULA in term.clitics):
        return replace(_inflected_as(predicate, term), governor="begin")  # written: yannata wiya
    if term.has("existential") and term.form is Form.PAST:  # kiyanna thibba "should have said"
        return replace(predicate, modal="should", perfect=True, form=Form.PRESENT)
    obliged = replace(_inflected_as(predicate, term), governor="have", obliged=True)
    return (
        replace(obliged, tense=Tense.FUTURE) if term.has("copula") and term.form is Form.PRESENT else obliged
    )


def _intention(predicate: Predicate, term: Term) -> Predicate | None:
    """`yanna hadanawa` "is trying to go", `yanna hitiye` "was going to go"."""
    if predicate.form is not Form.INFINITIVE or predicate.governor:
        return None
    if term.has("attempt"):
        return replace(
            _inflected_as(predicate, term), governor="be trying" if term.form is Form.PRESENT else "try"
        )
    plans = term.is_a("VERB", "living") and term.form is not Form.INFINITIVE
    return replace(_inflected_as(predicate, term), governor="be going") if plans else None


def _auxiliary_tense(predicate: Predicate, term: Term) -> Predicate | None:
    """`puluwan una` "could", `one wei` "will need": wenawa inflects for a word that cannot."""
    if predicate.terms[-1].pos == "AUX" and term.is_a("VERB", "copula"):
        return _inflected_as(predicate, term)
    return None


def _aspect(predicate: Predicate, term: Term) -> Predicate | None:
    if predicate.form is Form.PROGRESSIVE and term.has("existential", "lasting"):
        return replace(_inflected_as(predicate, term), progressive=True)
    if predicate.form is Form.PRESENT and term.has("guess") and predicate.terms[-1].pos == "VERB":
        return replace(predicate, modal="must", progressive=True)  # enawa athi "must be coming"
    if predicate.form is Form.PAST and term.has("guess") and not predicate.modal:
        return replace(predicate, modal="must", perfect=True, tense=Tense.PRESENT, form=Form.PRESENT)
    if predicate.form is not Form.PERFECT or term.pos not in ("VERB", "AUX"):
        return None
    if term.has("completive"):  # kala iwarayi "has eaten"
        return replace(_inflected_as(predicate, term), perfect=True)
    if term.has("existential"):
        # With the verb for living beings the state goes on: `balagena innawa` "is watching".
        lasting = term.has("living")
        return replace(_inflected_as(predicate, term), progressive=lasting, perfect=not lasting)
    if term.has("light") and not (
        predicate.verb_has("intransitive") or predicate.has("light")
    ):  # `hadala denna` "make (for me)", `kadala danawa` "break (off)"
        return _inflected_as(predicate, term)
    return None


def _written_periphrasis(predicate: Predicate, term: Term) -> Predicate | None:
    if predicate.form is Form.GERUND and term.has("existential"):  # yanu atha "will go"
        return replace(_inflected_as(predicate, term), tense=Tense.FUTURE)
    before = (Form.GERUND, Form.PRESENT_PARTICIPLE) if term.pos == "AUX" else (Form.GERUND,)
    if predicate.form in before and term.has("passive"):
        return replace(_inflected_as(predicate, term), passive=True)
    return None


_HELPERS: tuple[Callable[[Predicate, Term], Predicate | None], ...] = (
    _negation,
    _modality,
    _obligation,
    _intention,
    _auxiliary_tense,
    _aspect,
    _written_periphrasis,
)


def extended(predicate: Predicate, term: Term) -> Predicate | None:
    if term.opens:
        return None
    clitics = predicate.clitics.union(term.clitics)
    if term.is_a("ADP", "likeness") and predicate.form is Form.INFINITIVE:  # wahinna wage
        imminent = replace(predicate, form=Form.PRESENT, governor="be going")
        return replace(imminent, terms=(*predicate.terms, term), seeming=True)
    if term.is_a("ADP", "likeness") and predicate.form in (
        Form.PRESENT,
        Form.PAST,
        Form.PREDICTION,
        Form.PERFECT,
    ):
        return replace(predicate, terms=(*predicate.terms, term), seeming=True)  # wahinawa wage
    commands = predicate.form in (Form.INFINITIVE, Form.IMPERATIVE)
    if commands and term.is_a("ADJ", "confirming") and Clitic.QUESTION in term.clitics:  # yanna hondada
        return replace(predicate, terms=(*predicate.terms, term), form=Form.IMPERATIVE, mood=Mood.COMMAND)
    if term.is_a("PART", "limiting") and predicate.form is Form.PAST:
        return replace(predicate, terms=(*predicate.terms, term), recent=True)
    if term.is_a("PART", "silent", "focus", *_PARTICLE_CLITICS):
        clitics |= {clitic for tag, clitic in _PARTICLE_CLITICS.items() if term.has(tag)}
        return replace(predicate, terms=(*predicate.terms, term), clitics=clitics)
    if predicate.terms and term.pos in ("VERB", "AUX"):
        for helper in _HELPERS:
            if longer := helper(predicate, term):
                return replace(longer, terms=(*predicate.terms, term), clitics=clitics)
    return None
