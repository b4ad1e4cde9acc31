"""The two searches for a sentence's best repair. Both take time linear in its length."""

from collections.abc import Iterable, Iterator
from itertools import product

from translation.engine.corrector.candidates import Candidates, Repair
from translation.engine.corrector.index import MAX_PHRASE_LENGTH

_CHART_WIDTH = 24
_MAX_SPAN = MAX_PHRASE_LENGTH + 1
_PIECE = 7


def by_chart(candidates: Candidates) -> Repair:
    """Combine adjacent spans bottom-up, keeping the k best repairs of each."""
    best: Repair = ()
    length = len(candidates.sentence.words)
    # A long sentence has several charts, which overlap so that every span lies within one.
    for start in range(0, max(length - _MAX_SPAN, 1), _CHART_WIDTH - _MAX_SPAN):
        repair = _chart(candidates, start, min(start + _CHART_WIDTH, length))
        best += tuple(part for part in repair if not best or best[-1].end < part.start)
    return best


def _chart(candidates: Candidates, first: int, last: int) -> Repair:
    chart: dict[tuple[int, int], list[Repair]] = {}
    for width in range(1, last - first + 1):
        for start in range(first, last - width + 1):
            end = start + width
            repairs: list[Repair] = []
            if width <= _MAX_SPAN and candidates.sentence.is_unbroken(start, end):
                repairs += candidates.near(start, end)
            # Every repair ends with one phrase or word, so longer right halves would add nothing.
            for middle in range(max(start + 1, end - _MAX_SPAN), end):
                repairs += _joined(chart[start, middle], chart[middle, end])
            chart[start, end] = candidates.likeliest(repairs)
    return chart[first, last][0]


def by_fixed_pieces(candidates: Candidates) -> Repair:
    """Cut into 7-word pieces and replace each piece's overlapping 4-grams, keeping the k best so far."""
    best: Repair = ()
    length = len(candidates.sentence.words)
    for first in range(0, length, _PIECE):
        last = min(first + _PIECE, length)
        width = min(candidates.max_phrase_length, last - first)
        beam: list[Repair] = [()]
        for start in range(first, last - width + 1):
            if candidates.sentence.is_unbroken(start, start + width):
                beam = candidates.likeliest(_joined(beam, candidates.sharing_two(start, start + width)))
        best += beam[0]
    return best


def _joined(lefts: Iterable[Repair], rights: Iterable[Repair]) -> Iterator[Repair]:
    for left, right in product(lefts, rights):
        if not left or not right or left[-1].end <= right[0].start:
            yield left + right
