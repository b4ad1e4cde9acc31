"""The record of one translation: every stage's result, for pages and `translate --json`."""

from dataclasses import dataclass

from translation.engine.types.lexicon import Origin, Sense
from translation.engine.types.spans import Span
from translation.engine.types.words import Reading, Word

_DOUBT_MARGIN = 1.0  # in cost: the rival is at least a third as likely


@dataclass(frozen=True, slots=True)
class Chosen:
    """The reading that a system settled on, and the typed text that it covers."""

    text: str
    reading: Reading
    space_before: bool = True
    position: int = 0  # of its first word in `Trace.words`
    sense: Sense | None = None  # the one that was written; None where the system uses no sense
    doubtful: bool = False

    @property
    def unknown(self) -> bool:
        return self.reading.lexeme.origin is Origin.UNKNOWN


def is_doubtful(word: Word, reading: Reading) -> bool:
    """Whether the meaning is a guess, or the same letters are nearly as likely to mean something else."""
    lexeme = reading.lexeme
    if lexeme.origin in (Origin.LITERAL, Origin.UNKNOWN, Origin.LEARNED):
        return lexeme.origin is Origin.LEARNED
    return reading.doubtful or any(
        rival.cost < reading.cost + _DOUBT_MARGIN
        and rival.span == reading.span
        and rival.lexeme.sinhala != lexeme.sinhala
        and rival.lexeme.english.lower() != lexeme.english.lower()
        for rival in word.readings
    )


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
    spans: tuple[Span, ...] = ()  # in English order; they never overlap
    draft: str = ""  # the English that a model started from
    fallback: str = ""  # why the model's output was not used

    @property
    def formal(self) -> bool:
        """Whether most of the text is written Sinhala, not speech."""
        return 2 * sum(word.spoken for word in self.words) < len(self.words)
