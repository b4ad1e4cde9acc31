"""The immutable lexicon snapshot that the engine works from. `docs/lexicon.md` explains the fields."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum


class Origin(StrEnum):
    """Where a lexeme comes from. The first two are stored; the analyser makes up the rest."""

    CURATED = "curated"
    DICTIONARY = "dictionary"  # a bare imported gloss, which ranks below every curated lexeme
    LEARNED = "learned"  # a gap filled from the word alignment
    ENGLISH = "english"  # an English word typed among the Sinhala
    LITERAL = "literal"  # a name, number, time, URL, emoji or punctuation mark
    UNKNOWN = "unknown"


@dataclass(frozen=True, slots=True)
class Sense:
    english: str
    countability: str = ""  # "", "mass", "plural", "bare" or "the"
    stative: bool = False
    prepositions: Mapping[str, str] = field(default_factory=dict, hash=False)
    forms: tuple[str, ...] = ()
    cues: tuple[str, ...] = ()
    tags: frozenset[str] = frozenset()  # they hold only while this sense is the one in use


@dataclass(frozen=True, slots=True, eq=False)
class Lexeme:
    sinhala: str
    pos: str
    senses: tuple[Sense, ...]
    inflection: str = ""
    animacy: str = ""
    tags: frozenset[str] = frozenset()
    forms: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    spellings: tuple[str, ...] = ()
    origin: Origin = Origin.CURATED
    id: int | None = None

    @property
    def english(self) -> str:
        return self.senses[0].english

    @property
    def first_tags(self) -> frozenset[str]:
        """Its own tags, and those of its first sense."""
        return self.tags | self.senses[0].tags if self.senses[0].tags else self.tags


class Lexicon:
    def __init__(self, lexemes: Iterable[Lexeme], revision: int = 0) -> None:
        self.lexemes = tuple(lexemes)
        self.revision = revision

    def __iter__(self) -> Iterator[Lexeme]:
        return iter(self.lexemes)

    def __len__(self) -> int:
        return len(self.lexemes)
