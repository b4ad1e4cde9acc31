"""Word for word: the first sense, longest fixed expression first, with source order and punctuation kept."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from translation.engine.analyser import best_path
from translation.engine.lexicon import Origin
from translation.engine.systems.base import Resources
from translation.engine.systems.wordwise import items, spaced, traced
from translation.engine.trace import Step, Trace
from translation.engine.words import Word


def translate(text: str, resources: Resources) -> Trace:
    words = resources.analyser.analyse(text)
    found = items(words, best_path(tuple(_longest_first(words))))
    english = "".join(spaced(item, item.first_sense) for item in found).strip()
    rows = tuple(
        (
            item.chosen.text,
            item.first_sense,
            ", ".join(s.english for s in item.chosen.reading.lexeme.senses[1:]),
        )
        for item in found
        if not item.is_mark
    )
    return traced(
        "dictionary", text, words, found, english, Step("Senses", ("Word", "First sense", "Others"), rows)
    )


def _longest_first(words: Sequence[Word]) -> Iterator[Word]:
    """The words with only the readings that a greedy look-up from the left would take."""
    free_from = 0
    for place, word in enumerate(words):
        if place >= free_from:
            listed = (r for r in word.readings if r.lexeme.origin in (Origin.CURATED, Origin.DICTIONARY))
            reading = max((word.readings[0], *listed), key=lambda reading: reading.span)
            free_from = place + reading.span
            yield replace(word, readings=(reading,))
        else:
            yield replace(word, readings=tuple(reading for reading in word.readings if reading.span == 1))
