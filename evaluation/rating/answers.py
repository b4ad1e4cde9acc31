"""A rater's answer to one item, and the rules that it must meet."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from evaluation.models import Judgment
from evaluation.rating.errors import InvalidAnswer
from evaluation.rating.signed_in import Scale

MAX_TEXT_LENGTH = 5000
_ERROR_TAGS = frozenset(Judgment.Error.values)
_FLAGS = frozenset(["", *Judgment.Flag.values])


@dataclass(frozen=True)
class Answer:
    scores: Mapping[str, float] = field(default_factory=dict)  # by criterion name
    note: str = ""
    errors: Sequence[str] = ()
    correction: str = ""
    flag: str = ""
    shown_at: datetime | None = None
    # A browser that held the answer back says when it was given. Otherwise it is given as it arrives.
    given_at: datetime | None = None

    def content(self) -> dict[str, Any]:
        """In the form of `Judgment.content`."""
        return {
            "scores": dict(self.scores),
            "note": self.note,
            "errors": list(self.errors),
            "correction": self.correction,
            "flag": self.flag,
        }

    def check(self, scales: Sequence[Scale]) -> None:
        if self.flag not in _FLAGS:
            raise InvalidAnswer(f"“{self.flag}” is not something that can be flagged.")
        if unknown := set(self.errors) - _ERROR_TAGS:
            raise InvalidAnswer(f"“{min(unknown)}” is not an error tag.")
        if unknown := self.scores.keys() - {scale.name for scale in scales}:
            raise InvalidAnswer(f"This campaign has no criterion “{min(unknown)}”.")
        for name, text in [("note", self.note), ("corrected translation", self.correction)]:
            if len(text) > MAX_TEXT_LENGTH:
                raise InvalidAnswer(f"The {name} is longer than {MAX_TEXT_LENGTH:,} characters.")
        if not self.flag:
            self.check_scores(scales)
        elif self.scores:
            raise InvalidAnswer("A flagged item takes no scores.")

    def check_scores(self, scales: Sequence[Scale]) -> None:
        for _, name, lowest, highest in scales:
            if name not in self.scores:
                raise InvalidAnswer(f"Choose a score for {name}.")
            if self.scores[name] not in range(lowest, highest + 1):
                raise InvalidAnswer(
                    f"The score for {name} must be a whole number from {lowest} to {highest}."
                )
