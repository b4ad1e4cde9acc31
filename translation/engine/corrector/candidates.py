"""The phrases that could stand for a span of one sentence, and what each would gain."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from string import ascii_lowercase

from translation.engine.corrector.index import MAX_PHRASE_LENGTH, Hits, Phrase
from translation.engine.corrector.margins import MARGINS, ONE_WORD_EDITS, Edit, Editor, is_negation_or_number
from translation.engine.corrector.nearness import Links, link, nearness
from translation.engine.corrector.phrases import Phrases
from translation.engine.corrector.sentence import Sentence
from translation.engine.ngram import END, START, LanguageModel

FETCHED = 30
NEAREST = 10  # the paper's T
LIKELIEST = 5  # the paper's k
_MAX_WORD_LENGTH = 24
_DISTANCE_MARGIN = 2.0  # for each word's worth of distance
_HOPELESS = -3.0  # a neighbouring repair can make up no more than this


@dataclass(frozen=True, slots=True)
class Replacement:
    """Only the words that differ: what the span and the phrase share at either end is cut off."""

    start: int
    end: int
    words: Phrase
    edits: tuple[Edit, ...]
    margin: float


Repair = tuple[Replacement, ...]  # in reading order; empty for the input itself


class Candidates:
    def __init__(self, sentence: Sentence, phrases: Phrases, model: LanguageModel, distance: str) -> None:
        self.sentence = sentence
        self.max_phrase_length = min(phrases.model.order, MAX_PHRASE_LENGTH)
        self._padded = (START, *sentence.words, END)
        self._phrases = phrases
        self._model = model
        self._distance = distance
        self._editor = Editor(phrases.synonyms, model.knows)
        self._hits = lru_cache(maxsize=32)(phrases.index.hits)
        self.gain = lru_cache(maxsize=1 << 12)(self._gain)

    def near(self, start: int, end: int) -> list[Repair]:
        fetched = self._phrases.index.fetch(self._span_hits(start, end), FETCHED)
        return self._repairs(start, end, dict.fromkeys([*fetched, *self._single_words(start, end)]))

    def sharing_two(self, start: int, end: int) -> list[Repair]:
        fetched = self._phrases.index.fetch_sharing_two(self._span_hits(start, end), FETCHED)
        return self._repairs(start, end, fetched)

    def likeliest(self, repairs: Iterable[Repair]) -> list[Repair]:
        """The k best, by their gain beyond their margins. The input itself is always among them."""
        scores = {
            repair: self.gain(repair) - sum(part.margin for part in repair) for repair in repairs if repair
        }
        hopeful = [repair for repair, score in scores.items() if score > _HOPELESS]
        best = sorted(hopeful, key=lambda repair: -scores[repair])[: LIKELIEST - 1]
        return sorted([(), *best], key=lambda repair: -scores.get(repair, 0.0))

    def _single_words(self, start: int, end: int) -> Iterator[Phrase]:
        """Every word of the general model is a phrase too, or a small text could repair almost nothing."""
        word, *rest = self.sentence.words[start:end]
        if rest == [word]:
            yield (word,)
        elif not (rest or self.sentence.places[start].fixed or self._model.knows(word)):
            yield from ((other,) for other in _one_edit_from(word) if self._model.knows(other))

    def _span_hits(self, start: int, end: int) -> Sequence[Hits]:
        return [self._hits(word) for word in self.sentence.words[start:end]]

    def _repairs(self, start: int, end: int, fetched: Iterable[Phrase]) -> list[Repair]:
        span, synonyms = self.sentence.words[start:end], self._phrases.synonyms
        ranked = []
        for phrase in fetched:
            if phrase == span or not self._editor.keeps_content(span, phrase):
                continue
            links = link(span, phrase, synonyms)
            if near := nearness(span, phrase, links, synonyms, self._distance):
                ranked.append((near, phrase, links))
        ranked.sort(key=lambda entry: -entry[0])
        replacements = (self._replacement(start, span, *entry) for entry in ranked)
        return self.likeliest((allowed,) for allowed in islice(filter(None, replacements), NEAREST))

    def _replacement(
        self, start: int, span: Phrase, near: float, phrase: Phrase, links: Links
    ) -> Replacement | None:
        made = self._editor.edits(self._padded[start : start + len(span) + 2], phrase, links)
        if not made or (len(phrase) == 1 and not ONE_WORD_EDITS.issuperset(made)):
            return None
        left = _shared_length(span, phrase)
        right = _shared_length(span[left:][::-1], phrase[left:][::-1])
        first, last, words = start + left, start + len(span) - right, phrase[left : len(phrase) - right]
        if any(place.fixed for place in self.sentence.places[first:last]) or any(
            map(is_negation_or_number, words)
        ):
            return None
        if first == last or not words:
            # A word that is added or dropped is shown with a neighbour: "go to" for "go".
            first, last = (first - 1, last) if left else (first, last + 1)
            words = phrase[first - start : len(phrase) - (start + len(span) - last)]
        margin = sum(MARGINS[edit] for edit in made) + _DISTANCE_MARGIN * (1 - near) * len(span)
        return Replacement(first, last, words, tuple(made), margin)

    def _gain(self, repair: Repair) -> float:
        """How much likelier the sentence becomes, as a logarithm."""
        padded = self._padded
        first, last = repair[0].start + 1, repair[-1].end + self._model.order
        history = padded[max(first - self._model.order, 0) : first]
        repaired = list(padded[first:last])
        for part in reversed(repair):
            repaired[part.start + 1 - first : part.end + 1 - first] = part.words
        return self._model.extend(history, repaired)[0] - self._model.extend(history, padded[first:last])[0]


def _one_edit_from(word: str) -> Iterator[str]:
    for at in range(len(word) + 1) if 2 < len(word) <= _MAX_WORD_LENGTH else ():
        left, right = word[:at], word[at:]
        yield left + right[1:]
        yield left + right[1::-1] + right[2:]
        for letter in ascii_lowercase:
            yield left + letter + right
            yield left + letter + right[1:]


def _shared_length(first: Phrase, second: Phrase) -> int:
    differences = (i for i, (a, b) in enumerate(zip(first, second, strict=False)) if a != b)
    return next(differences, min(len(first), len(second)))
