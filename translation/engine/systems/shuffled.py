"""A baseline: each word's English lemma, in a random order."""

import random

from translation.engine.systems.base import Resources
from translation.engine.systems.lemmas import listed
from translation.engine.systems.wordwise import analysed, traced
from translation.engine.types.trace import Trace


def translate(text: str, resources: Resources) -> Trace:
    words, found = analysed(text, resources.analyser)
    order = [item for item in found if not item.is_mark]
    # Seeded by the lemmas, so that a sentence has one order in every process and in either script.
    random.Random(ascii([item.first_sense for item in order])).shuffle(order)
    return traced("shuffled", text, words, found, *listed(order))
