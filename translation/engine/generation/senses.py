"""A word's slot: its sense, with the other senses and readings that could stand in the same place."""

from collections.abc import Callable, Iterator

from translation.engine.generation.forms import is_be
from translation.engine.generation.plan import Choice, Plan, Slot
from translation.engine.search import Option
from translation.engine.syntax.terms import Term
from translation.engine.types.lexicon import Lexeme, Sense

_SENSE_COST = 2.0  # for each step down the lexicon's ranking
_HOMOGRAPH_COST = 2.5
_MAX_SENSES = 4


def _frame(sense: Sense) -> tuple[object, ...]:
    """What the words round a sense depend on."""
    return sense.countability, is_be(sense), sense.stative, sense.tags, dict(sense.prepositions)


def _alternatives(term: Term) -> Iterator[tuple[Lexeme, Sense, float]]:
    yield term.lexeme, term.sense, 0.0
    senses = term.lexeme.senses
    if term.sense is not senses[0]:  # the context chose it
        return
    others = [(term.lexeme, sense, _SENSE_COST * rank) for rank, sense in enumerate(senses[1:_MAX_SENSES], 1)]
    others += [(homograph, homograph.senses[0], _HOMOGRAPH_COST) for homograph in term.homographs[:2]]
    for lexeme, sense, cost in others:
        if not sense.cues and _frame(sense) == _frame(term.sense):
            yield lexeme, sense, cost


def sense_slot(term: Term, inflect: Callable[[Sense], str] = lambda sense: sense.english) -> Plan:
    offers: dict[str, tuple[Option, tuple[Lexeme, Sense]]] = {}
    for lexeme, sense, cost in _alternatives(term):
        english = inflect(sense)
        offers.setdefault(english, (Option(english, -cost), (lexeme, sense)))
    options, meanings = zip(*offers.values(), strict=True)
    return [Slot(options, Choice.SENSE, term.text, term=term, meanings=meanings)]
