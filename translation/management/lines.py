"""Line-for-line commands, which answer each line of a pipe as soon as it arrives."""

import sys
from collections.abc import Callable, Iterator
from io import BytesIO

from translation.common.errors import UserError
from translation.common.tabular import Source, limits, read_lines
from translation.management.base import SinmtCommand


class LineCommand(SinmtCommand):
    def answer_lines(self, path: str | None, answer: Callable[[str], str]) -> None:
        lines = read_lines(path) if path and path != "-" else _standard_input()
        for number, line in enumerate(lines, 1):
            try:
                self.stdout.write(answer(line))
            except UserError as error:
                raise UserError(f"Line {number}: {error}") from error
            self.stdout.flush()


def _standard_input() -> Iterator[str]:
    name, stream, count = "standard input", sys.stdin.buffer, 0
    while line := stream.readline(limits.FILE_SIZE + 1):
        if not _is_utf8(line):
            # Other encodings can only be told from the whole text. Blank lines keep the numbering true.
            whole = BytesIO(b"\n" * count + line + stream.read(limits.FILE_SIZE))
            yield from read_lines(Source.from_stream(name, whole))[count:]
            return
        for text in read_lines(Source.from_stream(name, BytesIO(line))):
            count += 1
            yield text


def _is_utf8(line: bytes) -> bool:
    try:
        return "\0" not in line.decode()
    except UnicodeDecodeError:
        return False
