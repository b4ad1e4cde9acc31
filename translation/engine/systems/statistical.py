"""Source order; each word offers all its senses, and the n-gram model picks the sequence."""

from collections.abc import Iterator

from translation.engine.generation.forms import plural, verb_form
from translation.engine.generation.plan import Person
from translation.engine.search import Option, Search
from translation.engine.systems.base import Resources
from translation.engine.systems.wordwise import Item, Slot, analysed, decode, negated, traced
from translation.engine.types.lexicon import Sense
from translation.engine.types.trace import Step, Trace
from translation.engine.types.words import Case, Form, Reading

_RANK_COST = 1.0  # for each step down the lexicon's ranking
_SILENCE_COST = 1.0
_MAX_READINGS = 3
_MAX_WORDINGS = 30
_PREPOSITIONS = {
    Case.DATIVE: ("to", "for"),
    Case.GENITIVE: ("of", "in"),
    Case.LOCATIVE: ("in", "at"),
    Case.ABLATIVE: ("from", "by", "with"),
}
_PAST = (Form.PAST, Form.PAST_EMPHATIC, Form.PAST_PARTICIPLE, Form.PERFECT)


def translate(text: str, resources: Resources) -> Trace:
    words, found = analysed(text, resources.analyser)
    english, picked = decode(found, _slots, Search(resources.language_model, weight=0.7, beam=5))
    rows = tuple(
        (slot.label, pick.option.english or "(none)", f"{pick.fit:+.1f}", _offers(slot))
        for slot, pick in picked
    )
    step = Step("Senses", ("Word", "Chosen", "N-gram fit", "Offers and their scores"), rows)
    return traced("statistical", text, words, found, english, step)


def _slots(item: Item) -> list[Slot]:
    best = item.chosen.reading
    rivals = (r for r in item.word.readings if r.span == best.span and r.lexeme.origin is best.lexeme.origin)
    costs: dict[str, float] = {}
    for reading in list(dict.fromkeys([best, *rivals]))[:_MAX_READINGS]:
        for english, cost in _wordings(reading):
            cost += max(reading.cost - best.cost, 0)
            costs[english] = min(cost, costs.get(english, cost))
    ranked = sorted(costs, key=costs.__getitem__)[:_MAX_WORDINGS]
    return [Slot(item.chosen.text, [Option(english, 0 - costs[english]) for english in ranked])]


def _wordings(reading: Reading) -> Iterator[tuple[str, float]]:
    """What a dictionary of inflected words would list: pothakata is "to a book", "for a book" or "book"."""
    lexeme = reading.lexeme
    for rank, sense in enumerate(lexeme.senses):
        for form in _forms(sense, reading):
            yield negated(reading, form), _RANK_COST * rank
            for preposition in _PREPOSITIONS.get(reading.features.case, ()):
                yield f"{preposition} {negated(reading, form)}", _RANK_COST * rank
    if lexeme.pos == "PART" or (lexeme.pos == "AUX" and lexeme.english == "be"):
        yield "", _SILENCE_COST


def _forms(sense: Sense, reading: Reading) -> list[str]:
    features, pos = reading.features, reading.lexeme.pos
    if pos == "VERB":
        tags = ("VBD", "VBN") if features.form in _PAST else ("VB", "VBZ", "VBG")
        return [verb_form(sense, tag, Person()) for tag in tags]
    if pos != "NOUN":
        return [sense.english]
    noun = plural(sense) if features.plural else sense.english
    return [noun, *(f"{article} {noun}" for article in (("a", "an") if features.indefinite else ("the",)))]


def _offers(slot: Slot) -> str:
    return ", ".join(f"{option.english or '(none)'} {option.score:.1f}" for option in slot.options)
