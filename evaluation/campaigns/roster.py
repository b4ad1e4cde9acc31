"""A class list: names, and whatever other columns the instructor needs back with the marks."""

from collections.abc import Sequence
from typing import NamedTuple

from evaluation.models import Rater


class Roster(NamedTuple):
    names: Sequence[str] = ()
    columns: Sequence[str] = ()  # the other columns' headers
    details: Sequence[Sequence[str]] = ()  # their cells, a row for each name

    def raters(self) -> list[Rater]:
        """Not yet saved."""
        rows = self.details or [[""] * len(self.columns)] * len(self.names)
        return [
            Rater(name=name, details=dict(zip(self.columns, row, strict=True)))
            for name, row in zip(self.names, rows, strict=True)
        ]


def class_list(text: str) -> list[str]:
    """A name for each line. Columns pasted from a spreadsheet come with tabs, and are joined."""
    return [name for line in text.splitlines() if (name := " ".join(line.split()))]
