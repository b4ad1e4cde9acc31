"""What the word-for-word systems share: the analysed words, their spacing, and the search between marks."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from translation.engine.analyser import Analyser, best_path, sinhala_text
from translation.engine.ngram import START, History
from translation.engine.search import Option, Pick, Search
from translation.engine.types.spans import joined, moved
from translation.engine.types.trace import Chosen, Step, Trace, is_doubtful
from translation.engine.types.words import Reading, TokenKind, Word


@dataclass(frozen=True, slots=True)
class Item:
    """A chosen reading, and the word at which it starts."""

    word: Word
    chosen: Chosen

    @property
    def is_mark(self) -> bool:
        return self.word.token.kind is TokenKind.PUNCTUATION

    @property
    def first_sense(self) -> str:
        return negated(self.chosen.reading, self.chosen.reading.lexeme.english)


@dataclass(frozen=True, slots=True)
class Slot:
    label: str
    options: Sequence[Option]


def negated(reading: Reading, english: str) -> str:
    """The lexicon gives බැහැ as "can" with a tag, which these systems have no grammar to read."""
    tagged = reading.lexeme.pos == "AUX" and "negative" in reading.lexeme.tags
    return f"not {english}" if tagged or reading.features.negated else english


def items(words: Sequence[Word], chosen: Iterable[Chosen] | None = None) -> list[Item]:
    found, place = [], 0
    for choice in best_path(tuple(words)) if chosen is None else chosen:
        doubtful = is_doubtful(words[place], choice.reading)
        sense = choice.reading.lexeme.senses[0]
        found.append(Item(words[place], replace(choice, position=place, sense=sense, doubtful=doubtful)))
        place += choice.reading.span
    return found


def analysed(text: str, analyser: Analyser) -> tuple[tuple[Word, ...], list[Item]]:
    words = analyser.analyse(text)
    return words, items(words)


def traced(
    system: str, text: str, words: tuple[Word, ...], found: Sequence[Item], english: str, step: Step
) -> Trace:
    chosen = tuple(item.chosen for item in found)
    return with_found_spans(Trace(system, text, sinhala_text(chosen), english, words, chosen, (step,)))


def with_found_spans(trace: Trace) -> Trace:
    """These systems write about one gloss for each word, so their English is an edit of the glosses."""
    glosses, spans = joined(
        (f"{item.reading.lexeme.english} ", None if item.reading.lexeme.pos == "PUNCT" else number)
        for number, item in enumerate(trace.chosen)
    )
    return replace(trace, spans=moved(spans, glosses, trace.english))


def runs(found: Iterable[Item]) -> Iterator[list[Item]]:
    """The stretches of words, and of punctuation marks, in turn."""
    return (list(run) for _, run in groupby(found, key=lambda item: item.is_mark))


def spaced(item: Item, english: str) -> str:
    return f" {english}" if english and item.word.token.space_before else english


def decode(
    found: Sequence[Item], slots_of: Callable[[Item], list[Slot]], search: Search
) -> tuple[str, list[tuple[Slot, Pick]]]:
    """The best English, with capitals, and the picks that make it. No word moves across a mark."""
    stretches = list(runs(found))
    pieces: list[str] = []
    picked: list[tuple[Slot, Pick]] = []
    history: History = (START,)
    for run, following in zip(stretches, [*stretches[1:], []], strict=False):
        if run[0].is_mark:
            pieces += [spaced(item, item.chosen.text) for item in run]
            continue
        slots = [slot for item in run for slot in slots_of(item)]
        ends = not following or any(item.chosen.text[0] in ".?!" for item in following)
        picks, after = search.run([slot.options for slot in slots], history, ends)
        english = " ".join(pick.option.english for pick in picks if pick.option.english)
        pieces.append(spaced(run[0], _capitalised(english) if history == (START,) else english))
        picked += [(slots[pick.slot], pick) for pick in picks]
        history = (START,) if ends else after
    return "".join(pieces).strip(), picked


def _capitalised(english: str) -> str:
    # An address must keep its case.
    return (
        english[0].upper() + english[1:] if english.partition(" ")[0].replace("'", "").isalpha() else english
    )
