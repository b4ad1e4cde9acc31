"""Splits text into tokens. Every visible character lands in exactly one token."""

import re
import unicodedata

from translation.engine.types.words import Token, TokenKind

_LATIN = "[A-Za-zÀ-ÖØ-öø-ɏḀ-ỿ][A-Za-zÀ-ÖØ-öø-ɏḀ-ỿ\u0300-\u036f]*"
_SINHALA = "\u0d81-\u0ddf\u0df2\u0df3"
_INVISIBLE = "\u200b-\u200f\u2060-\u2064\ufeff"
# Bounded repeats keep the scan linear when a long run of letters turns out not to be an address.
_ADDRESS = r"""
    (?i:https?://|www\.)\S*[^\s.,;:!?)\]"'’”]
  | [A-Za-z0-9][A-Za-z0-9._+-]{0,63}@[A-Za-z0-9-]{1,63}(?:\.[A-Za-z0-9-]{1,63})+
  | [A-Za-z][A-Za-z0-9-]{1,62}(?:\.[a-z]{2,3})?\.(?:com|org|net|lk|edu|gov)\b(?:/\S*[^\s.,;:!?)\]])?
  | [@\#][A-Za-z_][A-Za-z0-9_]*
"""
# Their full stops and slashes do not split them.
_ABBREVIATION = r"(?:Dr|Mrs?|Ms|Prof|Rev)\.(?!\.) | (?i:[ao]/ls?\b)"
_EMOTICON = r"(?<!\S)(?:[:;]-?[()DPp]+|<3)(?![\w(])"
_TOKEN = re.compile(
    rf"""
    (?P<address>{_ADDRESS} | {_ABBREVIATION} | {_EMOTICON})
  | (?P<number>(?:[Rr]s\.?[ ]?)?\d+(?:[.,:/-]\d+)*%?)
  | (?P<latin>{_LATIN}(?:['’-]{_LATIN})*)
  | (?P<sinhala>[{_SINHALA}][{_SINHALA}{_INVISIBLE}]*)
  | (?P<marks>\.{{2,}}|[!?]+)
  | (?P<gap>[\s{_INVISIBLE}]+)
  | (?P<other>[^\x00-\u024f\s{_SINHALA}\u2000-\u200c\u200e-\u206f]+ | .)
    """,
    re.VERBOSE | re.DOTALL,
)
_KINDS = {
    "address": TokenKind.OTHER,
    "number": TokenKind.NUMBER,
    "latin": TokenKind.LATIN,
    "sinhala": TokenKind.SINHALA,
    "marks": TokenKind.PUNCTUATION,
}


def is_abbreviation(text: str) -> bool:
    return bool(re.fullmatch(_ABBREVIATION, text, re.VERBOSE))


def _kind(match: re.Match[str]) -> TokenKind:
    if match.lastgroup in _KINDS:
        return _KINDS[match.lastgroup]
    is_mark = len(match[0]) == 1 and unicodedata.category(match[0]).startswith("P")
    return TokenKind.PUNCTUATION if is_mark else TokenKind.OTHER


def tokenize(text: str) -> tuple[Token, ...]:
    tokens = []
    spaced = True
    for match in _TOKEN.finditer(text):
        if match.lastgroup == "gap":
            spaced = spaced or any(map(str.isspace, match[0]))
        else:
            tokens.append(Token(match[0], _kind(match), spaced))
            spaced = False
    return tuple(tokens)
