"""Which source word wrote each stretch of the English, and how that follows an edit of the English."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import groupby, takewhile

_WORD = re.compile(r"\w+|[^\w\s]")
_STEM_LENGTH = 4


@dataclass(frozen=True, slots=True)
class Span:
    """`english[start:end]` was written for `Trace.chosen[word]`. Words that the grammar adds have no span."""

    start: int
    end: int
    word: int


def joined(pieces: Iterable[tuple[str, int | None]]) -> tuple[str, tuple[Span, ...]]:
    """The text of the pieces in a row, with a span for each piece that names its source word."""
    texts, spans, start = [], [], 0
    for text, word in pieces:
        if word is not None and (inner := text.strip()):
            at = start + text.index(inner)
            spans.append(Span(at, at + len(inner), word))
        texts.append(text)
        start += len(text)
    whole = "".join(texts)
    return whole, _merged(spans, whole)


def moved(spans: Sequence[Span], old: str, new: str) -> tuple[Span, ...]:
    """The spans of `old`, carried over to `new`, which is an edit of it.

    A word keeps its source where it stays, moves or changes its ending. Words that replace one source
    word's English take that source. Any other new word gets no span.
    """
    if old == new or not spans:
        return tuple(spans)
    before, after = list(_WORD.finditer(old)), list(_WORD.finditer(new))
    sources = _sources(spans, before)
    old_words, new_words = ([match[0].lower() for match in words] for words in (before, after))
    edits = SequenceMatcher(None, old_words, new_words).get_opcodes()
    origins = {j + k: i + k for kind, i, end, j, _ in edits if kind == "equal" for k in range(end - i)}
    origins |= _reordered(old_words, new_words, origins)
    found = {j: sources[i] for j, i in origins.items()}
    kept = set(origins.values())
    for is_known, group in groupby(range(len(after)), key=origins.__contains__):
        fresh = list(group)
        if is_known:
            continue
        # What stood in the same place: after the old place of the word before.
        place = range(origins.get(fresh[0] - 1, -1) + 1, len(before))
        lost = {sources[i] for i in takewhile(lambda i: i not in kept, place)} - {None}
        if len(lost) == 1:
            found |= dict.fromkeys((j for j in fresh if new_words[j].isalnum()), lost.pop())
    return _merged(
        (Span(*after[j].span(), word) for j, word in sorted(found.items()) if word is not None), new
    )


def _sources(spans: Sequence[Span], words: Sequence[re.Match[str]]) -> list[int | None]:
    by_character = {at: span.word for span in spans for at in range(span.start, span.end)}
    return [by_character.get(match.start()) for match in words]


def _reordered(old: Sequence[str], new: Sequence[str], origins: dict[int, int]) -> dict[int, int]:
    """For each new word that has no origin yet, the first unused old word that begins as it does."""
    kept = set(origins.values())
    unused = defaultdict(list)
    for i in reversed(range(len(old))):
        if i not in kept:
            unused[old[i][:_STEM_LENGTH]].append(i)
    return {
        j: unused[word[:_STEM_LENGTH]].pop()
        for j, word in enumerate(new)
        if j not in origins and unused[word[:_STEM_LENGTH]]
    }


def _merged(spans: Iterable[Span], text: str) -> tuple[Span, ...]:
    def runs() -> Iterator[Span]:
        last = None
        for span in spans:
            if last and last.word == span.word and not text[last.end : span.start].strip():
                last = Span(last.start, span.end, span.word)
                continue
            if last:
                yield last
            last = span
        if last:
            yield last

    return tuple(runs())
