"""Training from plain English text, with interpolated Kneser-Ney smoothing."""

import math
import re
from collections import Counter
from collections.abc import Iterable

from translation.common.progress import Progress, no_progress
from translation.engine.learning import ModelError
from translation.engine.ngram.arpa import ArpaModel, Ngram, is_arpa
from translation.engine.ngram.model import END, START, UNKNOWN, english_words

_DISCOUNT = 0.75
_NEVER = -99 * math.log(10)
# Two small letters before the stop keep "Mr. Perera" and "U.S. Army" whole.
_SENTENCE_BREAK = re.compile(r"(?<=[a-z]{2}[.!?])(?<!Mrs\.)\s+(?=[A-Z])")


def read_model(text: str, order: int = 3, progress: Progress = no_progress) -> ArpaModel:
    """The model in an ARPA file's text, or else one of that order trained on the text as English."""
    if "\0" in text:
        raise ModelError("This is a binary file. Give plain English text or an ARPA model.")
    return ArpaModel.from_text(text) if is_arpa(text) else train_model(text.splitlines(), order, progress)


def train_model(lines: Iterable[str], order: int = 3, progress: Progress = no_progress) -> ArpaModel:
    """Train on English with one or more sentences to a line."""
    levels = _count(lines, order)
    if not any(word.isascii() and word.isalpha() for (word,) in levels[0]):
        raise ModelError("There is nothing to train on: the text has no English words.")
    levels[0][(UNKNOWN,)] = 0
    probabilities: dict[Ngram, float] = {(): 1 / len(levels[0])}
    backoffs: dict[Ngram, float] = {}
    for done, counts in enumerate(levels, 1):
        totals: Counter[Ngram] = Counter()
        followers: Counter[Ngram] = Counter()
        for ngram, count in counts.items():
            totals[ngram[:-1]] += count
            followers[ngram[:-1]] += count > 0
        spare = {context: _DISCOUNT * followers[context] / total for context, total in totals.items()}
        for ngram, count in counts.items():
            own = max(count - _DISCOUNT, 0) / totals[ngram[:-1]]
            probabilities[ngram] = own + spare[ngram[:-1]] * probabilities[ngram[1:]]
        backoffs |= {context: math.log(mass) for context, mass in spare.items() if context}
        progress(done, order)
    scores = {ngram: math.log(probability) for ngram, probability in probabilities.items() if ngram}
    return ArpaModel(scores | {(START,): _NEVER}, backoffs)


def _count(lines: Iterable[str], order: int) -> list[Counter[Ngram]]:
    """Counts by length. Below the top, an n-gram counts once for each different word before it."""
    levels: list[Counter[Ngram]] = [Counter() for _ in range(order)]
    for line in lines:
        for words in filter(None, map(english_words, _SENTENCE_BREAK.split(line))):
            padded = (START, *words, END)
            for end in range(2, len(padded) + 1):
                ngram = padded[max(end - order, 0) : end]
                levels[len(ngram) - 1][ngram] += 1
    for length in range(order - 1, 0, -1):
        levels[length - 1].update(ngram[1:] for ngram in levels[length])
    return levels
