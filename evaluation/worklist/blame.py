"""Which words are behind the bad translations, after Sagot and de la Clergerie's error mining.

Each translation's trouble is shared among its words, in proportion to how much trouble each has had on
average; then the averages are taken again. A word that is as often in good translations loses its share
to the others, so pronouns and particles do not rise by being everywhere.
"""

import math
from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from statistics import fmean, pstdev
from typing import TypeVar

Word = TypeVar("Word", bound=Hashable)

_ROUNDS = 8
_CHANCE = 1.5  # standard errors by which a harmless word's translations may be worse than the rest


def share_blame(translations: Sequence[tuple[float, Mapping[Word, float]]]) -> dict[Word, dict[int, float]]:
    """From each translation's trouble and its words' weights: by word, its share of each one's trouble."""
    troubled = {at: pair for at, pair in enumerate(translations) if all(pair)}
    if not troubled:
        return {}
    met: dict[Word, list[float]] = defaultdict(list)
    for trouble, weights in translations:
        for word in weights:
            met[word].append(trouble)
    standing = _standing(met, [trouble for trouble, _ in translations])
    usual = sum(trouble for trouble, _ in troubled.values()) / sum(map(len, met.values()))
    suspicion = standing
    for _ in range(_ROUNDS):
        shares: dict[Word, dict[int, float]] = defaultdict(dict)
        for at, (trouble, weights) in troubled.items():
            whole = sum(weight * suspicion[word] for word, weight in weights.items())
            for word, weight in weights.items():
                shares[word][at] = trouble * weight * suspicion[word] / whole
        # One made-up occurrence of the usual kind keeps a word that was seen once from taking all or none.
        suspicion = {
            word: standing[word] * (sum(own.values()) + usual) / (len(met[word]) + 1)
            for word, own in shares.items()
        }
    return dict(shares)


def _standing(met: Mapping[Word, Sequence[float]], troubles: Sequence[float]) -> dict[Word, float]:
    """The commoner a word, the more clearly its translations must be worse than the rest.

    Without this, a system that is poor throughout would have its commonest words blamed.
    """
    mean, spread = fmean(troubles), pstdev(troubles)
    standing = {}
    for word, own in met.items():
        error = spread * math.sqrt(1 / len(own) - 1 / len(troubles))
        worse_by = (fmean(own) - mean) / error if error > 1e-9 else 0.0
        standing[word] = (1 + max(worse_by - _CHANCE, 0) ** 2) / (1 + math.log(len(own)) / 2)
    return standing
