"""What is wrong with a file, and where."""

from collections.abc import Sequence
from typing import Self

from translation.common.errors import UserError
from translation.common.tabular import limits


class FileError(UserError):
    """A file that cannot be used. A page shows `summary` and `faults` apart; `str()` joins them."""

    def __init__(self, summary: str, faults: Sequence[str] = ()) -> None:
        super().__init__("\n  ".join([summary, *faults]))
        self.summary = summary
        self.faults = list(faults)


class RowOfFile(int):
    """A row's number, where several files are read as one table."""

    file_name: str

    def __new__(cls, number: int, file_name: str) -> Self:
        row = super().__new__(cls, number)
        row.file_name = file_name
        return row

    def __str__(self) -> str:
        return f"{int(self)} of {self.file_name}"

    def __eq__(self, other: object) -> bool:
        return str(self) == str(other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(str(self))


class Faults:
    """Collects a file's faults, the first of each cell, so that the user can fix them all in one go."""

    def __init__(self, file_name: str) -> None:
        self.file_name = file_name
        self._messages: dict[tuple[int, str], str] = {}

    def add(self, message: str, row: int, column: str = "") -> None:
        self._messages.setdefault((row, column), message)
        if len(self._messages) > limits.FAULTS_COUNTED:
            raise self._error(f"over {limits.FAULTS_COUNTED:,} faults")

    def raise_if_any(self) -> None:
        if count := len(self._messages):
            raise self._error("1 fault" if count == 1 else f"{count:,} faults")

    def _error(self, how_many: str) -> FileError:
        cells = sorted(self._messages, key=lambda cell: cell[0])
        listed = [
            f"Row {row}{f', column {quote(column)}' if column else ''}: {self._messages[row, column]}"
            for row, column in cells[: limits.FAULTS_LISTED]
        ]
        if len(cells) > len(listed):
            listed.append(f"Only the first {len(listed)} are listed.")
        return FileError(f"{self.file_name} has {how_many}, so nothing was stored.", listed)


def quote(text: str) -> str:
    """A user's text as a message shows it: short, and on one line."""
    text = " ".join(text[:200].split())
    return f'"{text[:57]}..."' if len(text) > 60 else f'"{text}"'


def over_limit(file_name: str, limit: int, what: str) -> FileError:
    return FileError(f"{file_name} has more than {limit:,} {what}, which is the limit.")
