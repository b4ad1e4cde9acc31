"""One translated line as the translate page shows it, with the readings and senses that a user can pick.

A pick is `line.word.reading.sense`. The last two are checksums rather than places, so that a pick still
means the same after the lexicon is edited.
"""

import re
import zlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from translation.common.differences import Piece, word_differences
from translation.corpus.markup import feature_names
from translation.engine.types.lexicon import Lexeme
from translation.engine.types.trace import Chosen, Trace
from translation.engine.types.words import Reading, TokenKind
from translation.service import Translator
from translation.traces import is_missing

_MAX_READINGS = 6
_MAX_SENSES = 8


@dataclass(frozen=True)
class Option:
    """A reading, and each of its senses with its pick and whether it is the one in use."""

    reading: Reading
    covers: str  # the typed words, where they are not those of the word that is shown
    senses: list[tuple[str, str, bool]]

    @property
    def features(self) -> str:
        return ", ".join(feature_names(self.reading.features))


@dataclass(frozen=True)
class ShownWord:
    chosen: Chosen
    mark: str  # "unknown", "picked", "doubtful" or ""
    options: list[Option]
    pick: str

    @property
    def lexeme(self) -> Lexeme:
        return self.chosen.reading.lexeme


@dataclass(frozen=True)
class Line:
    number: int  # from 1
    source: str
    trace: Trace
    picks: dict[int, str]  # those that were obeyed, by word

    def words(self) -> Iterator[ShownWord]:
        for chosen in self.trace.chosen:
            is_word = self.trace.words[chosen.position].token.kind in (TokenKind.LATIN, TokenKind.SINHALA)
            options = self._options(chosen) if is_word else []
            yield ShownWord(chosen, self._mark(chosen), options, self.picks.get(chosen.position, ""))

    def english(self) -> Iterator[tuple[str, str]]:
        """In pieces, each with the mark of the word that wrote it."""
        text, end = self.trace.english, 0
        for span in self.trace.spans:
            if mark := self._mark(self.trace.chosen[span.word]):
                yield from [(text[end : span.start], ""), (text[span.start : span.end], mark)]
                end = span.end
        yield text[end:], ""

    def changes(self) -> list[Piece]:
        """What the model made of the draft."""
        draft, english = self.trace.draft, self.trace.english
        return word_differences(draft, english) if draft not in ("", english) else []

    def _mark(self, chosen: Chosen) -> str:
        if is_missing(chosen):
            return "unknown"
        if chosen.position in self.picks:
            return "picked"
        return "doubtful" if chosen.doubtful else ""

    def _options(self, chosen: Chosen) -> list[Option]:
        words, at = self.trace.words, chosen.position
        in_use = _reading_name(chosen.reading)
        readings = {_reading_name(reading): reading for reading in reversed(words[at].readings)}
        names = list(dict.fromkeys(map(_reading_name, words[at].readings)))
        options = []
        for name in sorted(names, key=lambda name: name != in_use)[:_MAX_READINGS]:
            reading = readings[name]
            typed = " ".join(word.token.text for word in words[at : at + reading.span])
            senses = [
                (
                    sense.english,
                    f"{self.number}.{at}.{name}.{_checksum(sense.english)}",
                    name == in_use and chosen.sense is not None and sense.english == chosen.sense.english,
                )
                for sense in reading.lexeme.senses[:_MAX_SENSES]
            ]
            options.append(Option(reading, typed if reading.span != chosen.reading.span else "", senses))
        return options


def translate_lines(translator: Translator, text: str, picks: Iterable[str] = ()) -> list[Line]:
    """A pick that no longer fits the text or the lexicon is left out."""
    parts = [pick.split(".") for pick in picks if re.fullmatch(r"\d{1,4}\.\d{1,4}\.\w+\.\w+", pick, re.ASCII)]
    sources = [line.strip() for line in re.split(r"\r\n?|\n", text)]
    traces = translator.translate_many(sources)
    return [
        _picked(
            translator, Line(number, source, trace, {}), [each for each in parts if int(each[0]) == number]
        )
        for number, (source, trace) in enumerate(zip(sources, traces, strict=True), 1)
    ]


def _picked(translator: Translator, line: Line, picks: list[list[str]]) -> Line:
    from translation.engine import Pick, translate_with_picks

    found: dict[int, tuple[Any, str]] = {}
    for parts in picks:
        at = int(parts[1])
        readings = line.trace.words[at].readings if at < len(line.trace.words) else ()
        fitting = (
            Pick(at, place, rank)
            for place, reading in enumerate(readings)
            for rank, sense in enumerate(reading.lexeme.senses)
            if parts[2:] == [_reading_name(reading), _checksum(sense.english)]
        )
        if pick := next(fitting, None):
            found.pop(at, None)  # the latest comes last
            found[at] = pick, ".".join(parts)
    if not found:
        return line
    wanted = [pick for pick, _ in found.values()]
    trace = translate_with_picks(translator.system, line.source, translator.resources, wanted)
    starts = {chosen.position for chosen in trace.chosen}
    return Line(
        line.number, line.source, trace, {at: name for at, (_, name) in found.items() if at in starts}
    )


def _reading_name(reading: Reading) -> str:
    lexeme = reading.lexeme
    return _checksum(lexeme.sinhala, lexeme.pos, lexeme.origin, feature_names(reading.features), reading.span)


def _checksum(*parts: object) -> str:
    return f"{zlib.crc32(ascii(parts).encode()):x}"
