"""The record of one translation: every stage's result, for pages and `translate --json`."""

from dataclasses import dataclass

from translation.engine.types.lexicon import Origin
from translation.engine.types.words import Reading, Word


@dataclass(frozen=True, slots=True)
class Chosen:
    """The reading that a system settled on, and the typed text that it covers."""

    text: str
    reading: Reading
    space_before: bool = True

    @property
    def unknown(self) -> bool:
        return self.reading.lexeme.origin is Origin.UNKNOWN


@dataclass(frozen=True, slots=True)
class Step:
    """A titled table of what a later stage did or considered: clauses, alternatives, an alignment."""

    title: str
    columns: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]


@dataclass(frozen=True, slots=True)
class Trace:
    system: str
    source: str
    sinhala: str
    english: str
    words: tuple[Word, ...]
    chosen: tuple[Chosen, ...]
    steps: tuple[Step, ...] = ()
