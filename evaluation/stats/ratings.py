"""What the human statistics are computed from."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

COUNTED_KINDS = ("SYSTEM", "REPEAT")  # the others are references and degraded copies
PENALTY = "mqm"
RANKING = "ranking"

Unit = tuple[str, tuple[str, ...]]  # a translation: its sentence, and the systems that gave it


class MarkedError(NamedTuple):
    side: str
    start: int | None
    end: int | None
    severity: str
    category: str
    weight: float


@dataclass(slots=True)
class Rating:
    """One judgment. A control has the sentence and the systems of the item that it copies."""

    rater: str
    sentence: str
    systems: tuple[str, ...]
    scores: dict[str, float] = field(default_factory=dict)  # by measure; marked errors give a penalty
    kind: str = "SYSTEM"
    excluded: bool = False
    position: int | None = None
    seconds: float | None = None
    rated_at: datetime | None = None
    flag: str = ""
    spans: tuple[MarkedError, ...] | None = None
    rank: int | None = None
    screen: int | None = None
    item: int = 0
    document: str = ""
    domain: str = ""
    tags: tuple[str, ...] = ()

    @property
    def unit(self) -> Unit:
        return self.sentence, self.systems


@dataclass(frozen=True)
class Measure:
    """A criterion, or the penalty of the marked errors."""

    name: str
    lowest: int = 1
    highest: int | None = 5  # a penalty has none
    lower_is_better: bool = False
    standardised: bool = True  # whether systems are ordered by z, or else by their raw means

    @property
    def sign(self) -> int:
        return -1 if self.lower_is_better else 1

    @property
    def is_penalty(self) -> bool:
        return self.highest is None

    @property
    def title(self) -> str:
        return "Penalty" if self.is_penalty else self.name[:1].upper() + self.name[1:]

    @property
    def limits(self) -> tuple[int, int] | None:
        return None if self.highest is None else (self.lowest, self.highest)

    @property
    def digits(self) -> int:
        return 1 if self.highest is not None and self.highest - self.lowest > 10 else 2


def of_systems(ratings: Iterable[Rating]) -> list[Rating]:
    """Those that judge a system."""
    return [rating for rating in ratings if rating.kind in COUNTED_KINDS]


def rankings(ratings: Iterable[Rating]) -> list[list[Rating]]:
    """The translations that one rater ranked against each other."""
    found = defaultdict(list)
    for rating in ratings:
        if rating.rank is not None:
            found[rating.rater, rating.screen, rating.sentence].append(rating)
    return list(found.values())


def outcome(first: Rating, second: Rating) -> int:
    """1 where the first is ranked better, 0 for a tie, and -1 otherwise."""
    assert first.rank is not None and second.rank is not None
    return (first.rank < second.rank) - (first.rank > second.rank)
