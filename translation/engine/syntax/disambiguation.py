"""Choose each word's reading in context: the cheapest path by the words' own costs and their order.

`data/transitions.tsv` says what each category expects after it. A participle wants a noun, so `giya` is
"that went" before one and "went" at the end.
"""

from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from translation.engine.analyser import typed_text
from translation.engine.syntax.categories import category, helper_category
from translation.engine.syntax.penalties import Facts, facts_in_context, facts_of_form, penalty
from translation.engine.syntax.terms import Term
from translation.engine.transliteration.tables import read_costs, read_table
from translation.engine.types.lexicon import Lexeme
from translation.engine.types.words import Features, Reading, Word

_HOMOGRAPH_MARGIN = 1.0


class _Expectations(NamedTuple):
    own: float  # the cost of the category itself
    otherwise: float
    followers: dict[str, float]


class _Arc(NamedTuple):
    reading: Reading
    category: str
    helper: str  # a narrower category, or ""
    cost: float


class _Path(NamedTuple):
    cost: float
    previous: "_Path | None" = None
    start: int = 0
    reading: Reading | None = None


@cache
def _transitions() -> dict[str, _Expectations]:
    table = {
        row["category"]: _Expectations(
            float(row["own"]), float(row["otherwise"]), read_costs(row["followers"])
        )
        for row in read_table("transitions")
    }
    table["END"] = table["START"]._replace(followers=table["START"].followers | {"END": 0})
    return table


@cache
def _step_cost(previous: str, following: str, helper: str) -> float:
    _, otherwise, followers = _transitions()[previous]
    return followers.get(helper, followers.get(following, otherwise))


@lru_cache(maxsize=1 << 15)
def _classified(lexeme: Lexeme, features: Features, sinhala: str, spoken: bool) -> tuple[str, str, Facts]:
    own = category(lexeme, features, sinhala)
    facts = frozenset(facts_of_form(lexeme, features, sinhala, own))
    return own, helper_category(lexeme, features), facts | {"speech"} if spoken else facts


def _arcs(words: Sequence[Word], start: int) -> list[_Arc]:
    """Each reading that starts at a word, with its cost before the words round it have their say."""
    word, found = words[start], []
    for reading in word.readings:
        if start + reading.span <= len(words):
            own, helper, facts = _classified(reading.lexeme, reading.features, reading.sinhala, word.spoken)
            if further := tuple(facts_in_context(reading, own, words, start)):
                facts = facts.union(further)
            found.append(_Arc(reading, own, helper, reading.cost + _transitions()[own].own + penalty(facts)))
    return found


def choose(words: Sequence[Word]) -> list[Term]:
    best: list[dict[str, _Path]] = [{} for _ in range(len(words) + 1)]
    best[0]["START"] = _Path(0.0)
    for start in range(len(words)):
        for reading, own, helper, own_cost in _arcs(words, start) if best[start] else ():
            end = start + reading.span
            cost, before = min(
                (path.cost + _step_cost(previous, own, helper), previous)
                for previous, path in best[start].items()
            )
            if own not in best[end] or cost + own_cost < best[end][own].cost:
                best[end][own] = _Path(cost + own_cost, best[start][before], start, reading)
    last = min(best[-1], key=lambda name: best[-1][name].cost + _step_cost(name, "END", ""))
    terms, path = [], best[-1][last]
    while path.previous and path.reading:
        terms.append(_term(words, path.start, path.reading))
        path = path.previous
    return terms[::-1]


def _term(words: Sequence[Word], start: int, reading: Reading) -> Term:
    word, lexeme = words[start], reading.lexeme
    homographs = tuple(
        other.lexeme
        for other in word.readings
        if other.lexeme is not lexeme
        and other.cost < reading.cost + _HOMOGRAPH_MARGIN
        and (other.lexeme.pos, other.span, other.features) == (lexeme.pos, reading.span, reading.features)
    )
    return Term(
        typed_text(words[start : start + reading.span]),
        reading,
        lexeme.senses[0],
        lexeme.pos or "NOUN",
        start,
        homographs,
        frozenset(other.features.case for other in word.readings if other.lexeme is lexeme),
        word.token.space_before,
        word.spoken,
    )
