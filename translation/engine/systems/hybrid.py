"""The rules offer alternatives; the preposition model and the n-gram model choose; the proofer ends it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from translation.engine.english import plan_text, proof
from translation.engine.english.plan import Plan
from translation.engine.english.surface import with_article_forms
from translation.engine.ngram import START
from translation.engine.search import Option, Search
from translation.engine.syntax import parse
from translation.engine.systems.base import Resources
from translation.engine.systems.grammatical import plan_step, traced
from translation.engine.trace import Trace


def translate(text: str, resources: Resources) -> Trace:
    words = resources.analyser.analyse(text)
    sentences = parse(words)
    plans = plan_text(sentences)
    search = Search(resources.language_model, weight=0.6, beam=4)
    chosen = [list(_choose(plan, search)) for plan in plans]
    english = " ".join(proof(*pair, resources.contractions) for pair in zip(plans, chosen, strict=True))
    return traced("hybrid", text, words, sentences, english, plan_step(plans, chosen))


def _options(plan: Plan) -> Iterator[Sequence[Option]]:
    """Each slot's options, with "an" where the rules' own next word calls for it."""
    for slot, first in zip(plan, with_article_forms(plan, [slot.english for slot in plan]), strict=True):
        yield (replace(slot.options[0], english=first), *slot.options[1:])


def _choose(plan: Plan, search: Search) -> Iterator[str]:
    if all(len(slot.options) == 1 for slot in plan):
        yield from (slot.english for slot in plan)
        return
    picks, _ = search.run(list(_options(plan)), (START,), ends=True)
    yield from (pick.option.english for pick in picks)
