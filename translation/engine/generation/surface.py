"""Surface realisation: chosen words to text, with "a" or "an", spacing and capitals."""

import re
from collections.abc import Iterator, Mapping, Sequence

from translation.engine.generation.forms import indefinite_article
from translation.engine.generation.plan import Choice, Plan, Slot
from translation.engine.types.spans import Span, joined

_TIGHT_BEFORE = tuple(",.;:!?)]}…%'’")
_TIGHT_BOTH = ("-", "/")
# An address keeps its case.
_FIRST_LETTER = re.compile(r"^(\W*)([a-z])(?![\w.-]*(?:://|@|\.\w))")
_Piece = tuple[str, int | None]  # some text, and the position of the word that it was written for


def with_article_forms(slots: Sequence[Slot], words: Sequence[str]) -> list[str]:
    """The words with each "a" suited to the sound after it."""
    suited, following = list(words), ""
    for index in reversed(range(len(suited))):
        if slots[index].choice is Choice.ARTICLE and suited[index] in ("a", "an"):
            suited[index] = indefinite_article(following)
        following = suited[index] or following
    return suited


def realise(
    plans: Sequence[Plan], chosen: Sequence[Sequence[str]], numbers: Mapping[int, int]
) -> tuple[str, tuple[Span, ...]]:
    """The text and its spans, from one word for each slot. `numbers`: each term's number, by its position."""
    pieces: list[_Piece] = []
    for plan, words in zip(plans, chosen, strict=True):
        if (sentence := list(_capitalised(_spaced(plan, words)))) and pieces:
            pieces.append((" ", None))
        pieces += sentence
    return joined((text, None if at is None else numbers[at]) for text, at in pieces)


def _spaced(slots: Sequence[Slot], words: Sequence[str]) -> list[_Piece]:
    """A mark says by its own spaces which side it clings to."""
    pieces: list[_Piece] = []
    glued = True
    for slot, word in zip(slots, with_article_forms(slots, words), strict=True):
        if not word:
            continue
        if slot.choice is not Choice.PUNCTUATION:
            pieces.append((word if glued else f" {word}", slot.term.position if slot.term else None))
            glued = False
            continue
        opens = word.startswith(" ") and not word.endswith(" ")
        clings = word.endswith(" ") or word.startswith(_TIGHT_BEFORE) or word in _TIGHT_BOTH
        if clings and pieces and pieces[-1][0] == ",":
            pieces.pop()
        if pieces:
            pieces.append((word.rstrip() if clings or opens else f" {word}", None))
        elif word != ",":
            pieces.append((word.strip(), None))
        glued = opens or word in _TIGHT_BOTH or not pieces
    return pieces


def _capitalised(pieces: Sequence[_Piece]) -> Iterator[_Piece]:
    opening = True
    for text, position in pieces:
        yield _FIRST_LETTER.sub(lambda m: m[1] + m[2].upper(), text) if opening else text, position
        opening = opening and not any(map(str.isalnum, text))
