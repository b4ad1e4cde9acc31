"""Compressed files and archives. They are unpacked in memory, and never past the limit."""

import gzip
import io
import tarfile
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import PurePosixPath
from typing import IO

from translation.common.tabular import limits
from translation.common.tabular.faults import FileError, over_limit
from translation.common.tabular.source import Source

ZIP = b"PK\x03\x04"
_GZIP = b"\x1f\x8b"
_TAR = (b"ustar\x0000", b"ustar  \x00")
_IN_OFFICE_FILES = {"[Content_Types].xml", "content.xml", "mimetype", "xl/workbook.xml"}
_DAMAGE = (OSError, EOFError, RuntimeError, ValueError, zlib.error, tarfile.TarError, zipfile.BadZipFile)


def packed(files: Sequence[Source]) -> bytes:
    """Several files as one archive, which `unpacked` takes apart again."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for number, file in enumerate(files):  # two may have the same name
            archive.writestr(f"{number}/{file.name}", file.data)
    return buffer.getvalue()


def unpacked(source: Source) -> Source:
    """An archive's only file, or its files as `parts`. Any other file stays as it is."""
    files: list[Source] = []
    room = limits.UNPACKED_SIZE
    try:
        for path, stream in _members(source):
            name = PurePosixPath(path).name.encode(errors="replace").decode()
            if not name.startswith(".") and not name.upper().startswith(("LICENSE", "README")):
                files.append(replace(source, name=name, data=_read(source.name, stream, room)))
                room -= len(files[-1].data)
            if len(files) > limits.FILES:
                raise over_limit(source.name, limits.FILES, "files")
    except _DAMAGE as error:
        raise FileError(f"{source.name} is a damaged archive, or has a password. Unpack it first.") from error
    if not files:
        return source
    return files[0] if len(files) == 1 else replace(source, data=b"", parts=tuple(files))


def _read(file_name: str, stream: IO[bytes] | gzip.GzipFile, room: int) -> bytes:
    data = stream.read(room + 1)
    if len(data) > room:
        raise over_limit(file_name, limits.UNPACKED_SIZE // limits.MEGABYTE, "MB when unpacked")
    return data


def _members(source: Source) -> Iterator[tuple[str, IO[bytes]]]:
    data = source.data
    if data.startswith(_GZIP):
        data = _read(source.name, gzip.GzipFile(fileobj=io.BytesIO(data)), limits.UNPACKED_SIZE)
    if data[257:265] in _TAR:
        with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as tar:
            for member in tar:
                if member.isfile() and (stream := tar.extractfile(member)):
                    yield member.name, stream
    elif data is not source.data:
        yield source.name.removesuffix(".gz"), io.BytesIO(data)
    elif data.startswith(ZIP) and zipfile.is_zipfile(io.BytesIO(data)):
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if _IN_OFFICE_FILES.isdisjoint(archive.namelist()):
                files = (entry for entry in archive.infolist() if not entry.is_dir())
                yield from ((entry.filename, archive.open(entry)) for entry in files)
