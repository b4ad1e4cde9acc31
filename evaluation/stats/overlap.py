"""The n-grams that one sentence's outputs share with its references, counted for all of them at once."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[np.int64]


class Overlap(NamedTuple):
    """The last axis of each is the n-gram order."""

    outputs: Numbers  # how many n-grams each output has
    references: Numbers  # and each reference
    matches: Numbers  # by output and reference, or by output alone against all the references together


def of_characters(outputs: Sequence[str], references: Sequence[str], orders: int) -> Overlap:
    """Spaces are left out."""
    texts = ["".join(text.split()) for text in (*outputs, *references)]
    symbols = np.frombuffer("".join(texts).encode("utf-32-le", "surrogatepass"), dtype="<u4")
    return _overlap(symbols.astype(np.int64), [len(text) for text in texts], len(outputs), orders, False)


def of_words(
    outputs: Sequence[list[str]], references: Sequence[list[str]], orders: int, together: bool = False
) -> Overlap:
    """`together` clips each n-gram to the reference that has it most often, as BLEU does."""
    texts, numbers = (*outputs, *references), dict[str, int]()
    symbols = [numbers.setdefault(word, len(numbers)) for text in texts for word in text]
    return _overlap(np.array(symbols, dtype=np.int64), [*map(len, texts)], len(outputs), orders, together)


def _overlap(symbols: Numbers, sizes: list[int], outputs: int, orders: int, together: bool) -> Overlap:
    """`symbols` holds all the texts end to end, the outputs first."""
    lengths, texts = np.array(sizes), len(sizes)
    owner = np.repeat(np.arange(texts), lengths)
    left = np.repeat(lengths.cumsum(), lengths) - np.arange(len(symbols))  # to the end of its text
    starts, ngrams = np.arange(len(symbols)), np.zeros(len(symbols), dtype=np.int64)
    matches = np.zeros((outputs, 1 if together else texts - outputs, orders), dtype=np.int64)
    for order in range(orders):
        whole = left[starts] > order
        starts = starts[whole]
        keys = ngrams[whole] << 32 | symbols[starts + order]
        # Only the references' n-grams can match, and a longer one only where its beginning does.
        known = np.unique(keys[owner[starts] >= outputs])
        if not known.size:
            break
        ngrams = known.searchsorted(keys)
        matching = known.take(ngrams, mode="clip") == keys
        starts, ngrams = starts[matching], ngrams[matching]
        counts = np.bincount(owner[starts] * known.size + ngrams, minlength=texts * known.size)
        own, theirs = counts.reshape(texts, -1)[:outputs], counts.reshape(texts, -1)[outputs:]
        limits = theirs.max(axis=0, keepdims=True) if together else theirs
        matches[:, :, order] = np.minimum(own[:, None], limits).sum(axis=2)
    totals = np.maximum(lengths[:, None] - np.arange(orders), 0)
    return Overlap(totals[:outputs], totals[outputs:], matches[:, 0] if together else matches)
