"""The corrector itself: from a text to the repaired text and a list of the changes."""

import math
from collections.abc import Collection
from dataclasses import dataclass

from translation.common.errors import UserError
from translation.engine.corrector.candidates import Candidates, Replacement
from translation.engine.corrector.methods import by_chart, by_fixed_pieces
from translation.engine.corrector.nearness import DISTANCES
from translation.engine.corrector.phrases import Phrases
from translation.engine.corrector.sentence import Sentence, sentences
from translation.engine.ngram import ArpaModel, History, LanguageModel
from translation.engine.types.trace import Step

_SEARCHES = {"dp": by_chart, "fixed": by_fixed_pieces}
METHODS = tuple(_SEARCHES)
_RARE = -15.0
_OWN_SHARE = 0.3
_HALF_TRUSTED = 50_000  # n-grams: a smaller model finds every word that it has seen too likely


@dataclass(frozen=True, slots=True)
class Change:
    start: int  # where `before` lies in the input
    before: str
    after: str
    reason: str
    gain: float  # in log-probability
    margin: float


@dataclass(frozen=True, slots=True)
class Correction:
    text: str
    changes: tuple[Change, ...]

    @property
    def step(self) -> Step:
        rows = tuple((c.before, c.after, c.reason, f"{c.gain:.1f}", f"{c.margin:.1f}") for c in self.changes)
        title = "Corrections" if rows else "Corrections: none beat the input"
        return Step(title, ("Before", "After", "Edit", "Gain", "Margin to beat"), rows)


class _Mixture(LanguageModel):
    """The phrases' own model knows the subject, and the general one knows far more English."""

    def __init__(self, own: ArpaModel, general: LanguageModel) -> None:
        super().__init__(max(own.order, general.order))
        self._own, self._general = own, general
        self._share = _OWN_SHARE * len(own.scores) / (len(own.scores) + _HALF_TRUSTED)

    def knows(self, word: str) -> bool:
        # The general model's rarest words include many typos and surnames: tempel, teh.
        return self._own.knows(word) or self._general.log_probability(word) > _RARE

    def _look_up(self, word: str, history: History) -> float:
        general = self._general.log_probability(word, history)
        # A small model keeps much probability for unseen words, which would make typos look likely.
        own = math.exp(self._own.log_probability(word, history)) if self._own.knows(word) else 0.0
        share = self._share if self._general.knows(word) else _OWN_SHARE
        return math.log(share * own + (1 - share) * math.exp(max(general, -700)))


class Corrector:
    def __init__(
        self, phrases: Phrases, language_model: LanguageModel, method: str = "dp", distance: str = "C"
    ) -> None:
        if method not in METHODS:
            raise UserError(f'There is no method "{method}". The methods are {", ".join(METHODS)}.')
        if distance not in DISTANCES:
            raise UserError(f'There is no distance "{distance}". The distances are {", ".join(DISTANCES)}.')
        self._phrases = phrases
        self._model = _Mixture(phrases.model, language_model)
        self._search = _SEARCHES[method]
        self._distance = distance

    def correct(self, text: str, keep: Collection[str] = ()) -> Correction:
        """`keep` lists further words, in lower case, that must stay as they are."""
        changes = []
        for sentence in sentences(text, keep):
            candidates = Candidates(sentence, self._phrases, self._model, self._distance)
            for part in self._search(candidates):
                changes.append(_change(text, sentence, part, candidates.gain((part,))))
        for change in reversed(changes):
            text = text[: change.start] + change.after + text[change.start + len(change.before) :]
        return Correction(text, tuple(changes))


def _change(text: str, sentence: Sentence, part: Replacement, gain: float) -> Change:
    start, end = sentence.places[part.start].start, sentence.places[part.end - 1].end
    places = zip(sentence.words[part.start : part.end], sentence.places[part.start : part.end], strict=True)
    typed = {"i": "I"} | {word: text[place.start : place.end] for word, place in places if place.fixed}
    before, after = text[start:end], " ".join(typed.get(word, word) for word in part.words)
    if before[0].isupper():
        after = after[0].upper() + after[1:]
    return Change(start, before, after, ", ".join(edit.value for edit in part.edits), gain, part.margin)
