"""The input as sentences of words that remember their place, so that all else is left as it was typed."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from translation.engine.corrector.index import Phrase
from translation.engine.corrector.margins import GRAMMAR_WORDS, is_negation_or_number
from translation.engine.ngram import WORD, english_words

_CHUNK = re.compile(r"\S+")
_PLAIN = re.compile(r"""["'“‘(\[]*[A-Za-z]+(?:['’][a-z]+)?["'”’)\].,;:!?]*""")
_SENTENCE_END = re.compile(r"[.!?]\S*\s|\n")


@dataclass(frozen=True, slots=True)
class Place:
    start: int
    end: int
    fixed: bool  # a negation, number or name, or part of a compound, an address or another script
    joined: bool  # only spaces lie between it and the word before


@dataclass(frozen=True, slots=True)
class Sentence:
    words: Phrase
    places: tuple[Place, ...]

    def is_unbroken(self, start: int, end: int) -> bool:
        return all(place.joined for place in self.places[start + 1 : end])


def sentences(text: str, keep: Collection[str]) -> Iterator[Sentence]:
    words: list[str] = []
    places: list[Place] = []
    for chunk in _CHUNK.finditer(text):
        plain = _PLAIN.fullmatch(chunk[0]) is not None
        for match in WORD.finditer(text, *chunk.span()):
            gap = text[places[-1].end : match.start()] if places else ""
            if _SENTENCE_END.search(gap):
                yield Sentence(tuple(words), tuple(places))
                words, places = [], []
            (word,) = english_words(match[0])
            name = not match[0].islower() and (bool(words) or word not in GRAMMAR_WORDS)
            fixed = not plain or name or word in keep or is_negation_or_number(word)
            words.append(word)
            places.append(Place(*match.span(), fixed, gap.isspace()))
    if words:
        yield Sentence(tuple(words), tuple(places))
