"""The rules offer alternatives; the learned models and the n-gram model choose; the proofer ends it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from translation.engine.alignment import Alignment
from translation.engine.alignment.gaps import with_gaps_filled
from translation.engine.alignment.units import units
from translation.engine.english import plan_text, proof
from translation.engine.english.plan import Choice, Plan, Slot
from translation.engine.english.surface import with_article_forms
from translation.engine.lexicon import Origin
from translation.engine.ngram import START, english_stem, english_words
from translation.engine.prepositions import PrepositionModel
from translation.engine.prepositions.cuts import squared
from translation.engine.prepositions.features import Site, sites
from translation.engine.search import Option, Search
from translation.engine.syntax import parse
from translation.engine.syntax.tree import Sentence
from translation.engine.systems.base import Resources
from translation.engine.systems.grammatical import plan_step, traced
from translation.engine.trace import Step, Trace
from translation.engine.words import Reading

NGRAM_WEIGHT = 0.6
SENSE_WEIGHT = 1.5
PREPOSITION_WEIGHT = 1.0
FRACTION = 0.8
NEW_COST = 2.5
NONE_COST = 8.0
FLOOR = 0.02


def translate(text: str, resources: Resources) -> Trace:
    words = resources.analyser.analyse(text)
    if alignment := resources.alignment:
        words = tuple(with_gaps_filled(word, alignment) for word in words)
    sentences = parse(words)
    plans = [list(_rescored(plan, sentences, resources)) for plan in plan_text(sentences)]
    search = Search(resources.language_model, weight=NGRAM_WEIGHT, beam=4)
    chosen = [_choose(plan, search) for plan in plans]
    english = " ".join(proof(*pair, resources.contractions) for pair in zip(plans, chosen, strict=True))
    trace = traced("hybrid", text, words, sentences, english, plan_step(plans, chosen))
    return replace(trace, steps=(*_learned_step(trace, alignment), *trace.steps)) if alignment else trace


def _rescored(plan: Plan, sentences: Sequence[Sentence], resources: Resources) -> Iterator[Slot]:
    places = {site.place.phrase.head.position: site for site in sites(sentences)}
    readings = {term.text: term.reading for sentence in sentences for term in sentence.terms}
    for slot in plan:
        place = places.get(slot.phrase.head.position) if slot.phrase else None
        if resources.prepositions and slot.choice is Choice.PREPOSITION and place:
            yield _with_prepositions(slot, place, resources.prepositions)
        elif (
            resources.alignment
            and slot.choice is Choice.SENSE
            and len(slot.options) > 1
            and slot.source in readings
        ):
            yield _with_senses_weighed(slot, readings[slot.source], resources.alignment)
        else:
            yield slot


def _with_prepositions(slot: Slot, place: Site, model: PrepositionModel) -> Slot:
    ranked = model.rank(place)
    if not ranked:
        return slot
    confidences = dict(ranked)
    scores = {option.english: option.score for option in slot.options}
    for preposition, _ in squared(ranked, FRACTION):
        scores.setdefault(preposition, -NEW_COST)
    scores.setdefault("", -NONE_COST)

    def support(preposition: str) -> float:
        return PREPOSITION_WEIGHT * math.log(confidences.get(preposition, 0.0) + FLOOR)

    own = support(slot.english)
    options = (
        Option(english, score + (support(english) - own if english and slot.english in confidences else 0.0))
        for english, score in scores.items()
    )
    return replace(slot, options=tuple(options))


def _with_senses_weighed(slot: Slot, reading: Reading, alignment: Alignment) -> Slot:
    """A sense gains by how often the corpus used it, but never enough to beat the lexicon's order alone."""
    translations = [(english_stem(english), p) for english, p in alignment.translations(units(reading)[-1])]

    def support(option: Option) -> float:
        stems = set(map(english_stem, english_words(option.english)))
        return SENSE_WEIGHT * min(sum(p for stem, p in translations if stem in stems), 1.0)

    own = support(slot.options[0])
    return replace(slot, options=tuple(Option(o.english, o.score + support(o) - own) for o in slot.options))


def _choose(plan: Plan, search: Search) -> list[str]:
    if all(len(slot.options) == 1 for slot in plan):
        return [slot.english for slot in plan]
    # The n-gram model must see "an" where the rules' own next word calls for it.
    firsts = with_article_forms(plan, [slot.english for slot in plan])
    slots = [
        (Option(first, slot.options[0].score), *slot.options[1:])
        for slot, first in zip(plan, firsts, strict=True)
    ]
    picks, _ = search.run(slots, (START,), ends=True)
    return [pick.option.english for pick in picks]


def _learned_step(trace: Trace, alignment: Alignment) -> Iterator[Step]:
    rows = tuple(
        (word.text, word.reading.lexeme.english, f"{best[1]:.2f}")
        for word in trace.chosen
        if word.reading.lexeme.origin is Origin.LEARNED and (best := alignment.likeliest(word.reading))
    )
    if rows:
        yield Step("Gaps filled from the alignment", ("Word", "English", "Confidence"), rows)
