"""A user's file as bytes, wherever it came from, with what the user has said about reading it."""

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path, PurePath
from typing import IO, TYPE_CHECKING, Any, Self

from translation.common.tabular import limits
from translation.common.tabular.faults import FileError
from translation.common.tabular.roles import Choice

if TYPE_CHECKING:
    from translation.common.tabular.mapping import ColumnMapping


@dataclass(frozen=True)
class Source:
    name: str
    data: bytes
    encoding: str = ""
    worksheet: str = ""
    columns: tuple[Choice, ...] = ()
    header_row: int | None = None  # 0 where the file has no header
    languages: tuple[str, str] = ("", "")  # of the sources and the translations
    parts: tuple["Source", ...] = ()  # several files, read as one table
    remembered: Mapping[str, tuple[Choice, ...]] = field(default_factory=dict)  # by `header_signature`
    # Told even if the import then fails, so that a page can show the columns.
    on_mapped: Callable[["ColumnMapping"], None] | None = None

    @classmethod
    def from_stream(
        cls, name: str, stream: IO[bytes], encoding: str = "", worksheet: str = "", **choices: Any
    ) -> Self:
        data = stream.read(limits.FILE_SIZE + 1)
        if len(data) > limits.FILE_SIZE:
            megabytes = limits.FILE_SIZE // limits.MEGABYTE
            raise FileError(f"{name} is larger than {megabytes} MB, which is the limit. Split it into parts.")
        return cls(name, data, encoding, worksheet, **choices)

    @classmethod
    def from_path(cls, path: str | Path, encoding: str = "", worksheet: str = "", **choices: Any) -> Self:
        try:
            with Path(path).open("rb") as stream:
                # A name that is not in the system's encoding could be neither shown nor stored.
                name = os.fsencode(Path(path).name).decode(errors="replace")
                return cls.from_stream(name, stream, encoding, worksheet, **choices)
        except OSError as error:
            raise FileError(f"Cannot read {path}: {error.strerror}.") from error

    @property
    def suffix(self) -> str:
        return PurePath(self.name).suffix.lower()
