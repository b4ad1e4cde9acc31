"""The English plan: a row of slots, each with the rules' own choice first."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from enum import StrEnum

from translation.engine.search import Option
from translation.engine.syntax.terms import Term
from translation.engine.syntax.tree import Clause, Phrase, Tense
from translation.engine.types.lexicon import Lexeme, Sense


class Choice(StrEnum):
    FIXED = ""
    SENSE = "sense"
    ARTICLE = "article"
    PREPOSITION = "preposition"
    PUNCTUATION = "punctuation"


@dataclass(frozen=True, slots=True)
class Slot:
    options: tuple[Option, ...]
    choice: Choice = Choice.FIXED
    source: str = ""
    phrase: Phrase | None = None  # the one that a preposition introduces
    term: Term | None = None  # the word that it translates
    meanings: tuple[tuple[Lexeme, Sense], ...] = ()  # of the options of a choice of sense

    @property
    def english(self) -> str:
        return self.options[0].english


Plan = list[Slot]


def fixed(*words: str) -> Plan:
    return [Slot((Option(word, 0.0),)) for word in words if word]


def said(term: Term | None, english: str | None = None) -> Plan:
    """A word's English, with no alternative: its sense, or a form of it."""
    if english is None:
        english = term.english if term else ""
    return [Slot((Option(english, 0.0),), term=term)] if english else []


def fixed_if(condition: bool, *words: str) -> Plan:
    return fixed(*words) if condition else []


def mark(text: str) -> Plan:
    return [Slot((Option(text, 0.0),), Choice.PUNCTUATION)]


def offer(
    choice: Choice, source: str, costs: Iterable[tuple[str, float]], phrase: Phrase | None = None
) -> Plan:
    """A slot of (English, cost) pairs, best first. A repeated wording keeps its first cost."""
    options: dict[str, Option] = {}
    for english, cost in costs:
        options.setdefault(english, Option(english, -cost))
    return [Slot(tuple(options.values()), choice, source, phrase)]


@dataclass(frozen=True, slots=True)
class Person:
    """What a verb and "one's" agree with."""

    pronoun: str = "it"
    animate: bool = False

    @property
    def singular_third(self) -> bool:
        return self.pronoun in ("he", "she", "it")


@dataclass(slots=True)
class Context:
    """What the text so far has established."""

    # A phrase may hold a clause, and a clause holds phrases: this closes the circle.
    inner_clause: Callable[[Clause, "Context", Person | None, Tense | None], Plan]
    written: bool = False
    continuing: bool = False  # an earlier clause of this sentence named its subject
    names_speaker: bool = False  # the text has "I" or "my" somewhere
    mentioned: set[str] = field(default_factory=set)
    subject: Person | None = None  # of the clause in hand, or else of the one before
