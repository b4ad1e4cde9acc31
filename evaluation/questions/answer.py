"""What one rater said of one item: the same type in the form, the database, imports, exports and reports."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from datetime import datetime
from typing import Any

from translation.common.errors import UserError


class InvalidAnswer(UserError):
    pass


@dataclass(frozen=True, slots=True)
class Answer:
    """Two answers are equal if they say the same, whenever they were given."""

    scores: Mapping[str, float] = field(default_factory=dict)  # by criterion name
    note: str = ""
    errors: tuple[str, ...] = ()
    correction: str = ""
    flag: str = ""
    seconds: float | None = field(default=None, compare=False)
    rated_at: datetime | None = field(default=None, compare=False)

    @property
    def is_rated(self) -> bool:
        """A note alone is not a rating."""
        return bool(self.scores or self.flag)

    def columns(self) -> dict[str, Any]:
        """The values of a `Judgment`'s columns. Scores have a table of their own."""
        return {name: getattr(self, name) for name in COLUMNS}

    def to_json(self) -> dict[str, Any]:
        """What was said, as a `Revision` keeps it."""
        return {name: getattr(self, name) for name in SAID} | {"scores": dict(self.scores)}

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> "Answer":
        """From `to_json`, or from a `Judgment`'s columns."""
        return cls(**{**stored, "errors": tuple(stored["errors"])})


SAID = tuple(each.name for each in fields(Answer) if each.compare)
COLUMNS = tuple(each.name for each in fields(Answer) if each.name != "scores")
