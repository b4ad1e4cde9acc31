"""Example sentences for a corpus's unknown words, and a guess at each word's English from the references."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache

from translation.engine.systems import MAX_LENGTH
from translation.engine.types.trace import Trace

Row = tuple[int, str, list[str]]  # a sentence's primary key, source and references

_TYPED = re.compile(r"[\u0d80-\u0dff\u200c\u200d]+|[^\W\d_]+")
_ENGLISH = re.compile(r"[A-Za-z]{3,}(?![A-Za-z]*n['’]t)")
# English needs these where Sinhala has an ending, or nothing.
_GRAMMAR_WORDS = frozenset(
    [
        "the",
        "are",
        "was",
        "were",
        "been",
        "being",
        "has",
        "have",
        "had",
        "does",
        "did",
        "will",
        "would",
        "shall",
        "should",
        "can",
        "could",
        "not",
        "and",
        "but",
        "for",
        "from",
        "with",
        "this",
        "that",
        "there",
        "these",
        "those",
        "you",
        "your",
        "she",
        "her",
        "him",
        "his",
        "they",
        "them",
        "their",
        "its",
        "our",
        "who",
        "what",
    ]
)
_STEM = 4
_MAX_READ = 12
_MAX_SHOWN = 3
_MIN_DICE = 0.2
_ALIKE = 0.6


@dataclass(frozen=True)
class Gloss:
    sentences: list[int]
    pos: str
    english: str


def gloss_words(
    typed: Iterable[str], rows: Sequence[Row], translate: Callable[[str], Trace]
) -> dict[str, Gloss]:
    """The English is the references' word that goes most with the typed one, and that no known word gives."""
    places: dict[str, list[int]] = {word: [] for word in typed}
    phrases = [word for word in places if not _TYPED.fullmatch(word)]  # with a detached ending: bus eka
    frequencies = Counter[str]()
    for at, (_, source, references) in enumerate(rows):
        frequencies.update(_english_words(references).keys())
        if len(source) <= MAX_LENGTH:
            text = source.lower()
            for word in places.keys() & _TYPED.findall(text) | {each for each in phrases if each in text}:
                places[word].append(at)

    @cache
    def read(at: int) -> tuple[dict[str, str], dict[str, str]]:
        return _unexplained(translate(rows[at][1]), rows[at][2])

    glosses = {}
    for word, own in places.items():
        # A short sentence with a reference shows best what the word means.
        best = sorted(own, key=lambda at: (not rows[at][2], len(rows[at][1])))[:_MAX_READ]
        spare = [read(at)[1] for at in best if rows[at][2]]
        english = _likeliest(word, spare, sum(bool(rows[at][2]) for at in own), frequencies)
        pos = "PROPN" if english[:1].isupper() else next((read(at)[0].get(word, "") for at in best), "")
        glosses[word] = Gloss([rows[at][0] for at in best[:_MAX_SHOWN]], pos, english)
    return glosses


def _english_words(texts: Iterable[str]) -> dict[str, str]:
    """Each in lower case, and as it is written. A capital that opens a text says nothing."""
    found = (match for text in texts for match in _ENGLISH.finditer(text))
    return {match[0].lower(): match[0] if match.start() else match[0].lower() for match in found}


def _unexplained(trace: Trace, references: list[str]) -> tuple[dict[str, str], dict[str, str]]:
    """The guessed part of speech of each unknown word, and the references' words that no known word gives."""
    senses = [
        sense.english for each in trace.chosen if not each.unknown for sense in each.reading.lexeme.senses
    ]
    written = [
        trace.english[span.start : span.end] for span in trace.spans if not trace.chosen[span.word].unknown
    ]
    stems = {word[:_STEM] for word in _english_words(senses + written)}
    words = _english_words(references).items()
    return (
        {each.text.lower(): each.reading.lexeme.pos for each in trace.chosen if each.unknown},
        {word: shown for word, shown in words if word[:_STEM] not in stems and word not in _GRAMMAR_WORDS},
    )


def _likeliest(typed: str, spare: list[dict[str, str]], sentences: int, frequencies: Counter[str]) -> str:
    """By Dice's coefficient. `spare` is a sample of the `sentences` that hold the word and a reference."""
    counts = Counter(word for words in spare for word in words)
    dice = {
        word: 2 * min(count * sentences / len(spare), frequencies[word]) / (sentences + frequencies[word])
        for word, count in counts.items()
    }
    # One sentence is evidence only where it leaves no choice, or for a name or a loan that is spelt alike.
    alike = get_close_matches(typed, counts, n=1, cutoff=_ALIKE)
    backed = [word for word in dice if dice[word] >= _MIN_DICE and (counts[word] > 1 or len(counts) == 1)]
    best = max(backed or alike, key=lambda word: (dice[word], len(word)), default="")
    return next((words[best] for words in spare if best in words), "")
