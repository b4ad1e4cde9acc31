"""What the checks of a rater's care return. Raters' pages import this without loading NumPy."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

MIN_FLAGS = 5
MAX_FLAGGED_SHARE = 0.7

# By name: the title, and what the check rests on.
CHECKS = {
    "degraded": ("Degraded copies", "A careful rater finds a degraded translation worse than its original."),
    "repeats": ("Repeats", "A careful rater gives about the same answer when an item comes again."),
    "agreement": ("Agreement", "A careful rater's scores rise and fall with the other raters' scores."),
    "time": ("Time per item", "Reading a translation and judging it takes a few seconds at least."),
    "straight_lining": ("Straight-lining", "The same answer to nearly every item shows no reading."),
    "flagging": ("Flagging", "A flag skips an item, and few sentences are too faulty to judge."),
}


class Verdict(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    TOO_FEW = "too few to tell"


@dataclass(frozen=True)
class Check:
    verdict: Verdict = Verdict.TOO_FEW
    count: int = 0  # the pairs or items that it rests on
    value: float | None = None
    detail: str = ""


@dataclass(frozen=True)
class RaterChecks:
    """As it is made by default, the rater has given no answers."""

    flags: int = 0
    minutes: float = 0
    last_answer: datetime | None = None
    degraded: Check = Check()  # value: p that the copies score lower
    repeats: Check = Check()  # value: mean gap, as a share of the scale
    agreement: Check = Check()  # value: Pearson's r with the other raters' mean
    time: Check = Check()  # value: median seconds
    straight_lining: Check = Check()  # value: share of the commonest answer
    flagging: Check = Check()  # value: share of the items flagged

    @property
    def failed(self) -> list[str]:
        return [name for name in CHECKS if getattr(self, name).verdict == Verdict.FAIL]

    @property
    def failed_titles(self) -> list[str]:
        """In lower case."""
        return [CHECKS[name][0].lower() for name in self.failed]


def flags_nearly_all(flagged: int, answered: int) -> bool:
    """`answered` counts the flagged items too."""
    return flagged >= MIN_FLAGS and flagged >= MAX_FLAGGED_SHARE * answered
