"""English as a row of words, and the changes that a table of wordings makes to it."""

import re
from collections.abc import Collection, Container, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from translation.engine.generation.forms import indefinite_article
from translation.engine.wordings.table import Wording

Words = tuple[str, ...]

MAX_WORDS = 6
STOP = "."  # stands for the start of the text too
STOPS = (STOP, "?", "!")
_TOKEN = re.compile(r"[^\W_]+(?:['’.:/@_-]+[^\W_]+)*|\S")
_ARTICLE_BEFORE = re.compile(r"\b([Aa])n? $")


class Change(NamedTuple):
    start: int
    before: str
    after: str


class Text:
    """English as the table has it: after a stop, and with no capital on a sentence's first word."""

    def __init__(self, english: str) -> None:
        self.english = english
        matches = list(_TOKEN.finditer(english))
        self.places = [(0, 0), *(match.span() for match in matches)]
        words = [STOP]
        for word in (match[0] for match in matches):
            words.append(word[0].lower() + word[1:] if words[-1] in STOPS and word != "I" else word)
        self.words = tuple(words)

    def stretches(self, wanted: Container[Words]) -> Iterator[tuple[int, Words]]:
        for start in range(len(self.words)):
            for end in range(start + 1, min(start + MAX_WORDS, len(self.words)) + 1):
                if (words := self.words[start:end]) in wanted:
                    yield start, words


def difference(old: Words, new: Words) -> tuple[int, Words, Words]:
    """How many words the two share at the start, and what is left of each without their shared ends."""
    shortest = min(len(old), len(new))
    left = next((at for at in range(shortest) if old[at] != new[at]), shortest)
    right = next((at for at in range(shortest - left) if old[-1 - at] != new[-1 - at]), shortest - left)
    return left, old[left : len(old) - right], new[left : len(new) - right]


def needs_next_word(old: Words, new: Words) -> bool:
    """Whether the word after the difference may come to open a sentence, or cease to."""
    left, gone, come = difference(old, new)
    if STOP in gone[-1:] + come[-1:]:
        return True
    return not (gone and come) and left > 0 and old[left - 1] in STOPS


def changes(english: str, table: Mapping[Words, Wording], kept: Collection[int]) -> list[Change]:
    """The changes that gain most and do not overlap, in order. None is near a `kept` character."""
    text = Text(english)
    found = [(table[words], start, words) for start, words in text.stretches(table)]
    taken: set[int] = set()
    made = []
    for wording, start, words in sorted(found, key=lambda match: -match[0].gain):
        own = range(start, start + len(words))
        left, _, come = difference(words, wording.words)
        first = start + left
        is_stray_mark = first == 0 or (
            text.words[first - 1] in (*STOPS, ",") and come[:1] in ((",",), (STOP,))
        )
        is_kept = any(text.places[at][0] in kept for at in own if at)
        if taken.isdisjoint(own) and not (is_kept or is_stray_mark):
            taken.update(own)
            made.append(_change(text, start, words, wording.words))
    return sorted(made)


def _change(text: Text, start: int, old: Words, new: Words) -> Change:
    left, gone, come = difference(old, new)
    first = start + left
    if needs_next_word(old, new):  # its capital may come or go
        gone, come = old[left : left + len(gone) + 1], new[left : left + len(come) + 1]
    after = ""
    for previous, word in pairwise((text.words[first - 1], *come)):
        written = word[0].upper() + word[1:] if previous in STOPS else word
        after += written if word in (",", STOP) else f" {written}"
    begin, end = text.places[first - 1][1], text.places[first + len(gone) - 1][1]
    return Change(begin, text.english[begin:end], after if begin else after.lstrip())


def changed(english: str, made: Sequence[Change]) -> str:
    for start, before, after in reversed(made):
        head, tail = english[:start], after + english[start + len(before) :]
        if tail.startswith(" ") and (article := _ARTICLE_BEFORE.search(f"{head} ")):
            head = head[: article.start()] + article[1] + indefinite_article(tail.lstrip())[1:]
        english = head + tail
    return english
