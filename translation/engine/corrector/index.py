"""The inverted index from words to the phrases that hold them."""

from collections.abc import Iterable, Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from rapidfuzz import process
from rapidfuzz.distance import OSA

from translation.engine.corrector.synonyms import Synonyms

Phrase = tuple[str, ...]
Hits = NDArray[np.uint8]  # for each phrase, how like one input word its nearest word is

MAX_PHRASE_LENGTH = 4
MAX_EDITS = 2
EXACT = 50  # a hit on the word itself; five of them fit in a byte


class PhraseIndex:
    def __init__(self, ngrams: Iterable[Phrase], synonyms: Synonyms) -> None:
        self._synonyms = synonyms
        # Sentence marks such as <s> are no part of a phrase.
        self._phrases = [
            ngram for ngram in ngrams if len(ngram) <= MAX_PHRASE_LENGTH and "<" not in "".join(ngram)
        ]
        self._lengths = np.fromiter(map(len, self._phrases), np.uint8, len(self._phrases))
        numbers: dict[str, int] = {}
        words = np.array(
            [numbers.setdefault(w, len(numbers)) for phrase in self._phrases for w in phrase], int
        )
        holders = np.repeat(np.arange(len(self._phrases)), self._lengths)[np.argsort(words, kind="stable")]
        self._postings = dict(zip(numbers, np.split(holders, np.bincount(words).cumsum()), strict=False))
        self._vocabulary = list(numbers)
        self._neighbours = lru_cache(maxsize=1 << 14)(self._find_neighbours)

    def hits(self, word: str) -> Hits:
        hits = np.zeros(len(self._phrases), np.uint8)
        for likeness, neighbour in self._neighbours(word):
            hits[self._postings[neighbour]] = likeness
        return hits

    def fetch(self, span: Sequence[Hits], limit: int) -> list[Phrase]:
        """The phrases most like a span, at most a word longer or shorter. This ranking is a first filter."""
        overlap = sum(span[1:], span[0])
        found = np.flatnonzero(overlap >= max(EXACT * len(span) - EXACT * 3 // 2, EXACT // 2))
        lengths = self._lengths[found].astype(int)
        fits = abs(lengths - len(span)) <= (len(span) > 1)
        return self._best(found[fits], overlap[found[fits]] / np.maximum(lengths[fits], len(span)), limit)

    def fetch_sharing_two(self, span: Sequence[Hits], limit: int) -> list[Phrase]:
        """The phrases of a span's own length that have two of its very words."""
        shared = sum((hits == EXACT).view(np.uint8) for hits in span)
        found = np.flatnonzero((shared >= 2) & (self._lengths == len(span)))
        return self._best(found, np.sum([hits[found] for hits in span], axis=0, dtype=float), limit)

    def _best(self, found: NDArray[np.intp], scores: NDArray[np.float64], limit: int) -> list[Phrase]:
        return [self._phrases[number] for number in found[np.argsort(-scores, kind="stable")[:limit]]]

    def _find_neighbours(self, word: str) -> list[tuple[int, str]]:
        """Least alike first, so that a phrase's best hit is written last."""
        close = process.extract(
            word, self._vocabulary, scorer=OSA.distance, score_cutoff=MAX_EDITS, limit=None
        )
        found = [(round(EXACT * OSA.normalized_similarity(word, other)), other) for other, _, _ in close]
        found += [(EXACT // 2, other) for other in self._synonyms.of(word) if other in self._postings]
        return sorted(found)
