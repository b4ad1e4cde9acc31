"""Translating with the readings and senses that a user picked for some words."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from translation.common.errors import UserError
from translation.engine.analyser import Analyser
from translation.engine.systems import translate
from translation.engine.systems.base import Resources
from translation.engine.types.trace import Trace
from translation.engine.types.words import Reading, Word


@dataclass(frozen=True, slots=True)
class Pick:
    """Places in a trace of the same text: `trace.words[word].readings[reading].lexeme.senses[sense]`."""

    word: int
    reading: int
    sense: int | None = None  # None leaves the sense to the system


def translate_with_picks(name: str, text: str, resources: Resources, picks: Iterable[Pick]) -> Trace:
    """Of two picks that overlap, the later holds. The trace still lists every reading and sense."""
    words = resources.analyser.analyse(text)
    narrowed, picked = list(words), {}
    for pick in _without_overlaps(words, picks):
        picked[pick.word] = reading = _reading(words, pick)
        for at, word in enumerate(narrowed[: pick.word]):
            narrowed[at] = replace(word, readings=tuple(r for r in word.readings if at + r.span <= pick.word))
        narrowed[pick.word] = replace(words[pick.word], readings=(_with_sense(reading, pick.sense),))
    analysis = _Analysis(resources.analyser, tuple(narrowed))
    trace = translate(name, text, replace(resources, analyser=analysis))
    chosen = tuple(
        replace(item, reading=picked[item.position], doubtful=False)
        if item.position in picked and picked[item.position].lexeme.origin is item.reading.lexeme.origin
        else item
        for item in trace.chosen
    )
    return replace(trace, words=words, chosen=chosen)


class _Analysis(Analyser):
    """Stands in for the analyser while one text is translated, so that every system obeys the picks."""

    def __init__(self, analyser: Analyser, words: tuple[Word, ...]) -> None:
        self.lexicon = analyser.lexicon
        self._settled = words

    def analyse(self, text: str) -> tuple[Word, ...]:
        return self._settled


def _reading(words: Sequence[Word], pick: Pick) -> Reading:
    if 0 <= pick.word < len(words) and 0 <= pick.reading < len(words[pick.word].readings):
        reading = words[pick.word].readings[pick.reading]
        if pick.sense is None or 0 <= pick.sense < len(reading.lexeme.senses):
            return reading
    raise UserError("That reading is no longer offered: the text or the lexicon has changed. Choose again.")


def _without_overlaps(words: Sequence[Word], picks: Iterable[Pick]) -> list[Pick]:
    kept, covered = [], set[int]()
    for pick in reversed(list(picks)):
        own = range(pick.word, pick.word + _reading(words, pick).span)
        if covered.isdisjoint(own):
            kept.append(pick)
            covered.update(own)
    return sorted(kept, key=lambda pick: pick.word)


def _with_sense(reading: Reading, sense: int | None) -> Reading:
    if sense is None:
        return reading
    return replace(reading, lexeme=replace(reading.lexeme, senses=(reading.lexeme.senses[sense],)))
