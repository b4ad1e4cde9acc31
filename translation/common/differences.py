"""Two texts, word by word."""

import re
from difflib import SequenceMatcher

Piece = tuple[bool, str, str]  # whether a stretch is the same, and its text before and after

_WORDS = re.compile(r"\s*(?:[\w\u0d80-\u0dff\u200d'’]+|\S)")  # a word or mark, and the space before it


def word_differences(before: str, after: str) -> list[Piece]:
    old, new = _WORDS.findall(before), _WORDS.findall(after)
    matcher = SequenceMatcher(None, [*map(str.lstrip, old)], [*map(str.lstrip, new)], autojunk=False)
    pieces: list[Piece] = []
    for step, a, b, c, d in matcher.get_opcodes():
        was, now = "".join(old[a:b]), "".join(new[c:d])
        spaces = was.removesuffix(was.lstrip()), now.removesuffix(now.lstrip())
        pieces += [(True, *spaces), (step == "equal", was.lstrip(), now.lstrip())]
    return pieces
