"""What one rater said of one item: the same type in the form, the database, imports, exports and reports."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field, fields
from datetime import datetime
from typing import Any

from translation.common.errors import UserError


class InvalidAnswer(UserError):
    pass


@dataclass(frozen=True, slots=True)
class Span:
    """A marked error. Offsets count code points, end exclusive. "Something is missing" has none."""

    side: str  # "source" or "target"
    start: int | None
    end: int | None
    severity: str
    category: str = ""

    def marked(self, source: str, translation: str) -> str:
        if self.start is None:
            return ""
        return (source if self.side == "source" else translation)[self.start : self.end]

    def quoted(self, source: str, translation: str) -> str:
        """For a sentence of English. The isolates keep right-to-left words between their quotation marks."""
        if self.start is None:
            return "something is missing"
        words = f"“\u2068{self.marked(source, translation)}\u2069”"
        return f"{words} in the source" if self.side == "source" else words

    @property
    def label(self) -> str:
        return f"{self.severity} {self.category}".strip()


def spans_from_json(stored: Iterable[Mapping[str, Any]] | None) -> tuple[Span, ...] | None:
    return None if stored is None else tuple(Span(**span) for span in stored)


def spans_to_json(spans: Iterable[Span] | None) -> list[dict[str, Any]] | None:
    return None if spans is None else [asdict(span) for span in spans]


def _text_order(span: Span) -> tuple[object, ...]:
    return span.side, span.start is None, span.start, span.end, span.severity, span.category


@dataclass(frozen=True, slots=True)
class Answer:
    """Two answers are equal if they say the same, whenever they were given."""

    scores: Mapping[str, float] = field(default_factory=dict)  # by criterion name
    note: str = ""
    errors: tuple[str, ...] = ()
    correction: str = ""
    flag: str = ""
    spans: tuple[Span, ...] | None = None  # None where they were not asked for; empty for "no errors"
    rank: int | None = None  # among the translations of its sentence on its screen; 1 is best
    seconds: float | None = field(default=None, compare=False)
    rated_at: datetime | None = field(default=None, compare=False)
    late: bool = field(default=False, compare=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "errors", tuple(self.errors))
        if self.spans is not None:  # the order in which they were marked says nothing
            object.__setattr__(self, "spans", tuple(sorted(self.spans, key=_text_order)))

    @property
    def is_rated(self) -> bool:
        """A note alone is not a rating."""
        return bool(self.scores or self.flag) or self.spans is not None or self.rank is not None

    def columns(self) -> dict[str, Any]:
        """The values of a `Judgment`'s columns. Scores have a table of their own."""
        return {name: getattr(self, name) for name in COLUMNS} | {"spans": spans_to_json(self.spans)}

    def to_json(self) -> dict[str, Any]:
        """As a judgment's history keeps it."""
        rated_at = self.rated_at.isoformat() if self.rated_at else None
        return self.columns() | {"scores": dict(self.scores), "rated_at": rated_at}

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> "Answer":
        """From `to_json`, or from a `Judgment`'s columns."""
        values = {**stored, "spans": spans_from_json(stored.get("spans"))}
        if isinstance(values.get("rated_at"), str):
            values["rated_at"] = datetime.fromisoformat(values["rated_at"])
        return cls(**values)


COLUMNS = tuple(each.name for each in fields(Answer) if each.name != "scores")
