"""A baseline: each word's English lemma, in source order."""

from collections.abc import Sequence

from translation.engine.systems.base import Resources
from translation.engine.systems.wordwise import Item, analysed, traced
from translation.engine.types.trace import Step, Trace


def translate(text: str, resources: Resources) -> Trace:
    words, found = analysed(text, resources.analyser)
    return traced("lemmas", text, words, found, *listed([item for item in found if not item.is_mark]))


def listed(found: Sequence[Item]) -> tuple[str, Step]:
    rows = tuple((item.chosen.text, item.chosen.reading.lexeme.sinhala, item.first_sense) for item in found)
    return " ".join(item.first_sense for item in found), Step("Lemmas", ("Word", "Headword", "English"), rows)
