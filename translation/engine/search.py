"""Beam search for the English that an n-gram model likes best, in time linear in the length."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from heapq import nlargest
from operator import attrgetter
from typing import NamedTuple

from translation.engine.ngram import END, History, LanguageModel, english_words


@dataclass(frozen=True, slots=True)
class Option:
    """One translation of a source word: several words, one or none."""

    english: str
    score: float  # a log-probability, before the n-gram model has its say


class Pick(NamedTuple):
    slot: int
    option: Option
    fit: float  # how much likelier its words are after those before than on their own


class _Path(NamedTuple):
    score: float
    history: History
    first_open: int
    taken: int  # a bit for each slot from `first_open` on
    pick: Pick | None
    previous: "_Path | None"


@dataclass(frozen=True, slots=True)
class Search:
    """Takes one option from every slot, the next always among the first `window` that are still open.

    Words are scored by their fit, not their probability: otherwise saying nothing would always win.
    """

    model: LanguageModel
    weight: float = field(default=1.0, kw_only=True)
    window: int = field(default=1, kw_only=True)
    jump_cost: float = field(default=0.0, kw_only=True)
    beam: int = field(default=8, kw_only=True)

    def run(
        self, slots: Sequence[Sequence[Option]], history: History, ends: bool
    ) -> tuple[list[Pick], History]:
        """The picks in English order, and the history that they leave. `ends`: the sentence stops here."""
        prepared = [[self._prepare(option) for option in options] for options in slots]
        paths = [_Path(0.0, history, 0, 0, None, None)]
        for _ in slots:
            best: dict[tuple[History, int, int], _Path] = {}
            for path in paths:
                for longer in self._extend(path, prepared, best):
                    best[longer.history, longer.first_open, longer.taken] = longer
            paths = nlargest(self.beam, best.values(), key=attrgetter("score"))
        closing = self.weight if ends else 0.0
        winner = max(
            paths, key=lambda path: path.score + closing * self.model.log_probability(END, path.history)
        )
        return _picks(winner), winner.history

    def _prepare(self, option: Option) -> tuple[Option, tuple[str, ...], float]:
        words = english_words(option.english)
        return option, words, sum(map(self.model.log_probability, words))

    def _extend(
        self,
        path: _Path,
        slots: Sequence[Sequence[tuple[Option, tuple[str, ...], float]]],
        best: dict[tuple[History, int, int], _Path],
    ) -> Iterator[_Path]:
        for jump in range(min(self.window, len(slots) - path.first_open)):
            if path.taken >> jump & 1:
                continue
            slot, first_open, taken = path.first_open + jump, path.first_open, path.taken | 1 << jump
            while taken & 1:
                first_open, taken = first_open + 1, taken >> 1
            for option, words, alone in slots[slot]:
                likelihood, history = self.model.extend(path.history, words)
                score = path.score + option.score + self.weight * (likelihood - alone) - self.jump_cost * jump
                rival = best.get((history, first_open, taken))
                if rival is None or score > rival.score:
                    yield _Path(
                        score, history, first_open, taken, Pick(slot, option, likelihood - alone), path
                    )


def _picks(path: _Path | None) -> list[Pick]:
    picks = []
    while path and path.pick:
        picks.append(path.pick)
        path = path.previous
    return picks[::-1]
