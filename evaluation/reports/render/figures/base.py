"""A figure is a table with a line on how to read it. Pages, plots and files are all drawn from these."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum, auto
from typing import Any

from django.utils.text import slugify

from evaluation.reports.text.wording import measure_name, number, p_value
from evaluation.reports.types import Report
from evaluation.stats import SIGNIFICANCE
from translation.common.tabular import Cell, Sheet

ABSENT = "—"
MAX_PLOTTED = 30
_STARS = (0.001, 0.01, SIGNIFICANCE)
STARS_READING = f"* p < {SIGNIFICANCE}, ** p < 0.01, *** p < 0.001"


class Kind(StrEnum):
    """What a column's values are. Any value may be None."""

    NAME = auto()
    PROSE = auto()
    NUMBER = auto()
    P = auto()
    ESTIMATE = auto()  # (value, interval or None)
    TESTED = auto()  # (difference, p or None)
    RANKS = auto()  # (first, last)
    TRANSLATION = auto()  # (text, references)


class Chart(StrEnum):
    BARS = auto()  # a name and an estimate
    STACKS = auto()  # a name, then shares that add up to 100
    GRID = auto()  # a name, then amounts
    LINES = auto()  # a name, then a value at each step
    SCATTER = auto()  # a name, x and y


@dataclass(frozen=True)
class Column:
    label: str
    kind: Kind = Kind.NUMBER
    digits: int = 1
    signed: bool = True  # whether a tested value is a difference
    language: str = ""  # of its prose

    @property
    def is_number(self) -> bool:
        return self.kind not in (Kind.NAME, Kind.PROSE, Kind.TRANSLATION)

    @property
    def style(self) -> str:
        if self.is_number:
            return "number"
        return "name" if self.kind == Kind.NAME else "prose"

    def parts(self, value: Any) -> tuple[str, str]:
        """The value as text, and what qualifies it: an interval, or stars."""
        if value is None:
            return ABSENT, ""
        match self.kind:
            case Kind.NUMBER:
                return number(value, self.digits), ""
            case Kind.P:
                return p_value(value), ""
            case Kind.ESTIMATE:
                bounds = ", ".join(number(bound, self.digits) for bound in value[1] or ())
                return number(value[0], self.digits), bounds and f" [{bounds}]"
            case Kind.TESTED:
                stars = sum(value[1] is not None and value[1] < level for level in _STARS)
                return number(value[0], self.digits, self.signed), "*" * stars
            case Kind.RANKS:
                return "–".join(map(str, dict.fromkeys(value))), ""
            case Kind.TRANSLATION:
                return value[0], ""
        return value, ""

    def text(self, value: Any) -> str:
        return "".join(self.parts(value))

    def file_labels(self) -> list[str]:
        endings = {
            Kind.ESTIMATE: ["", " low", " high"],
            Kind.TESTED: ["", " p"],
            Kind.RANKS: [" first", " last"],
        }
        return [self.label + ending for ending in endings.get(self.kind, [""])]

    def file_cells(self, value: Any) -> list[Cell]:
        """Unrounded, and one number to a cell."""
        if value is None:
            return [None] * len(self.file_labels())
        if self.kind == Kind.ESTIMATE:
            return [value[0], *(value[1] or (None, None))]
        if self.kind == Kind.TRANSLATION:
            return [value[0]]
        return list(value) if self.kind in (Kind.TESTED, Kind.RANKS) else [value]


SYSTEM = Column("System", Kind.NAME)
AGAINST = Column("Against", Kind.NAME)


@dataclass(frozen=True)
class Figure:
    slug: str
    title: str
    reading: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Any]]
    chart: Chart | None = None
    axes: tuple[str, str] = ("", "")
    limits: tuple[float, float] | None = None  # of the scale that bars stand on
    for_paper: bool = False  # whether the LaTeX and Markdown files have it

    def plotted(self) -> "Figure":
        """With no more rows than a plot can show."""
        if len(self.rows) <= MAX_PLOTTED:
            return self
        reading = f"{self.reading} The plot has the first {MAX_PLOTTED} rows, and the CSV has all."
        return replace(self, rows=self.rows[:MAX_PLOTTED], reading=reading)

    def texts(self) -> list[list[str]]:
        return [
            [column.text(value) for column, value in zip(self.columns, row, strict=True)] for row in self.rows
        ]

    def sheet(self) -> Sheet:
        rows = (
            [
                cell
                for column, value in zip(self.columns, row, strict=True)
                for cell in column.file_cells(value)
            ]
            for row in self.rows
        )
        return Sheet([label for column in self.columns for label in column.file_labels()], rows, self.title)


@dataclass(frozen=True)
class Section:
    slug: str
    title: str
    figures: list[Figure]
    notes: list[str]

    @property
    def tables(self) -> list[Figure]:
        return [figure for figure in self.figures if not figure.chart]

    @property
    def plots(self) -> list[Figure]:
        return [figure.plotted() for figure in self.figures if figure.chart]


def criterion_slug(report: Report, criterion: str) -> str:
    """The name where it is safe in an address as it stands, and otherwise its number."""
    plain = slugify(criterion) == criterion and not criterion.isdigit()
    return criterion if plain else str(list(report.criteria).index(criterion) + 1)


def criterion_name(report: Report, criterion: str) -> str:
    """Rankings are no criterion: a translation's score in them is the share of its comparisons won."""
    return measure_name(report.criteria[criterion].measure) if criterion in report.criteria else "share won"
