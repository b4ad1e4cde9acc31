"""What a column's cells look like, for the guesses that a header alone cannot settle."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Sequence
from typing import TypeVar

from translation.common.tabular.cells import parse_number

T = TypeVar("T")

_SAMPLE = 300
_ENGLISH = frozenset(
    [
        "the",
        "is",
        "are",
        "am",
        "was",
        "were",
        "be",
        "been",
        "of",
        "and",
        "to",
        "in",
        "it",
        "that",
        "this",
        "you",
        "he",
        "she",
        "we",
        "they",
        "i",
        "my",
        "your",
        "not",
        "have",
        "has",
        "do",
        "does",
        "will",
        "with",
        "for",
        "on",
        "at",
        "what",
        "good",
        "thank",
        "thanks",
        "please",
        "hello",
        "yes",
        "no",
    ]
)
# Fonts such as FM Abhaya draw Sinhala on Latin keys, punctuation keys too: "f.or hkjd" is ගෙදර යනවා.
_LEGACY_WORD = re.compile(
    r"[a-zA-Z][;%<=`^][a-z.,]|^[;%<=`][a-z]|[a-z][.,][a-z]|kjd|jka|[^c]hs$|^f[^aeijloruyäöüéèêø]"
)


def most(cells: Sequence[T], test: Callable[[T], object], share: float = 0.8) -> bool:
    """Of a sample from the whole length of the column."""
    sample = cells[:: len(cells) // _SAMPLE + 1]
    return bool(sample) and sum(bool(test(cell)) for cell in sample) >= share * len(sample)


def are_numbers(cells: Sequence[str]) -> bool:
    return most(cells, lambda cell: parse_number(cell) is not None)


def are_ids(cells: Sequence[str]) -> bool:
    return len(set(cells)) == len(cells) and most(cells, re.compile(r"[!-~]*\d[!-~]*(?<![.!?])").fullmatch, 1)


def are_sentences(cells: Sequence[str]) -> bool:
    def is_sentence(cell: str) -> bool:
        if not any(map(str.isalpha, cell)):
            return False
        return " " in cell or cell.endswith((".", "?", "!")) or script_of(cell) not in ("LATIN", "")

    return most(cells, is_sentence, 0.5)


def are_labels(cells: Sequence[str], beside: Sequence[str]) -> bool:
    """Such as "news", a language's code or a web address, where the other column holds the sentences."""
    if len(cells) < max(2, 0.8 * len(beside)) or not most(
        beside, re.compile(r"\s|[\u3000-\u9fff]").search, 0.6
    ):
        return False
    return len(set(cells)) * 3 <= len(set(beside)) or most(cells, re.compile(r"[!-~]*[^\s.!?]").fullmatch, 1)


def script_of(text: str) -> str:
    """The commonest, as Unicode's names of letters begin: LATIN, SINHALA, CJK, HANGUL."""
    if text.isascii():
        return "LATIN" if text.lower() != text.upper() else ""
    letters = (letter for letter in text[:2000] if unicodedata.category(letter)[0] in "LM")
    counts = Counter(unicodedata.name(letter, "LATIN").partition(" ")[0] for letter in letters)
    if (kana := counts["HIRAGANA"] + counts.pop("KATAKANA", 0)) * 10 > counts["CJK"]:
        counts["HIRAGANA"] = kana + counts.pop("CJK", 0)
    return counts.most_common(1)[0][0] if counts else ""


def column_script(cells: Sequence[str]) -> str:
    return script_of(" ".join(cell[:40] for cell in cells[:: len(cells) // 50 + 1]))


def is_english(cells: Sequence[str]) -> bool:
    words = re.findall(r"[a-z]+", " ".join(cells[:_SAMPLE]).lower())
    return sum(word in _ENGLISH for word in words) * 6 > len(words)


def is_legacy_sinhala(cells: Sequence[str]) -> bool:
    words = [word for word in " ".join(cells[:_SAMPLE]).split() if not re.search("://|www|@", word)]
    return len(words) > 2 and most(words, _LEGACY_WORD.search, 0.4) and not is_english(cells)
