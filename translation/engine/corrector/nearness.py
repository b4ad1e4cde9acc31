"""How near a phrase is to a span of the input: spelling, synonyms and word order weigh equally."""

from collections.abc import Callable, Sequence
from itertools import combinations

from rapidfuzz.distance import OSA, LCSseq

from translation.engine.corrector.index import MAX_EDITS, Phrase
from translation.engine.corrector.synonyms import Synonyms

Links = dict[int, int]  # from a word's place in the span to its place in the phrase


def _ignored(places: Sequence[int]) -> float | None:
    return 1.0


def _kept(places: Sequence[int]) -> float | None:
    return 1.0 if list(places) == sorted(places) else None


def _common_subsequence(places: Sequence[int]) -> float | None:
    return LCSseq.normalized_similarity(places, sorted(places))


def _inversions(places: Sequence[int]) -> float | None:
    in_order = [first < second for first, second in combinations(places, 2)]
    return sum(in_order) / len(in_order) if in_order else 1.0


_ORDER_SCORES: dict[str, Callable[[Sequence[int]], float | None]] = {
    "A": _ignored,
    "B": _kept,
    "C": _common_subsequence,
    "D": _inversions,
}
DISTANCES = tuple(_ORDER_SCORES)


def link(span: Phrase, phrase: Phrase, synonyms: Synonyms) -> Links:
    """Pair the words one to one: the same word first, then near spellings and synonyms."""
    options = []
    for i, word in enumerate(span):
        for j, other in enumerate(phrase):
            edits = OSA.distance(word, other)
            if edits <= MAX_EDITS or other in synonyms.of(word):
                # Of two equal words, take the one that lies as far from either end.
                shift = min(abs(i - j), abs(len(span) - i - len(phrase) + j))
                options.append((edits, shift, i, j))
    links: Links = {}
    for _, _, i, j in sorted(options):
        if i not in links and j not in links.values():
            links[i] = j
    return dict(sorted(links.items()))


def nearness(span: Phrase, phrase: Phrase, links: Links, synonyms: Synonyms, distance: str) -> float | None:
    """From 0 to 1, or None where the distance forbids the phrase's word order."""
    order = _ORDER_SCORES[distance](list(links.values()))
    if order is None:
        return None
    pairs = [(span[i], phrase[j]) for i, j in links.items()]
    spelling = sum(OSA.normalized_similarity(word, other) for word, other in pairs)
    meaning = sum(word == other or other in synonyms.of(word) for word, other in pairs)
    return ((spelling + meaning) / max(len(span), len(phrase)) + order) / 3
