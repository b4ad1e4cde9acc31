"""The rules offer alternatives; the learned models choose among them, and then improve the wording."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

from translation.engine.alignment import Alignment
from translation.engine.alignment.gaps import with_gaps_filled
from translation.engine.generation import plan_text
from translation.engine.generation.plan import Choice, Plan, Slot
from translation.engine.generation.surface import with_article_forms
from translation.engine.ngram import START
from translation.engine.prepositions import PrepositionModel
from translation.engine.prepositions.features import Site, sites
from translation.engine.prepositions.thresholds import squared
from translation.engine.search import Option, Search
from translation.engine.syntax import parse
from translation.engine.systems.base import Resources
from translation.engine.systems.grammatical import contracted, traced, written
from translation.engine.types.lexicon import Origin
from translation.engine.types.trace import Step, Trace
from translation.engine.wordings import is_edited, with_usual_wordings

_NGRAM_WEIGHT = 0.5
_PREPOSITION_WEIGHT = 0.7
_THRESHOLD_FRACTION = 0.7
_MIN_CONFIDENCE = 0.02  # so that the model alone cannot veto the rules
_NEW_PREPOSITION_COST = 3.5
_NO_PREPOSITION_COST = 8.0


def translate(text: str, resources: Resources) -> Trace:
    trace = with_usual_wordings(_chosen(text, resources))
    return contracted(trace) if resources.contractions else trace


def _chosen(text: str, resources: Resources) -> Trace:
    """The models' choices among the rules' alternatives, before any rewording or contraction."""
    words = resources.analyser.analyse(text)
    if alignment := resources.alignment:
        words = tuple(with_gaps_filled(word, alignment, resources.rejected) for word in words)
    sentences = parse(words)
    plans = [list(map(_as_ranked, plan)) for plan in plan_text(sentences)]
    if resources.prepositions:
        by_head = {site.place.phrase.head.position: site for site in sites(sentences)}
        plans = [
            [_with_prepositions(slot, by_head, resources.prepositions) for slot in plan] for plan in plans
        ]
    search = Search(resources.language_model, weight=_NGRAM_WEIGHT, beam=4)
    chosen = [_choose(plan, search) for plan in plans]
    trace = written(traced("hybrid", text, words, sentences), plans, chosen)
    return replace(trace, steps=(*_gaps_step(trace, alignment), *trace.steps)) if alignment else trace


def _as_ranked(slot: Slot) -> Slot:
    """No model overrules the order that a linguist gave to a word's senses."""
    if slot.meanings and len(slot.options) > 1 and is_edited(slot.meanings[0][0]):
        return replace(slot, options=slot.options[:1])
    return slot


def _with_prepositions(slot: Slot, by_head: Mapping[int, Site], model: PrepositionModel) -> Slot:
    """The rules' prepositions, the model's and none, each scored against the rules' first choice."""
    site = (
        by_head.get(slot.phrase.head.position) if slot.choice is Choice.PREPOSITION and slot.phrase else None
    )
    if site is None or not (ranked := model.rank(site)):
        return slot
    scores = {option.english: option.score for option in slot.options}
    # A case is vague, but a postposition means what it says: "behind" must not become "in".
    for preposition, _ in () if site.marked.postpositions else squared(ranked, _THRESHOLD_FRACTION):
        scores.setdefault(preposition, -_NEW_PREPOSITION_COST)
    confidences = dict(ranked)
    # The model has no view on a preposition that its corpus lacks.
    if slot.english in confidences:
        own = confidences[slot.english] + _MIN_CONFIDENCE
        for preposition in filter(None, scores):
            ratio = (confidences.get(preposition, 0.0) + _MIN_CONFIDENCE) / own
            scores[preposition] += _PREPOSITION_WEIGHT * math.log(ratio)
    scores.setdefault("", -_NO_PREPOSITION_COST)
    return replace(slot, options=tuple(Option(*entry) for entry in scores.items()))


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


def _gaps_step(trace: Trace, alignment: Alignment) -> Iterator[Step]:
    rows = tuple(
        (word.text, word.reading.lexeme.english, f"{best[1]:.2f}")
        for word in trace.chosen
        if word.reading.lexeme.origin is Origin.LEARNED and (best := alignment.likeliest(word.reading))
    )
    if rows:
        yield Step("Gaps filled from the alignment", ("Word", "English", "Confidence"), rows)
