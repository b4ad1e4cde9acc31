"""Phrases P1 ... Pn and a verb become P1, the verb, Pn ... P2. Nothing is inflected."""

from collections.abc import Iterator
from dataclasses import replace

from translation.engine.syntax import parse
from translation.engine.syntax.brackets import CLOSERS
from translation.engine.syntax.terms import Term
from translation.engine.syntax.tree import Clause, Kind, Phrase, Sentence, terms_of
from translation.engine.systems.base import Resources
from translation.engine.systems.grammatical import traced
from translation.engine.systems.wordwise import with_found_spans
from translation.engine.types.trace import Step, Trace


def translate(text: str, resources: Resources) -> Trace:
    words = resources.analyser.analyse(text)
    sentences = parse(words)
    groups = [_groups(sentence) for sentence in sentences]
    english = " ".join(
        " ".join(found) + sentence.ending for found, sentence in zip(groups, sentences, strict=True)
    )
    rows = tuple((" ".join(f"({group})" for group in found),) for found in groups)
    trace = traced("transposition", text, words, sentences)
    steps = (*trace.steps, Step("New order", ("Phrases",), rows))
    return with_found_spans(replace(trace, english=english.strip(), steps=steps))


def _groups(sentence: Sentence) -> list[str]:
    return [group for clause in sentence.clauses for group in _clause(clause) if group]


def _clause(clause: Clause) -> Iterator[str]:
    phrases = [_phrase(phrase) for phrase in clause.phrases]
    verb = " ".join(term.lexeme.english for term in reversed(clause.predicate.terms))
    yield clause.linker.english if clause.linker else ""
    yield from [*phrases[:1], verb, *reversed(phrases[1:])] if verb else phrases


def _phrase(phrase: Phrase) -> str:
    """A postposition moves in front of its noun."""
    words = [term.english for term in reversed(phrase.postpositions)]
    if phrase.clause and phrase.kind is Kind.CLAUSE and not phrase.children():
        words += _clause(phrase.clause)
    else:
        moved = {term.position for term in phrase.postpositions}
        terms = terms_of(phrase)
        moved |= {inner.position for term in terms for inner in term.inner}
        words += [_word(term) for term in terms if term.position not in moved]
    return " ".join(filter(None, words))


def _word(term: Term) -> str:
    if term.inner:
        return f"{term.text}{' '.join(map(_word, term.inner))}{CLOSERS[term.text]}"
    return term.lexeme.english
