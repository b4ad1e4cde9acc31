"""Whole sentences: their clauses in a row, and the final mark."""

from collections.abc import Iterable, Iterator

from translation.engine.generation.inner_clauses import inner_clause
from translation.engine.generation.main_clauses import is_question, is_tagged, main_clause
from translation.engine.generation.plan import Choice, Context, Plan, fixed, mark
from translation.engine.syntax.tree import Clause, Mood, Role, Sentence


def plan_text(sentences: Iterable[Sentence]) -> list[Plan]:
    """One plan for each English sentence. A question in the middle of a run-on message ends one."""
    context = Context(inner_clause)
    return [plan for sentence in sentences for plan in _plan_sentence(sentence, context)]


def _plan_sentence(sentence: Sentence, context: Context) -> Iterator[Plan]:
    context.written, context.continuing = sentence.written, False
    plan: Plan = []
    asks = False
    for clause in sentence.clauses:
        last = clause is sentence.clauses[-1]
        asks = is_question(clause) or (last and "?" in sentence.ending and not is_tagged(clause))
        plan += main_clause(clause, context, asks)
        context.continuing = clause.predicate.mood is Mood.STATEMENT and any(
            phrase.role is Role.SUBJECT and phrase.animate for phrase in clause.phrases
        )
        if not last and not _introduces(clause):
            if (asks or is_tagged(clause)) and not (clause.conjunction or sentence.written):
                yield plan + mark("? ")
                plan = []
            else:
                plan += mark(",")
        plan += fixed(clause.conjunction)
        asks |= is_tagged(clause)
    ending = sentence.ending
    has_words = any(slot.choice is not Choice.PUNCTUATION for slot in plan)
    unpunctuated = ending[:1] in ("", " ") and ending[1:2] not in ("-", "–", "—")
    if has_words and unpunctuated and plan[-1].english[-1:] not in ".?!:;":
        ending = ("?" if asks else ".") + ending
    elif asks and ending == ".":
        ending = "?"
    yield plan + mark(f"{ending} ") if ending else plan


def _introduces(clause: Clause) -> bool:
    """`mama hithanne eya enawa`: the next clause is what is thought or said."""
    content = any(phrase.role is Role.OBJECT or phrase.clause for phrase in clause.phrases)
    return clause.predicate.verb_has("speech") and not (content or clause.conjunction)
