"""Word-to-word translation learned from a corpus. The lexicon gives it stems and endings, but no English."""

import math
from functools import partial

from translation.common.errors import UserError
from translation.engine.alignment import Alignment
from translation.engine.alignment.units import Unit, units
from translation.engine.search import Option, Search
from translation.engine.systems.base import Resources
from translation.engine.systems.wordwise import Item, Slot, analysed, decode, traced
from translation.engine.transliteration import romanize
from translation.engine.types.lexicon import Origin
from translation.engine.types.trace import Step, Trace
from translation.engine.types.words import TokenKind

_OFFERS = 4
_MIN_LIKELY = 0.05  # a rare word with no likelier translation is carried through
_FAMILIAR = 10  # a word seen this often may have been learned to have no English
# Links count only where both directions agree, so the table overstates silence and understates fillers.
_SILENCE_FACTOR = 0.15
_FILLER_FACTOR = 5.0


def translate(text: str, resources: Resources) -> Trace:
    if resources.alignment is None:
        raise UserError('The "aligned" system is not trained yet. Run "setup", or "train" on a corpus.')
    words, found = analysed(text, resources.analyser)
    search = Search(resources.language_model, weight=0.5, window=3, jump_cost=0.5, beam=5)
    english, picked = decode(found, partial(_slots, resources.alignment), search)
    rows = tuple(
        (slot.label, pick.option.english or "(none)", f"{pick.fit:+.1f}", _offers(slot))
        for slot, pick in picked
    )
    step = Step(
        "Alignment, in English order", ("Source", "English", "N-gram fit", "Offers and their weights"), rows
    )
    return traced("aligned", text, words, found, english, step)


def _slots(alignment: Alignment, item: Item) -> list[Slot]:
    reading = item.chosen.reading
    endings = [_ending_slot(alignment, unit) for unit in units(reading) if unit.is_ending]
    stems = [unit for unit in units(reading) if not unit.is_ending]
    if reading.lexeme.origin in (Origin.LITERAL, Origin.ENGLISH):
        return [*endings, Slot(item.chosen.text, [Option(item.first_sense, 0.0)])]
    if item.chosen.unknown:
        spellings = [item.first_sense]
    elif item.word.token.kind is TokenKind.LATIN and len(stems) == 1:
        spellings = [item.chosen.text]
    else:
        spellings = [romanize(unit.label) for unit in stems]
    return [*endings, *(_stem_slot(alignment, *pair) for pair in zip(stems, spellings, strict=True))]


def _ending_slot(alignment: Alignment, unit: Unit) -> Slot:
    return Slot(unit.label, [*_translations(alignment, unit), _silence(alignment, unit)])


def _stem_slot(alignment: Alignment, unit: Unit, spelling: str) -> Slot:
    options = _translations(alignment, unit)
    familiar = alignment.seen(unit) >= _FAMILIAR
    if not familiar and (not options or options[0].score < math.log(_MIN_LIKELY)):
        options = [Option(spelling, 0.0)]
    filled = [
        Option(f"{filler} {option.english}", option.score + math.log(min(rate * _FILLER_FACTOR, 0.2)))
        for option in options[:2]
        for filler, rate in alignment.fillers.items()
    ]
    return Slot(unit.label, [*options, *filled, *([_silence(alignment, unit)] if familiar else [])])


def _translations(alignment: Alignment, unit: Unit) -> list[Option]:
    best = alignment.translations(unit)[:_OFFERS]
    return [Option(english, math.log(p)) for english, p in best if p > best[0][1] / 20]


def _silence(alignment: Alignment, unit: Unit) -> Option:
    unlinked = 1 - sum(p for _, p in alignment.translations(unit))
    return Option("", math.log(max(unlinked, 0.01) * _SILENCE_FACTOR))


def _offers(slot: Slot) -> str:
    single = (option for option in slot.options if " " not in option.english)
    return ", ".join(f"{option.english or '(none)'} {math.exp(option.score):.2f}" for option in single)
