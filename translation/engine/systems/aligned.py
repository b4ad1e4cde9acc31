"""Word-to-word translation learned from a corpus. The lexicon gives it stems and endings, but no English."""

import math
from functools import partial

from translation.engine.alignment import Alignment
from translation.engine.alignment.units import Unit, units
from translation.engine.lexicon import Origin
from translation.engine.script import romanize
from translation.engine.search import Option, Search
from translation.engine.systems.base import Resources
from translation.engine.systems.wordwise import Item, Slot, analysed, decode, traced
from translation.engine.trace import Step, Trace
from translation.engine.words import TokenKind
from translation.errors import UserError

OFFERS = 4
CARRY = 0.05  # a word whose best translation is less likely than this is carried through
SILENCE = 0.15
FAMILIAR = 10
WEIGHT = 0.5
WINDOW = 3
JUMP = 0.5
FILL = 1.0
BEAM = 5


def translate(text: str, resources: Resources) -> Trace:
    if resources.alignment is None:
        raise UserError('The "aligned" system is not trained yet. Run "setup", or "train" on a corpus.')
    words, found = analysed(text, resources.analyser)
    search = Search(resources.language_model, weight=WEIGHT, window=WINDOW, jump_cost=JUMP, beam=BEAM)
    english, picked = decode(found, partial(_slots, resources.alignment), search)
    rows = tuple(
        (slot.label, pick.option.english or "(none)", _offers(slot), f"{pick.fit:+.1f}")
        for slot, pick in picked
    )
    step = Step(
        "Alignment, in English order", ("Source", "English", "Offers and probabilities", "N-gram fit"), rows
    )
    return traced("aligned", text, words, found, english, step)


def _slots(alignment: Alignment, item: Item) -> list[Slot]:
    reading = item.chosen.reading
    parts = units(reading)
    if reading.lexeme.origin in (Origin.LITERAL, Origin.ENGLISH):
        endings = [_slot(alignment, unit, "") for unit in parts[:-1]]
        return [*endings, Slot(item.chosen.text, [Option(item.first_sense, 0.0)])]
    typed = item.word.token.kind is TokenKind.LATIN and len(item.chosen.text.split()) == 1
    single = sum(not unit.is_ending for unit in parts) == 1
    return [
        _slot(
            alignment,
            unit,
            item.chosen.text
            if typed and single
            else romanize(unit.label)
            if not item.chosen.unknown
            else item.first_sense,
        )
        for unit in parts
    ]


def _slot(alignment: Alignment, unit: Unit, spelling: str) -> Slot:
    translations = alignment.translations(unit)
    options = [
        Option(english, math.log(p)) for english, p in translations[:OFFERS] if p > translations[0][1] / 20
    ]
    silence = Option("", math.log(max(1 - sum(p for _, p in translations), 0.01) * SILENCE))
    if unit.is_ending:
        return Slot(unit.label, [*options, silence])
    if alignment.seen(unit) >= FAMILIAR:
        options.append(silence)
    elif not translations or translations[0][1] < CARRY:
        options = [Option(spelling, 0.0)]
    filled = [
        Option(f"{filler} {option.english}", option.score + math.log(rate * FILL))
        for option in options[:2]
        if option.english
        for filler, rate in alignment.fillers.items()
    ]
    return Slot(unit.label, [*options, *filled])


def _offers(slot: Slot) -> str:
    single = (option for option in slot.options if " " not in option.english)
    return ", ".join(f"{option.english or '(none)'} {math.exp(option.score):.2f}" for option in single)
