"""Which words are behind the bad translations, after Sagot and de la Clergerie's error mining.

Each translation's trouble is shared among its words, in proportion to how much trouble each has had on
average; then the averages are taken again. A word that is as often in good translations loses its share
to the others, so pronouns and particles do not rise by being everywhere.
"""

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from typing import TypeVar

Word = TypeVar("Word", bound=Hashable)

_ROUNDS = 8


def share_blame(translations: Sequence[tuple[float, Mapping[Word, float]]]) -> dict[Word, float]:
    """From each translation's trouble and its words' weights, each word's total share of the trouble."""
    occurrences = Counter(word for _, weights in translations for word in weights)
    troubled = [(trouble, weights) for trouble, weights in translations if trouble and weights]
    if not troubled:
        return {}
    usual = sum(trouble for trouble, _ in troubled) / occurrences.total()
    suspicion = dict.fromkeys(occurrences, usual)
    for _ in range(_ROUNDS):
        blame = dict.fromkeys(occurrences, 0.0)
        for trouble, weights in troubled:
            whole = sum(weight * suspicion[word] for word, weight in weights.items())
            for word, weight in weights.items():
                blame[word] += trouble * weight * suspicion[word] / whole
        # One made-up occurrence of the usual kind keeps a word that was seen once from taking all or none.
        suspicion = {word: (blame[word] + usual) / (count + 1) for word, count in occurrences.items()}
    return {word: share for word, share in blame.items() if share}
