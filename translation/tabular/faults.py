"""What is wrong with a file, and where."""

from collections.abc import Sequence

from translation.errors import UserError
from translation.tabular import limits


class FileError(UserError):
    """A file that cannot be used. A page shows `summary` and `faults` apart; `str()` joins them."""

    def __init__(self, summary: str, faults: Sequence[str] = ()) -> None:
        super().__init__("\n  ".join([summary, *faults]))
        self.summary = summary
        self.faults = list(faults)


class Faults:
    """Collects a file's faults, so that the user can mend them all in one go."""

    def __init__(self, file_name: str) -> None:
        self.file_name = file_name
        self.count = 0
        self._listed: list[tuple[int, str]] = []

    def add(self, message: str, row: int = 0, column: str = "") -> None:
        self.count += 1
        if self.count <= limits.FAULTS_LISTED:
            place = [f"row {row}" if row else "", f'column "{column}"' if column else ""]
            where = ", ".join(filter(None, place))
            self._listed.append((row, f"{where[0].upper()}{where[1:]}: {message}" if where else message))

    def raise_if_any(self) -> None:
        if not self.count:
            return
        listed = [message for _, message in sorted(self._listed, key=lambda fault: fault[0])]
        if self.count > len(listed):
            listed.append(f"... and {self.count - len(listed):,} more.")
        faults = "1 fault" if self.count == 1 else f"{self.count:,} faults"
        raise FileError(f"{self.file_name} has {faults}, so nothing was stored.", listed)


def quote(text: str) -> str:
    """A user's text as a message shows it: short, and on one line."""
    text = " ".join(text[:200].split())
    return f'"{text[:57]}..."' if len(text) > 60 else f'"{text}"'


def over_limit(file_name: str, limit: int, what: str) -> FileError:
    return FileError(f"{file_name} has more than {limit:,} {what}, which is the limit.")
