"""Text that a model's subword tokenizer split, and that nobody joined again."""

import re

_MARKS = {
    "@@ ": re.compile(r"[^\s@]@@(?: |$)"),  # subword-nmt
    "▁": re.compile(r"▁\S"),  # SentencePiece
    "##": re.compile(r"\w ##\w"),  # WordPiece
    "￭": re.compile(r"\w￭|￭\w"),  # OpenNMT
    "Ġ": re.compile(r"Ġ[a-z]\w* ?Ġ\w+ ?Ġ"),  # byte-level BPE; one alone is a letter of Maltese
}


def subword_mark(text: str) -> str:
    """The kind of mark that the text has, or "" for none."""
    for mark, pattern in _MARKS.items():
        if mark[0] in text and pattern.search(text):
            return mark
    return ""
