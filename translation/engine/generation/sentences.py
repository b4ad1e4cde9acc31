"""Whole sentences: their clauses in a row, and the final mark."""

import re
from collections.abc import Iterator, Sequence
from itertools import zip_longest

from translation.engine.generation.inner_clauses import inner_clause
from translation.engine.generation.main_clauses import is_question, is_tagged, main_clause
from translation.engine.generation.plan import Choice, Context, Plan, mark, said
from translation.engine.syntax.tree import Clause, Kind, Mood, Role, Sentence

_SHORT = 10  # two clauses in so few words read as one sentence


def plan_text(sentences: Sequence[Sentence]) -> list[Plan]:
    """One plan for each English sentence. In a run-on message, each main clause ends one."""
    terms = [term for sentence in sentences for term in sentence.terms]
    names_speaker = any(term.has("speaker") and not term.has("plural") for term in terms)
    context = Context(inner_clause, names_speaker=names_speaker)
    return [plan for sentence in sentences for plan in _plan_sentence(sentence, context)]


def _plan_sentence(sentence: Sentence, context: Context) -> Iterator[Plan]:
    context.written, context.continuing = sentence.written, False
    plan: Plan = []
    asks = False
    is_short = len(sentence.clauses) == 2 and len(sentence.terms) <= _SHORT
    for clause, following in zip_longest(sentence.clauses, sentence.clauses[1:]):
        last = following is None
        asks = is_question(clause) or (last and "?" in sentence.ending and not is_tagged(clause))
        plan += main_clause(clause, context, asks)
        context.continuing = clause.predicate.mood is Mood.STATEMENT and any(
            phrase.role is Role.SUBJECT and phrase.animate for phrase in clause.phrases
        )
        if not last and not _introduces(clause):
            if (asks or is_tagged(clause)) and not (clause.conjunction or sentence.written):
                yield plan + mark("? ")
                plan = []
            elif plan and not (clause.conjunction or sentence.written or is_short or _is_joined(following)):
                yield plan + mark(". ")
                plan = []
            else:
                plan += mark(",")
        plan += said(clause.linker, clause.conjunction)
        asks |= is_tagged(clause)
    ending = sentence.ending if sentence.written else _tidied(sentence.ending)
    has_words = any(slot.choice is not Choice.PUNCTUATION for slot in plan)
    unpunctuated = ending[:1] in ("", " ") and ending[1:2] not in ("-", "–", "—")
    if has_words and unpunctuated and plan[-1].english[-1:] not in ".?!:;":
        ending = ("?" if asks else ".") + ending
    elif asks and ending == ".":
        ending = "?"
    yield plan + mark(f"{ending} ") if ending else plan


def _is_joined(clause: Clause) -> bool:
    """Whether it opens with a comma or a word such as "but", which ties it to the clause before."""
    return any(
        first.kind in (Kind.MARK, Kind.CONJUNCTION) or first.head.has("linking")
        for first in clause.phrases[:1]
    )


def _tidied(ending: str) -> str:
    """People type a row of dots, commas or other marks where English has one."""
    ending = re.sub(r"[.,]*([?!])[.,]*|[.,]+", lambda match: match[1] or ".", ending)
    return re.sub(r"([?!])\1+", r"\1", ending)


def _introduces(clause: Clause) -> bool:
    """`mama hithanne eya enawa`: the next clause is what is thought or said."""
    content = any(phrase.role is Role.OBJECT or phrase.clause for phrase in clause.phrases)
    return clause.predicate.verb_has("speech") and not (content or clause.conjunction)
