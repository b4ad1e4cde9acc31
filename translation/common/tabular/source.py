"""A user's file as bytes, wherever it came from."""

import os
from dataclasses import dataclass
from pathlib import Path, PurePath
from typing import IO, Self

from translation.common.tabular import limits
from translation.common.tabular.faults import FileError


@dataclass(frozen=True)
class Source:
    """`encoding` and `worksheet` are the user's answers where the file alone does not tell."""

    name: str
    data: bytes
    encoding: str = ""
    worksheet: str = ""

    @classmethod
    def from_stream(cls, name: str, stream: IO[bytes], encoding: str = "", worksheet: str = "") -> Self:
        data = stream.read(limits.FILE_SIZE + 1)
        if len(data) > limits.FILE_SIZE:
            megabytes = limits.FILE_SIZE // limits.MEGABYTE
            raise FileError(f"{name} is larger than {megabytes} MB, which is the limit. Split it into parts.")
        return cls(name, data, encoding, worksheet)

    @classmethod
    def from_path(cls, path: str | Path, encoding: str = "", worksheet: str = "") -> Self:
        try:
            with Path(path).open("rb") as stream:
                # A name that is not in the system's encoding could be neither shown nor stored.
                name = os.fsencode(Path(path).name).decode(errors="replace")
                return cls.from_stream(name, stream, encoding, worksheet)
        except OSError as error:
            raise FileError(f"Cannot read {path}: {error.strerror}.") from error

    @property
    def suffix(self) -> str:
        return PurePath(self.name).suffix.lower()
