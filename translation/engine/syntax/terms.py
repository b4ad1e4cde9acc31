"""A word once its reading is settled: the unit that the grammar works with."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from translation.engine.types.lexicon import Lexeme, Origin, Sense
from translation.engine.types.tags import TOPIC_MARK
from translation.engine.types.words import Case, Clitic, Form, Reading


@dataclass(frozen=True, slots=True)
class Term:
    text: str
    reading: Reading
    sense: Sense
    pos: str
    position: int = 0  # of its first token in the text
    homographs: tuple[Lexeme, ...] = ()  # other words that the same letters could be, in the same form
    cases: frozenset[Case] = frozenset()  # all that its letters allow: kamare is "room" and "in the room"
    space_before: bool = True
    spoken: bool = True  # the analyser's judgment of its sentence: speech, or writing
    opens: bool = False  # the user's brackets put a phrase boundary before it
    starred: bool = False  # the user marked it as the object
    inner: tuple["Term", ...] = ()  # on an opening quotation mark or bracket: what it encloses

    @property
    def lexeme(self) -> Lexeme:
        return self.reading.lexeme

    @property
    def english(self) -> str:
        return self.sense.english

    @property
    def case(self) -> Case:
        return self.reading.features.case

    @property
    def form(self) -> Form:
        return self.reading.features.form

    @property
    def clitics(self) -> tuple[Clitic, ...]:
        return self.reading.features.clitics

    @property
    def listed(self) -> bool:
        """Whether the lexicon describes it, so that a missing tag means something."""
        return self.reading.lexeme.origin is Origin.CURATED

    def has(self, *tags: str) -> bool:
        """Whether it has any of these tags, on its lexeme or on the sense in use."""
        return not (self.reading.lexeme.tags.isdisjoint(tags) and self.sense.tags.isdisjoint(tags))

    def is_a(self, pos: str, *tags: str) -> bool:
        return self.pos == pos and (not tags or self.has(*tags))

    def in_sense(self, tag: str) -> "Term":
        """The word in its first sense that has the tag, or as it is."""
        sense = next((sense for sense in self.lexeme.senses if tag in sense.tags), self.sense)
        return self if sense is self.sense else replace(self, sense=sense)


def _answers_to(term: Term) -> Iterator[str]:
    """A cue names a neighbour by its headword, by a topic tag, or by its English."""
    yield term.lexeme.sinhala
    yield from (tag[1:] for tag in term.lexeme.tags if tag.startswith(TOPIC_MARK))
    if term.pos not in ("PHRASE", "INTJ") and term.lexeme.origin is not Origin.LITERAL:
        yield from term.english.lower().split()


def with_cued_senses(terms: Sequence[Term]) -> list[Term]:
    """Give each word the sense that its neighbours call for: ahanawa is "listen" beside සින්දුව."""
    context = {cue for term in terms for cue in _answers_to(term)}
    cued = []
    for term in terms:
        sense = next((sense for sense in term.lexeme.senses if not context.isdisjoint(sense.cues)), None)
        cued.append(replace(term, sense=sense) if sense else term)
    return cued
