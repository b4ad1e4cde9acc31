"""A letter n-gram of Sinhala words, with Kneser-Ney smoothing. It says how a new word is likely spelt."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache

ORDER = 6  # about three syllables, since vowels are spelt out
EDGE = "#"
START = EDGE * (ORDER - 1)
DISCOUNT = 0.85
MIN_CONTEXT_COUNT = 4
UNSEEN_LETTER = 12.0
_SHORTER = "<"  # stands among a context's letters, for the cost of falling back on a shorter context


def train(words: Iterable[str]) -> Iterator[tuple[str, str]]:
    """Each context, with the cost of each letter that follows it. Every word counts once, however common."""
    text = START + START.join(words) + EDGE
    longest = Counter(text[at : at + ORDER] for at in range(len(text) - ORDER + 1))
    # The padding between two words is part of neither.
    orders = [Counter({run: n for run, n in longest.items() if _is_within_word(run)})]
    for _ in range(ORDER - 1):
        shorter: Counter[str] = Counter()
        for run, count in orders[-1].items():
            shorter[run[1:]] += count if run[1] == EDGE and len(run) > 2 else 1
        orders.append(shorter)
    chances: dict[str, float] = {}
    for runs in reversed(orders):
        following: defaultdict[str, list[str]] = defaultdict(list)
        for run in runs:
            following[run[:-1]].append(run)
        for context, seen in following.items():
            total = sum(runs[run] for run in seen)
            if total < MIN_CONTEXT_COUNT and context:
                continue
            backoff = DISCOUNT * len(seen) / total
            cells = [f"{_SHORTER} {-math.log(backoff):.1f}"]
            for run in seen:
                chances[run] = (runs[run] - DISCOUNT) / total + backoff * _chance(run[1:], chances)
                cells.append(f"{run[-1]} {-math.log(chances[run]):.1f}")
            yield context, " ".join(cells)


def _is_within_word(run: str) -> bool:
    return EDGE not in run[:-1].lstrip(EDGE) and run != EDGE * ORDER


def _chance(run: str, chances: dict[str, float]) -> float:
    while run and run not in chances:
        run = run[1:]
    return chances.get(run, 0.0)


class LetterSequences:
    def __init__(self, following: Callable[[str], dict[str, float]]) -> None:
        self._following = lru_cache(maxsize=20_000)(following)

    def cost(self, before: str, letter: str) -> float:
        """The cost of a letter, or of `EDGE`, after `START` and the letters so far."""
        cost = 0.0
        for length in range(ORDER - 1, -1, -1):
            if costs := self._following(before[len(before) - length :]):
                if letter in costs:
                    return cost + costs[letter]
                cost += costs[_SHORTER]
        return cost + UNSEEN_LETTER

    def word_cost(self, letters: str) -> float:
        padded = START + letters + EDGE
        return sum(self.cost(padded[:at], padded[at]) for at in range(len(START), len(padded)))
