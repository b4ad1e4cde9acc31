"""Word for word: the first sense, longest fixed expression first, with source order and punctuation kept."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from translation.engine.analyser import best_path
from translation.engine.systems.base import Resources
from translation.engine.systems.wordwise import items, spaced, traced
from translation.engine.types.lexicon import Origin
from translation.engine.types.trace import Step, Trace
from translation.engine.types.words import Reading, Word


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
    """Leaves only the readings that agree with a greedy look-up of fixed expressions from the left."""
    expressions: dict[int, Reading] = {}
    place = 0
    while place < len(words):
        found = [r for r in words[place].readings if r.span > 1 and " " in r.lexeme.sinhala and _is_listed(r)]
        if found:
            expressions[place] = max(found, key=lambda reading: reading.span)
        place += expressions[place].span if found else 1
    for place, word in enumerate(words):
        clear = (r for r in word.readings if expressions.keys().isdisjoint(range(place + 1, place + r.span)))
        yield replace(word, readings=(expressions[place],) if place in expressions else tuple(clear))


def _is_listed(reading: Reading) -> bool:
    return reading.lexeme.origin in (Origin.CURATED, Origin.DICTIONARY)
