"""What the model reads: the rules' draft with the words to keep marked, and the typed text."""

import re
from collections.abc import Collection, Container
from dataclasses import dataclass

from translation.engine.neural.masking import Placeholders
from translation.engine.neural.shipped import Entry, entry_of
from translation.engine.neural.vocabulary import ADDRESSES, KEEP, NUMBERS
from translation.engine.neural.word_lists import FUNCTION_WORDS, NUMBER_WORDS, TIME_WORDS
from translation.engine.transliteration import romanize
from translation.engine.types.lexicon import Lexeme, Origin
from translation.engine.types.trace import Chosen, Trace

WORD = re.compile(r"[A-Za-z]+")
_SINHALA_WORD = re.compile(r"[\u0d80-\u0dff][\u0d80-\u0dff\u200d]*")
_TYPED_PIECE = re.compile(rf"[a-z]+|[{NUMBERS}{ADDRESSES}]|[.,?!]")


@dataclass(frozen=True)
class Input:
    draft: str  # with placeholders
    typed: str
    kept: dict[str, str]  # the draft's words that must stay, in lower case, each with what it is: "the name"
    placeholders: Placeholders

    @property
    def marked_draft(self) -> str:
        return marked(self.draft, self.kept)


def model_input(trace: Trace, shipped: Container[Entry] | None = None) -> Input:
    """The model must keep what a lexeme wrote, unless that lexeme is one of those `shipped`."""
    placeholders = Placeholders()
    draft = placeholders.give_out(trace.english)
    typed = placeholders.apply(_SINHALA_WORD.sub(lambda match: romanize(match[0]), trace.source))
    words = {word.lower() for word in WORD.findall(draft)}
    kept = dict.fromkeys(words & NUMBER_WORDS, "the number") | dict.fromkeys(words & TIME_WORDS, "the time")
    capitals_mean_names = _capitals_mean_names(trace)
    for place, chosen in enumerate(trace.chosen):
        lexeme = chosen.reading.lexeme
        if shipped is not None and _is_a_linguists(lexeme, shipped):
            english = " ".join(trace.english[s.start : s.end] for s in trace.spans if s.word == place)
            kept |= dict.fromkeys(_content_words(english) & words, "the lexicon's word")
        elif lexeme.pos == "PROPN" and (lexeme.origin is Origin.CURATED or capitals_mean_names):
            names = " ".join(word for word in WORD.findall(lexeme.english) if word[0].isupper())
            kept |= dict.fromkeys(_content_words(names) & words, "the name")
    return Input(draft, plain_typing(typed), kept, placeholders)


def plain_typing(text: str) -> str:
    """Lower case, with no letter more than twice in a row, and no mark twice."""
    text = re.sub(r"([.,?!])[.,?! ]*", r"\1 ", re.sub(r"([a-z])\1\1+", r"\1\1", text.lower()))
    return " ".join(_TYPED_PIECE.findall(text))


def marked(draft: str, words: Collection[str]) -> str:
    return WORD.sub(lambda match: f"{KEEP} {match[0]}" if match[0].lower() in words else match[0], draft)


def _is_a_linguists(lexeme: Lexeme, shipped: Container[Entry]) -> bool:
    if lexeme.origin is Origin.DICTIONARY:
        return len(lexeme.senses) == 1  # among several, nobody chose the first
    return lexeme.origin is Origin.CURATED and lexeme.id is not None and entry_of(lexeme) not in shipped


def _content_words(english: str) -> set[str]:
    words = {word.lower() for word in WORD.findall(english)}
    return words - FUNCTION_WORDS or words


def _capitals_mean_names(trace: Trace) -> bool:
    """Some people Type Every Word Like This."""

    def is_needless(chosen: Chosen) -> bool:
        lexeme = chosen.reading.lexeme
        return chosen.text[0].isupper() and lexeme.origin is Origin.CURATED and lexeme.english.islower()

    inside = zip(trace.chosen, trace.chosen[1:], strict=False)
    return not any(is_needless(chosen) for before, chosen in inside if before.text[-1].isalnum())
