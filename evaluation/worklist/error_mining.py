"""Which words are behind the bad translations, after Sagot and de la Clergerie's error mining.

Each translation's penalty is shared among its words, in proportion to the penalty that each has had on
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


def share_penalties(
    translations: Sequence[tuple[float, Mapping[Word, float]]],
) -> dict[Word, dict[int, float]]:
    """From each translation's penalty and its words' weights: by word, its share of each one's penalty."""
    faulty = {at: pair for at, pair in enumerate(translations) if all(pair)}
    if not faulty:
        return {}
    seen: dict[Word, list[float]] = defaultdict(list)
    for penalty, weights in translations:
        for word in weights:
            seen[word].append(penalty)
    priors = _priors(seen, [penalty for penalty, _ in translations])
    usual = sum(penalty for penalty, _ in faulty.values()) / sum(map(len, seen.values()))
    suspicion = priors
    for _ in range(_ROUNDS):
        shares: dict[Word, dict[int, float]] = defaultdict(dict)
        for at, (penalty, weights) in faulty.items():
            whole = sum(weight * suspicion[word] for word, weight in weights.items())
            for word, weight in weights.items():
                shares[word][at] = penalty * weight * suspicion[word] / whole
        # One made-up occurrence of the usual kind keeps a word that was seen once from taking all or none.
        suspicion = {
            word: priors[word] * (sum(own.values()) + usual) / (len(seen[word]) + 1)
            for word, own in shares.items()
        }
    return dict(shares)


def _priors(seen: Mapping[Word, Sequence[float]], penalties: Sequence[float]) -> dict[Word, float]:
    """The commoner a word, the more clearly its translations must be worse than the rest.

    Without this, a system that is poor throughout would have its commonest words ranked first.
    """
    mean, spread = fmean(penalties), pstdev(penalties)
    priors = {}
    for word, own in seen.items():
        error = spread * math.sqrt(1 / len(own) - 1 / len(penalties))
        worse_by = (fmean(own) - mean) / error if error > 1e-9 else 0.0
        priors[word] = (1 + max(worse_by - _CHANCE, 0) ** 2) / (1 + math.log(len(own)) / 2)
    return priors
