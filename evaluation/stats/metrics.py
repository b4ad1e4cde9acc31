"""The automatic metrics. Each counts a sentence once; any set of sentences is scored from the sums.

The tokenizers and signatures are sacrebleu's. The counting and the formulas work on arrays, so that a
thousand resamples are scored at once. sacrebleu's version is pinned, and tests hold every score to its own.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import Any, ClassVar, Literal

import numpy as np
from rapidfuzz.distance import Levenshtein
from sacrebleu import BLEU, CHRF, TER

from evaluation.stats import overlap
from evaluation.stats.measures import MAX_TER_WORDS, SEGMENTING
from evaluation.stats.resampling import Matrix
from evaluation.stats.ter import count_edits

Counts = Sequence[float]


@dataclass(frozen=True)
class Settings:
    tokenizer: str = "13a"
    lowercase: bool = False
    ter_units: Literal["words", "asian", "characters"] = "words"


class Metric(ABC):
    name: ClassVar[str]
    width: ClassVar[int]  # how many counts a sentence has

    @abstractmethod
    def __init__(self, settings: Settings) -> None: ...

    @abstractmethod
    def count(self, outputs: Sequence[str], references: Sequence[str]) -> list[Counts]:
        """The counts of each of one sentence's outputs. NaN where they cannot be had."""

    @abstractmethod
    def scores(self, counts: Matrix) -> Matrix:
        """Of each row of summed counts: from 0 to 100, though an error rate can pass 100."""

    @abstractmethod
    def signature(self, references: int | None) -> str:
        """`references` is None where their number varies."""

    def sentence_scores(self, counts: Matrix) -> Matrix:
        return self.scores(counts)

    def score(self, counts: Counts) -> float:
        return float(self.scores(np.array([counts], dtype=float))[0])

    def sentence_score(self, counts: Counts) -> float:
        return float(self.sentence_scores(np.array([counts], dtype=float))[0])


def _ratio(parts: Any, wholes: Any) -> Matrix:
    """0 where the whole is."""
    ratios = np.zeros(np.shape(wholes))
    np.divide(parts, wholes, out=ratios, where=wholes > 0)
    return ratios


def _error_rate(counts: Matrix) -> Matrix:
    edits, length = counts.T
    return 100 * np.where(length > 0, _ratio(edits, length), np.sign(edits))


class _Sacrebleu(Metric):
    inner: Any

    def signature(self, references: int | None) -> str:
        self.inner.num_refs = references or -1
        return str(self.inner.get_signature())


class Bleu(_Sacrebleu):
    """The counts are the two lengths, the matches of each order, and the n-grams of each order."""

    name, width = "bleu", 10

    def __init__(self, settings: Settings) -> None:
        self.inner = BLEU(lowercase=settings.lowercase, tokenize=settings.tokenizer)

    def count(self, outputs: Sequence[str], references: Sequence[str]) -> list[Counts]:
        own, theirs = ([self.words(text) for text in texts] for texts in (outputs, references))
        found, lengths = overlap.of_words(own, theirs, 4, together=True), sorted(map(len, theirs))
        return [
            [totals[0], min(lengths, key=lambda length: abs(length - totals[0])), *matches, *totals]
            for matches, totals in zip(found.matches.tolist(), found.outputs.tolist(), strict=True)
        ]

    def words(self, text: str) -> list[str]:
        if self.inner.tokenizer_signature != "13a":
            return list(self.inner._preprocess_segment(text).split())
        # None of 13a's rules looks across a space or splits plain letters, and it caches each piece.
        pieces = (text.lower() if self.inner.lowercase else text).rstrip().split(" ")
        split = ([one] if one.isalpha() else self.inner.tokenizer(one).split() for one in pieces)
        return [word for own in split for word in own]

    def scores(self, counts: Matrix) -> Matrix:
        return self.up_to(4, counts)

    def sentence_scores(self, counts: Matrix) -> Matrix:
        return self.up_to(4, counts, effective_order=True)

    @staticmethod
    def brevity_penalty(counts: Matrix) -> Matrix:
        length, reference = counts[:, 0], counts[:, 1]
        return np.where(length < reference, np.exp(1 - _ratio(reference, length)) * (length > 0), 1.0)

    @classmethod
    def up_to(cls, order: int, counts: Matrix, effective_order: bool = False) -> Matrix:
        """Over n-grams up to this order. Each order with no match gets half the last one's smoothing."""
        matches, totals = counts[:, 2 : 2 + order], counts[:, 6 : 6 + order]
        smoothed = np.where(matches > 0, matches, 0.5 ** np.cumsum(matches == 0, axis=1))
        logs = np.log(np.where(totals > 0, _ratio(100 * smoothed, totals), 1))
        orders = (totals > 0).sum(axis=1)
        scored = matches.any(axis=1) & (effective_order | (orders == order))
        return np.where(scored, cls.brevity_penalty(counts) * np.exp(_ratio(logs.sum(axis=1), orders)), 0.0)


@lru_cache(maxsize=1)  # chrF++ counts the same characters straight after chrF
def _characters(outputs: tuple[str, ...], references: tuple[str, ...]) -> overlap.Overlap:
    return overlap.of_characters(outputs, references, CHRF.CHAR_ORDER)


class Chrf(_Sacrebleu):
    """The counts are, for each order, the output's n-grams, the best reference's, and the matches."""

    name, width = "chrf", 18
    word_order = 0

    def __init__(self, settings: Settings) -> None:
        self.inner = CHRF(lowercase=settings.lowercase, word_order=self.word_order)

    def count(self, outputs: Sequence[str], references: Sequence[str]) -> list[Counts]:
        own, theirs = (tuple(map(self.inner._preprocess_segment, texts)) for texts in (outputs, references))
        parts = [_characters(own, theirs)]
        if self.word_order:
            words = ([*map(self.inner._remove_punctuation, texts)] for texts in (own, theirs))
            parts.append(overlap.of_words(next(words), next(words), self.word_order))
        in_outputs, in_references, matches = (
            np.concatenate(one, axis=-1) for one in zip(*parts, strict=True)
        )
        counts = np.empty((*matches.shape, 3))
        counts[..., 0] = in_outputs[:, None] * (in_references > 0)
        counts[..., 1], counts[..., 2] = in_references, matches
        counts = counts.reshape(len(own), len(theirs), self.width)
        if len(theirs) == 1:
            return list(counts[:, 0].tolist())
        best = self.scores(counts.reshape(-1, self.width)).reshape(len(own), -1).argmax(axis=1)
        return list(counts[np.arange(len(own)), best].tolist())

    def scores(self, counts: Matrix) -> Matrix:
        in_output, in_reference, matches = counts.reshape(len(counts), -1, 3).T
        orders = ((in_output > 0) & (in_reference > 0)).sum(axis=0)
        # Added in turn, so that the last digit, and with it the choice of reference, is sacrebleu's.
        precision, recall = (_ratio(sum(_ratio(matches, one)), orders) for one in (in_output, in_reference))
        factor = CHRF.BETA**2
        return 100 * _ratio((1 + factor) * precision * recall, factor * precision + recall)


class ChrfPlusPlus(Chrf):
    name, width = "chrf++", 24
    word_order = 2


class Ter(_Sacrebleu):
    name, width = "ter", 2

    def __init__(self, settings: Settings) -> None:
        asian = settings.ter_units == "asian"
        self.inner = TER(normalized=asian, asian_support=asian)
        self.by_character = settings.ter_units == "characters"

    def count(self, outputs: Sequence[str], references: Sequence[str]) -> list[Counts]:
        # Twice, as sacrebleu does: its normalising can split more the second time.
        targets = [self._words(self.inner._preprocess_segment(text)) for text in references]
        length = sum(map(len, targets)) / len(targets)
        return [[self._edits(self._words(text), targets), length] for text in outputs]

    def _words(self, text: str) -> tuple[str, ...]:
        words = self.inner._preprocess_segment(text).split()
        return tuple("".join(words) if self.by_character else words)

    @staticmethod
    def _edits(words: tuple[str, ...], targets: list[tuple[str, ...]]) -> float:
        if max(len(words), *map(len, targets)) > MAX_TER_WORDS:
            return np.nan
        return min(count_edits(words, target) for target in targets)

    def scores(self, counts: Matrix) -> Matrix:
        return _error_rate(counts)

    def signature(self, references: int | None) -> str:
        return super().signature(references) + ("|unit:characters" if self.by_character else "")


class Wer(Metric):
    name, width = "wer", 2
    unit = "words"

    def __init__(self, settings: Settings) -> None:
        self.lowercase = settings.lowercase
        self.tokenizer = settings.tokenizer if settings.tokenizer in SEGMENTING else "none"
        self.tokenize = BLEU(tokenize=self.tokenizer).tokenizer

    def units(self, text: str) -> list[str]:
        return list(self.tokenize(text.lower() if self.lowercase else text).split())

    def count(self, outputs: Sequence[str], references: Sequence[str]) -> list[Counts]:
        targets = [self.units(text) for text in references]
        return [self._closest(self.units(text), targets) for text in outputs]

    @staticmethod
    def _closest(output: list[str], targets: list[list[str]]) -> Counts:
        options = [(Levenshtein.distance(output, target), len(target)) for target in targets]
        return min(options, key=lambda option: (option[0], -option[1]))

    def scores(self, counts: Matrix) -> Matrix:
        return _error_rate(counts)

    def signature(self, references: int | None) -> str:
        case = "lc" if self.lowercase else "mixed"
        return f"nrefs:{references or 'var'}|case:{case}|tok:{self.tokenizer}|unit:{self.unit}|ref:closest"


class PairWer(Wer):
    name = "wer2"
    unit = "pairs"

    def units(self, text: str) -> list[str]:
        words = super().units(text)
        # A one-word sentence is its own unit, or any two of them would be equal.
        return [" ".join(pair) for pair in pairwise(words)] or words


METRICS: tuple[type[Metric], ...] = (Bleu, Chrf, ChrfPlusPlus, Ter, Wer, PairWer)
