"""Degraded copies: a stretch of a translation is replaced by as many words from another sentence."""

import re
from collections.abc import Sequence
from random import Random

# A word, or one character of a script that is written without spaces (Thai, Japanese, Chinese).
_UNSPACED = "\u0e00-\u0e7f\u3040-\u30ff\u3400-\u9fff"
_MARKS = r".,;:!?\"“”()…。，、！？।؟،"
WORD = re.compile(rf"[{_UNSPACED}]|[^\s{_MARKS}{_UNSPACED}]+")
TRIES = 12


def degrade(text: str, other_texts: Sequence[str], random: Random) -> str | None:
    """A worse translation of the same length, capital and full stop, or None where there is none."""
    found = list(WORD.finditer(text))
    if not found:
        return None
    words = [word.group() for word in found]
    size = min(len(words), max(2, round(len(words) * 0.4)))
    start = random.randrange(len(words) - size + 1)
    phrase = _unrelated_phrase(words, size, other_texts, random) or words[start : start + size][::-1]
    for old, new in reversed(list(zip(found[start : start + size], phrase, strict=True))):
        if old is found[0] and old.group()[0].isupper():
            new = new[0].upper() + new[1:]
        text = text[: old.start()] + new + text[old.end() :]
    return text if WORD.findall(text.casefold()) != [word.casefold() for word in words] else None


def _unrelated_phrase(
    words: Sequence[str], size: int, other_texts: Sequence[str], random: Random
) -> list[str]:
    """The first phrase found that shares no word with the text, or else the one that shares fewest."""
    own = {word.casefold() for word in words}
    best: list[str] = []
    fewest = size
    for _ in range(TRIES if other_texts else 0):
        pool: list[str] = []
        for other in random.choices(other_texts, k=size):
            given = WORD.findall(other)
            # A capital in mid-sentence would give the copy away, so the other text's first word is left out.
            pool += given[1:] or [word.lower() for word in given]
            if len(pool) >= size:
                start = random.randrange(len(pool) - size + 1)
                phrase = pool[start : start + size]
                if (shared := sum(word.casefold() in own for word in phrase)) < fewest:
                    best, fewest = phrase, shared
                break
        if not fewest:
            break
    return best
