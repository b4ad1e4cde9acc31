"""A corpus in figures: word frequencies, lexicon coverage, and how alike its two sides' letters are."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from translation.engine.ngram import english_words
from translation.engine.transliteration import romanize
from translation.engine.types.trace import Trace
from translation.engine.types.words import TokenKind

_WORD_KINDS = (TokenKind.LATIN, TokenKind.SINHALA)


@dataclass(frozen=True, slots=True)
class UnknownWord:
    typed: str  # its commonest spelling in the corpus
    sinhala: str  # the analyser's guess at the headword
    count: int


@dataclass(frozen=True, slots=True)
class Profile:
    """Words are the source's tokens in Latin letters or Sinhala script. A figure with no data is None."""

    sentences: int
    tokens: int
    ranks: tuple[tuple[str, int], ...]  # each word and its count, commonest first
    coverage: float | None  # the share of tokens that are not unknown
    unknown: tuple[UnknownWord, ...]  # commonest first
    letter_similarity: float | None
    pair_similarity: float | None


def profile_corpus(translated: Iterable[tuple[Trace, Sequence[str]]]) -> Profile:
    """Takes each source's translation, with its references, so that it agrees with the translate page."""
    sources: list[str] = []
    references: list[str] = []
    counts: Counter[str] = Counter()
    unknown: Counter[tuple[str, str]] = Counter()
    missed = 0
    for trace, given in translated:
        # Sinhala script is compared as Singlish: as it stands, it shares no letter with English.
        sources.append(romanize(trace.source))
        references += given
        counts.update(word.token.text.lower() for word in trace.words if word.token.kind in _WORD_KINDS)
        for chosen in trace.chosen:
            if chosen.unknown:
                unknown[chosen.text.lower(), chosen.reading.lexeme.sinhala] += 1
                missed += 1
    return Profile(
        sentences=len(sources),
        tokens=counts.total(),
        ranks=tuple(counts.most_common()),
        coverage=1 - missed / counts.total() if counts else None,
        unknown=_merged(unknown),
        letter_similarity=letter_similarity(sources, references, 1),
        pair_similarity=letter_similarity(sources, references, 2),
    )


def letter_similarity(first: Iterable[str], second: Iterable[str], length: int) -> float | None:
    """1 − RMSE(a, b) / RMSE(a, 0), on the relative frequencies of runs of `length` letters within words.

    It is 1 for the same frequencies, and below 0 for very different ones.
    """
    a, b = _frequencies(first, length), _frequencies(second, length)
    if not a or not b:
        return None
    # Both means are over the same letters, so their number cancels.
    differences = (a.get(letters, 0.0) - b.get(letters, 0.0) for letters in a | b)
    return 1 - math.hypot(*differences) / math.hypot(*a.values())


def _frequencies(texts: Iterable[str], length: int) -> dict[str, float]:
    words = (word for text in texts for word in english_words(text))
    runs = (word[start : start + length] for word in words for start in range(len(word) - length + 1))
    counts = Counter(filter(str.isalpha, runs))
    total = counts.total()
    return {letters: count / total for letters, count in counts.items()}


def _merged(spellings: Counter[tuple[str, str]]) -> tuple[UnknownWord, ...]:
    commonest: dict[str, str] = {}
    counts: Counter[str] = Counter()
    for (typed, sinhala), count in spellings.most_common():
        commonest.setdefault(sinhala, typed)
        counts[sinhala] += count
    return tuple(UnknownWord(commonest[sinhala], sinhala, count) for sinhala, count in counts.most_common())
