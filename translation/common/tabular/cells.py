"""One cell: keeping it from running as a formula, cleaning it, and telling when it is damaged."""

import re
import unicodedata
from typing import Self

from translation.common.tabular import limits

# An apostrophe that is already there is guarded too, so that unguarding restores the text exactly.
_FORMULA = re.compile(r"'*[=+\-@\t\r\n]")
_PADDING = " \t\n\xa0\u2007\u202f\u3000\u200b\ufeff"
_NUMBER = re.compile(r"[+-]?(\d+([.,]\d*)?|[.,]\d+)([eE][+-]?\d{1,2})?")
_WHOLE_NUMBER = re.compile(r"(0|[1-9]\d*)[.,]0+")
_ROUNDED_NUMBER = re.compile(r"\d[.,]\d+E\+\d\d")
_QUESTION_MARKS = re.compile(r"(?<![^\s=,|])\?{2,}(?![\w?])")
_MISREAD_UTF8 = re.compile("à[¶·].à[¶·]")
_SPREADSHEET_ERRORS = frozenset({"#NAME?", "#REF!", "#VALUE!", "#DIV/0!", "#ERROR!"})


class ShownCell(str):
    """A workbook cell as its format shows it, with the value behind it."""

    exact: str

    def __new__(cls, shown: str, exact: str) -> Self:
        cell = super().__new__(cls, shown)
        cell.exact = exact
        return cell


class DateCell(ShownCell):
    """A date or a time. Its exact value is in ISO 8601."""


class Heading(str):
    """A workbook cell that is merged across the table, and is alone in its row."""


class UncomputedCell(str):
    """A workbook formula that was saved without its result."""


def guard(text: str) -> str:
    return f"'{text}" if _FORMULA.match(text) else text


def unguard(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def normalize(text: str) -> str:
    return text if text.isascii() else unicodedata.normalize("NFC", text)


def trim(text: str) -> str:
    """Without padding. A tab that opens a cell is not padding: nobody types one there by accident."""
    text = text.rstrip(_PADDING)
    return text if text.startswith("\t") else text.lstrip(_PADDING)


def restore_id(text: str) -> str:
    """7 for the 7.0 that a spreadsheet made of it."""
    match = _WHOLE_NUMBER.fullmatch(text)
    return match[1] if match else text


def parse_number(text: str) -> float | None:
    """4, 4.0 and 4,0 alike. None for anything else, "nan" and "inf" included."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).replace("\u2212", "-")
    text = text.strip().removeprefix("'")
    return float(text.replace(",", ".")) if len(text) < 40 and _NUMBER.fullmatch(text) else None


def is_plain_decimal(shown: str, exact: str) -> bool:
    return "," not in shown and parse_number(shown) == parse_number(exact)


def same_text(one: str, other: str) -> bool:
    """Whether a trip through a spreadsheet could have made one of the other: 1.50 comes back as 1.5."""
    if one == other or normalize(one).strip(_PADDING).split() == normalize(other).strip(_PADDING).split():
        return True
    if one.upper() == other.upper() in ("TRUE", "FALSE"):
        return True
    return parse_number(one) is not None and parse_number(one) == parse_number(other)


def damage(text: str) -> str:
    """What is wrong with a cell of any column, or "" if nothing is."""
    if len(text) > limits.CELL_LENGTH:
        return f"The cell is longer than {limits.CELL_LENGTH:,} characters, which is the limit."
    if isinstance(text, UncomputedCell):
        return "The formula has no saved result. Open the workbook in a spreadsheet and save it again."
    if "\0" in text:
        return "The cell holds a zero byte."
    return ""


def spreadsheet_damage(text: str) -> str:
    if "à" in text and _MISREAD_UTF8.search(text):
        return (
            "The text is garbled: a UTF-8 file was opened as Windows text and saved again. "
            "Import the original file."
        )
    if text in _SPREADSHEET_ERRORS:
        return f"The spreadsheet saved the error {text}. If the cell was text, type it again after a '."
    return ""


def id_damage(text: str) -> str:
    if isinstance(text, DateCell) or _ROUNDED_NUMBER.fullmatch(text):
        value = text.exact if isinstance(text, DateCell) else text
        return f"The spreadsheet turned this into {value}. Format the column as text, and type it again."
    return ""


def script_damage(text: str) -> str:
    """What is wrong with a cell that may have held Sinhala script."""
    if "??" in text and _QUESTION_MARKS.search(text):
        letters = sum(map(str.isalpha, text))
        if letters == 0 or (text.count("?") > letters and len(_QUESTION_MARKS.findall(text)) > 1):
            return (
                "The Sinhala was saved as question marks, and is lost from this file. "
                'Save the original again as "CSV UTF-8" or as .xlsx.'
            )
    return ""
