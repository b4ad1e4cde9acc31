"""Bytes to text: by the file's own mark where it has one, and otherwise by what reads as language."""

import codecs
import re

from translation.common.tabular.faults import FileError
from translation.common.tabular.source import Source

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OTHER_CODE_PAGES = [f"cp{number}" for number in (874, 932, 936, 949, 950, 1250, 1251, *range(1253, 1259))]
MISREAD_MARK = codecs.BOM_UTF8.decode("cp1252")
_WESTERN_BYTES = {
    ord(bytes([byte]).decode("cp1252", "ignore") or chr(byte)): byte for byte in range(0x80, 0xA0)
}
_LONE_RETURN = re.compile(r"\r(?!\r?\n)")
_QUOTED_CELL = re.compile(r'(?<![^,;\t\r\n])"(?:[^"]++|"")*+"')
_SAMPLE = 100_000
_SAVE_AS_UTF8 = 'Save it as "CSV UTF-8" or as .xlsx, or name its encoding (--encoding).'
_NOT_WESTERN = re.compile(
    r"""
    [^\x00-\x7f\xa0]{4}                     # another alphabet: Ïðèâåò for Привет
    | [a-z][À-ÖØ-ÞŽŠŒŸ‚ƒ†‡ˆ‰]               # Mac and MS-DOS: cafŽ, caf‚
    | [A-Za-z][¡-¬¯±³µ¶¹¼-¿„˜][a-z] | [¨¦¸¤]  # Polish: by³a for była
    | [šž][a-z]{0,20}[èøìùæð] | [èøìùæð][a-záéíý]{0,20}[šž]  # Czech, Croatian: èeština for čeština
    | ý[a-z]{0,20}[ýçü] | [çü][a-z]{0,20}[ýþð]        # Turkish: kýrmýzý for kırmızı
    """,
    re.VERBOSE,
)


def decode(source: Source) -> tuple[str, list[str]]:
    """The text, with every line ending as a line feed, and a notice if its encoding was inferred."""
    notices = []
    encoding = _marked(source.data) or source.encoding or _unmarked_utf16(source.data)
    if not encoding and _is_meant_as_utf8(source.data):
        encoding = "utf-8"
    if not encoding:
        encoding = _code_page(source)
        notices.append(
            f"{source.name} is not UTF-8, and was read as Windows code page {encoding}. "
            "If its accented letters look wrong, name its encoding (--encoding)."
        )
    text = _decode_as(source, encoding)
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise FileError(f"{source.name} is damaged, or is not text: line {line} holds a zero byte.")
    return unify_line_endings(_without_stray_returns(source, text)).lstrip("\ufeff").removesuffix(
        "\x1a"
    ), notices


def _without_stray_returns(source: Source, text: str) -> str:
    """Where line feeds end the lines, a lone carriage return ends none, and is read as a space."""
    if not _LONE_RETURN.search(text):
        return text
    is_table = source.suffix in (".csv", ".tsv")
    bare = _QUOTED_CELL.sub("", text) if is_table else text
    if len(_LONE_RETURN.findall(bare)) + bare.endswith("\r") > bare.count("\n"):
        return text
    if is_table:
        return re.sub(f"({_QUOTED_CELL.pattern})|{_LONE_RETURN.pattern}", lambda found: found[1] or " ", text)
    return _LONE_RETURN.sub(" ", text)


def unify_line_endings(text: str) -> str:
    # \r\r\n is what Python's csv module writes on Windows to a file opened as text.
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def undo_misreading(text: str) -> str:
    """UTF-8 that a program read as Western: à¶¸à¶¸ is මම. Text typed since then stays as it is."""
    try:
        return text if text.isascii() else text.translate(_WESTERN_BYTES).encode("latin-1").decode()
    except UnicodeError:
        return text


def _marked(data: bytes) -> str:
    return next((encoding for mark, encoding in _MARKS if data.startswith(mark)), "")


def _unmarked_utf16(data: bytes) -> str:
    """Spaces, digits and line feeds have a zero byte in UTF-16, always on the same side."""
    sample = data[:_SAMPLE]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) * 40 < len(sample) or max(even, odd) < 2 or min(even, odd) * 4 > max(even, odd):
        return ""
    return "utf-16-le" if odd > even else "utf-16-be"


def _is_meant_as_utf8(data: bytes) -> bool:
    """True also of damaged UTF-8, which must be reported and not read as a code page."""
    try:
        data.decode()
    except UnicodeDecodeError:
        valid = data.decode(errors="ignore").encode()
        ascii_bytes = len(data.decode("ascii", errors="ignore"))
        return len(valid) - ascii_bytes > len(data) - len(valid)
    return True


def _code_page(source: Source) -> str:
    if b"\0" in source.data[:_SAMPLE]:
        raise FileError(f"{source.name} is not a text file or an .xlsx workbook.")
    sample = b"\n".join(line for line in source.data[: 10 * _SAMPLE].splitlines() if not line.isascii())
    western = sample.decode("cp1252", errors="replace")
    # Detectors take short Western files for Central European, so they are asked only when Western fails.
    if "\ufffd" not in western and len(_NOT_WESTERN.findall(western)) * 50 <= _count_high_bytes(sample):
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=_OTHER_CODE_PAGES).best()
    if best is None or best.coherence < 0.3 or _count_high_bytes(sample) < 40:
        line = next(n for n, line in enumerate(source.data.splitlines(), 1) if not line.isascii())
        raise FileError(
            f"{source.name} is not UTF-8 (see line {line}), and its encoding is unclear. {_SAVE_AS_UTF8}"
        )
    return best.encoding


def _count_high_bytes(data: bytes) -> int:
    return len(data) - len(data.decode("ascii", errors="ignore"))


def _decode_as(source: Source, encoding: str) -> str:
    try:
        return source.data.decode(encoding)
    except UnicodeDecodeError as error:
        line = unify_line_endings(source.data[: error.start].decode(encoding, "replace")).count("\n") + 1
        raise FileError(
            f"{source.name} is damaged or mixes encodings: line {line} is not valid {encoding.upper()}. "
            + _SAVE_AS_UTF8
        ) from error
    except (LookupError, ValueError) as error:
        raise FileError(f'"{encoding}" is not a known encoding. Try utf-8, utf-16 or cp1252.') from error
