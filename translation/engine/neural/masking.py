"""What the model never sees, and so cannot change: numbers, addresses, other scripts and emoji."""

import re
import unicodedata
from dataclasses import dataclass, field

from translation.engine.neural.vocabulary import ADDRESSES, NUMBERS

_PLAIN = r"A-Za-z0-9 .,;:!?'\"()\[\]%&+=*/$#@_\-"
_MASKED = re.compile(
    rf"""(?P<address> (?: \w+:// | www\. | [@\#](?=\w) | [\w.+-]+@(?=\w) | [\w-]+\.(?=(?:com|lk|org|net)\b) )
                      \S*[\w/] )
       | (?P<number> [0-9]+ (?:[.,:/-][0-9]+)* )
       | [A-Za-z]* [^{_PLAIN}] (?: [^{_PLAIN}] | [A-Za-z] )*""",
    re.VERBOSE,
)
_PLACEHOLDER = re.compile(f"[{NUMBERS}{ADDRESSES}]")
# A smiley in letters, a keycap, or a run of pictures with their joiners, skin tones and flag tags.
_EMOJI = re.compile(
    r"(?:(?<!\S)(?:[:;]-?[()DP]|<3)(?!\S)|[0-9#*]\ufe0f?\u20e3"
    r"|[\u203c\u2049\u2190-\u2bff\U0001f000-\U0001faff][\u200d\ufe0e\ufe0f\U000e0020-\U000e007f]*)+"
)
_TYPOGRAPHY = str.maketrans({"‘": "'", "’": "'", "“": '"', "”": '"', "–": "-", "—": "-", "…": "..."})
_SENTENCE_END = re.compile(r"[.?!]+(?= )")


class TooManyPlaceholders(Exception):
    pass


@dataclass
class Placeholders:
    """One text's placeholders. The draft gives them out; the typed text and a reference use the same."""

    by_text: dict[str, str] = field(default_factory=dict)

    def give_out(self, draft: str) -> str:
        def placeholder(match: re.Match[str]) -> str:
            symbols = NUMBERS if match["number"] else ADDRESSES
            free = [symbol for symbol in symbols if symbol not in self.by_text.values()]
            if match[0] not in self.by_text and not free:
                raise TooManyPlaceholders
            return self.by_text.get(match[0]) or self.by_text.setdefault(match[0], free[0])

        return _MASKED.sub(placeholder, _tidy(draft))

    def apply(self, text: str) -> str:
        return _MASKED.sub(lambda match: self.by_text.get(match[0], match[0]), _tidy(text))

    def restore(self, output: str) -> str:
        """A placeholder that was never given out is shown as dots. The checks refuse such an output."""
        texts = {symbol: text for text, symbol in self.by_text.items()}
        return _PLACEHOLDER.sub(lambda match: texts.get(match[0], "…"), output)


def placeholders_in(text: str) -> set[str]:
    return set(_PLACEHOLDER.findall(text))


def without_emoji(text: str) -> str:
    text = re.sub(r"(?<=[,.?!]) +,|^[ ,]+", "", _EMOJI.sub(" ", text))
    return " ".join(re.sub(r",? +(?=[.?!](?: |$))", "", text).split()).rstrip(",")


def with_emoji_of(typed: str, english: str) -> str:
    """Each of the typed text's emoji goes to the end of the English sentence that is as far along."""
    letters = sum(map(str.isalnum, _EMOJI.sub("", typed)))
    ends = [match.end() for match in _SENTENCE_END.finditer(english)] + [len(english)]
    for match in reversed(list(_EMOJI.finditer(typed))):
        before = sum(map(str.isalnum, _EMOJI.sub("", typed[: match.start()])))
        if before:
            place = ends[_nearest(ends, ends[-1] * before / letters)]
            english = f"{english[:place]} {match[0]}{english[place:]}"
        else:
            english = f"{match[0]} {english}"
    return english


def _nearest(places: list[int], wanted: float) -> int:
    return min(range(len(places)), key=lambda index: abs(places[index] - wanted))


def _tidy(text: str) -> str:
    return unicodedata.normalize("NFC", without_emoji(text)).translate(_TYPOGRAPHY)
