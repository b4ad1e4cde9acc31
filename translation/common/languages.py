"""The `lang` and `dir` with which a page shows a corpus's text."""

import re
from functools import lru_cache
from typing import NamedTuple

from translation.common.language_tags import language_tag, text_direction

_RIGHT_TO_LEFT = re.compile("[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\U0001e900-\U0001e95f]")
_SINHALA = re.compile("[\u0d80-\u0dff]")
_LETTER = re.compile(r"[^\W\d_]")


class TextLanguage(NamedTuple):
    lang: str  # a BCP 47 tag, or empty where it is not known
    dir: str  # "ltr" or "rtl"


def text_language(code: str, text: str = "") -> TextLanguage:
    """`code` is the corpus's source or target language, in two letters or three.

    The text matters only where it shows the code to be wrong: a corpus is Singlish to English unless its
    maker said otherwise, and Singlish sources may be typed in Sinhala script.
    """
    declared = _declared(code)
    if declared.dir == "rtl" or text.isascii():
        return declared
    # A share, not the first letter: Arabic may well begin with a brand's name.
    a_third = len(_LETTER.findall(text)) / 3
    if len(_RIGHT_TO_LEFT.findall(text)) > a_third:
        return TextLanguage("", "rtl")
    if len(_SINHALA.findall(text)) > a_third:
        return TextLanguage("si", "ltr")
    return declared


@lru_cache(maxsize=256)
def _declared(code: str) -> TextLanguage:
    return TextLanguage(language_tag(code), "rtl" if text_direction(code) == "rtl" else "ltr")
