"""What the systems that analyse clauses share: the trace of their stages."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from translation.engine.analyser import sinhala_text
from translation.engine.generation import realise, with_contractions
from translation.engine.generation.plan import Choice, Plan, Slot
from translation.engine.syntax.tree import Clause, Kind, Mood, Predicate, Role, Sentence, terms_of
from translation.engine.types.spans import moved
from translation.engine.types.trace import Chosen, Step, Trace, is_doubtful
from translation.engine.types.words import Case, Word


def _described(predicate: Predicate) -> str:
    flags = {
        "perfect": predicate.perfect,
        "progressive": predicate.progressive,
        "passive": predicate.passive,
        "negative": predicate.negated,
        "existence": predicate.exists,
    }
    kind = predicate.tense if predicate.mood is Mood.STATEMENT else predicate.mood
    facts = [kind, predicate.modal, predicate.governor, *(name for name, holds in flags.items() if holds)]
    return ", ".join(filter(None, facts))


def _clause_rows(clause: Clause) -> Iterator[tuple[str, str, str, str]]:
    for phrase in clause.phrases:
        if phrase.kind is not Kind.MARK:
            text = " ".join(term.text for term in terms_of(phrase))
            detail = phrase.link or (phrase.case if phrase.case is not Case.DIRECT else "")
            role = phrase.role if phrase.role is not Role.MODIFIER else f"{phrase.kind} modifier"
            yield clause.link, role, text, detail
    if not clause.fragment:
        verb = " ".join(term.text for term in clause.predicate.terms) or "(be)"
        yield clause.link, "verb", verb, _described(clause.predicate)
    for phrase in clause.phrases:
        for inner in (each.clause for each in (phrase, *phrase.complements) if each.clause):
            yield from _clause_rows(inner)


def _plan_step(plans: Sequence[Plan], chosen: Sequence[Sequence[str]]) -> Step:
    rows = tuple(
        (
            slot.source,
            slot.choice,
            word or "(none)",
            ", ".join(f"{option.english or '(none)'} {option.score + 0:.1f}" for option in slot.options),
        )
        for plan, words in zip(plans, chosen, strict=True)
        for slot, word in zip(plan, words, strict=True)
        if slot.choice not in (Choice.FIXED, Choice.PUNCTUATION)
    )
    return Step("English plan", ("Word", "Choice of", "Chosen", "Offered, with scores"), rows)


def written(trace: Trace, plans: Sequence[Plan], chosen: Sequence[Sequence[str]]) -> Trace:
    """The trace with its English, from the word chosen for each slot."""
    numbers = {item.position: number for number, item in enumerate(trace.chosen)}
    english, spans = realise(plans, chosen, numbers)
    items = list(trace.chosen)
    for plan, words in zip(plans, chosen, strict=True):
        for slot, word in zip(plan, words, strict=True):
            if slot.term:
                number = numbers[slot.term.position]
                items[number] = _with_meaning(items[number], slot, word)
    steps = (*trace.steps, _plan_step(plans, chosen))
    return replace(trace, english=english, chosen=tuple(items), steps=steps, spans=spans)


def contracted(trace: Trace) -> Trace:
    english = with_contractions(trace.english)
    return replace(trace, english=english, spans=moved(trace.spans, trace.english, english))


def _with_meaning(item: Chosen, slot: Slot, word: str) -> Chosen:
    """The English may come from a later sense, or from another lexeme with the same letters."""
    assert slot.term is not None
    lexeme, sense = slot.term.lexeme, slot.term.sense
    if slot.meanings and word != slot.english:
        lexeme, sense = slot.meanings[[option.english for option in slot.options].index(word)]
    if sense is item.sense or sense not in lexeme.senses:
        return item
    return replace(item, reading=replace(item.reading, lexeme=lexeme), sense=sense)


def traced(system: str, text: str, words: tuple[Word, ...], sentences: Sequence[Sentence]) -> Trace:
    """The trace of the analysis, with no English yet."""
    chosen = tuple(
        Chosen(
            term.text,
            term.reading,
            term.space_before,
            term.position,
            term.sense,
            is_doubtful(words[term.position], term.reading),
        )
        for sentence in sentences
        for term in sentence.terms
    )
    rows = tuple(row for sentence in sentences for clause in sentence.clauses for row in _clause_rows(clause))
    clauses = Step("Phrases and clauses", ("Clause", "Role", "Words", "Form"), rows)
    return Trace(system, text, sinhala_text(chosen), "", words, chosen, (clauses,))
