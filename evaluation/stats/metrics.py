"""The automatic metrics. Each counts a sentence once; any set of sentences is scored from the sums.

sacrebleu has no public way to get or to score the counts, so its version is pinned, and tests
hold every score to its own.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, ClassVar

from rapidfuzz.distance import Levenshtein
from sacrebleu import BLEU, CHRF, TER

from evaluation.stats.ter import count_edits

Counts = Sequence[float]


@dataclass(frozen=True)
class Settings:
    tokenizer: str = "13a"
    lowercase: bool = False


class Metric(ABC):
    name: ClassVar[str]
    width: ClassVar[int]  # how many counts a sentence has

    @abstractmethod
    def __init__(self, settings: Settings) -> None: ...

    @abstractmethod
    def count(self, outputs: Sequence[str], references: Sequence[str]) -> list[Counts]:
        """The counts of each of one sentence's outputs."""

    @abstractmethod
    def score(self, counts: Counts) -> float:
        """From 0 to 100; an error rate can pass 100."""

    @abstractmethod
    def signature(self, references: int | None) -> str:
        """`references` is None where their number varies."""

    def sentence_score(self, counts: Counts) -> float:
        return self.score(counts)


class _Sacrebleu(Metric):
    inner: Any

    def count(self, outputs: Sequence[str], references: Sequence[str]) -> list[Counts]:
        prepare = self.inner._preprocess_segment
        known = self.inner._extract_reference_info([prepare(text) for text in references])
        return [self.inner._compute_segment_statistics(prepare(text), known) for text in outputs]

    def score(self, counts: Counts) -> float:
        return float(self.inner._compute_score_from_stats(counts).score)

    def signature(self, references: int | None) -> str:
        self.inner.num_refs = references or -1
        return str(self.inner.get_signature())


class Bleu(_Sacrebleu):
    name, width = "bleu", 10

    def __init__(self, settings: Settings) -> None:
        self.inner = BLEU(lowercase=settings.lowercase, tokenize=settings.tokenizer)

    def sentence_score(self, counts: Counts) -> float:
        return float(self.up_to(4, counts, effective_order=True).score)

    @staticmethod
    def up_to(order: int, counts: Counts, effective_order: bool = False) -> Any:
        """sacrebleu's `BLEUScore` over n-grams up to this order."""
        length, reference_length, *ngrams = map(int, counts)
        matches, totals = ngrams[:order], ngrams[4 : 4 + order]
        return BLEU.compute_bleu(
            matches, totals, length, reference_length, "exp", None, effective_order, order
        )


class Chrf(_Sacrebleu):
    name, width = "chrf", 18

    def __init__(self, settings: Settings) -> None:
        self.inner = CHRF(lowercase=settings.lowercase)


class Ter(_Sacrebleu):
    name, width = "ter", 2

    def __init__(self, settings: Settings) -> None:
        chinese = settings.tokenizer == "zh"
        self.inner = TER(normalized=chinese, asian_support=chinese)

    def count(self, outputs: Sequence[str], references: Sequence[str]) -> list[Counts]:
        prepare = self.inner._preprocess_segment
        # Twice, as sacrebleu does: its normalising can split more the second time.
        targets = [prepare(prepare(text)) for text in references]
        length = sum(len(target.split()) for target in targets) / len(targets)
        return [[min(count_edits(prepare(text), target) for target in targets), length] for text in outputs]


class Wer(Metric):
    name, width = "wer", 2
    unit = "words"

    def __init__(self, settings: Settings) -> None:
        self.lowercase = settings.lowercase
        # Words are what spaces separate, except in writing that has none.
        self.tokenizer = settings.tokenizer if settings.tokenizer in ("zh", "char") else "none"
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

    def score(self, counts: Counts) -> float:
        edits, length = counts
        return 100 * edits / length if length else 100.0 * bool(edits)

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


METRICS: tuple[type[Metric], ...] = (Bleu, Chrf, Ter, Wer, PairWer)
