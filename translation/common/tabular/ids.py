"""Finding what a file means by an id, after a spreadsheet has changed it."""

from collections.abc import Iterable

from translation.common.tabular.cells import parse_number
from translation.common.tabular.table import Column

ID = Column("id", ("sentence_id", "segment_id", "seg_id", "sent_id"), identifier=True)
_LARGEST_EXACT = 1e15  # a spreadsheet keeps 15 digits


def _as_spreadsheet_saves(key: str) -> float | str:
    number = parse_number(key)
    if number is None or abs(number) > _LARGEST_EXACT:
        return key.upper() if key.upper() in ("TRUE", "FALSE") else key
    return number


class KnownIds:
    """A spreadsheet saves the id 007 as 7, and 1.10 as 1.1. Where only one id can be meant, it is found."""

    def __init__(self, keys: Iterable[str]) -> None:
        self._keys = set(keys)
        self._retyped: dict[float | str, str | None] = {}
        for key in self._keys:
            saved = _as_spreadsheet_saves(key)
            self._retyped[saved] = None if saved in self._retyped else key

    def find(self, key: str) -> str | None:
        return key if key in self._keys else self._retyped.get(_as_spreadsheet_saves(key))
