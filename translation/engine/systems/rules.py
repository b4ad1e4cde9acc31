"""Sinhala grammar in, English grammar out, with the rules' first choice everywhere."""

from translation.engine.generation import plan_text
from translation.engine.syntax import parse
from translation.engine.systems.base import Resources
from translation.engine.systems.grammatical import contracted, traced, written
from translation.engine.types.trace import Trace


def translate(text: str, resources: Resources) -> Trace:
    words = resources.analyser.analyse(text)
    sentences = parse(words)
    plans = plan_text(sentences)
    chosen = [[slot.english for slot in plan] for plan in plans]
    trace = written(traced("rules", text, words, sentences), plans, chosen)
    return contracted(trace) if resources.contractions else trace
