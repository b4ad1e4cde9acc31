"""Sinhala grammar in, English grammar out, with the rules' first choice everywhere."""

from translation.engine.generation import plan_text, realise
from translation.engine.syntax import parse
from translation.engine.systems.base import Resources
from translation.engine.systems.grammatical import plan_step, traced
from translation.engine.types.trace import Trace


def translate(text: str, resources: Resources) -> Trace:
    words = resources.analyser.analyse(text)
    sentences = parse(words)
    plans = plan_text(sentences)
    chosen = [[slot.english for slot in plan] for plan in plans]
    english = " ".join(realise(*pair, resources.contractions) for pair in zip(plans, chosen, strict=True))
    return traced("rules", text, words, sentences, english, plan_step(plans, chosen))
