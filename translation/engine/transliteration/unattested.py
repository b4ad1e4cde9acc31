"""Spells a typed word that the counts do not hold, by the letter sequences of the words that they do."""

import re
from heapq import nsmallest

from translation.engine.transliteration import model
from translation.engine.transliteration.sequences import EDGE, START, LetterSequences
from translation.engine.transliteration.typing_model import MAX_UNIT, USUAL

UNATTESTED_COST = 16.5
LETTER_COST = 0.3
CHAT_LETTER_COST = 0.7
SHORT_WORD = 5
CLUSTER_COST = 2.0
BEAM = 6
BEAM_MARGIN = 6.0
WORST_OPTION = 4.2
TYPING_WEIGHT = 1.35
# Sinhala has few runs of three consonants, so pnslt has lost its vowels rather than never had them.
_CLUSTER = re.compile("(?=[ක-ෆ]{2}(?![රය])[ක-ෆ])")

_OPTIONS: dict[str, list[tuple[str, float]]] = {}
for _letter, _usual in USUAL.items():
    for _typed, _cost in _usual.items():
        if _typed and _cost < WORST_OPTION:
            _OPTIONS.setdefault(_typed, []).append((_letter, TYPING_WEIGHT * _cost))


def unattested_cost(letters: str) -> float:
    return UNATTESTED_COST + LETTER_COST * len(letters) + CLUSTER_COST * len(_CLUSTER.findall(letters))


def unattested_in_chat(letters: str) -> float:
    """Chat has few long words of its own. Most are slips of known ones, or several run together."""
    return unattested_cost(letters) + CHAT_LETTER_COST * max(len(letters) - SHORT_WORD, 0)


def likeliest_letters(typed: str, sequences: LetterSequences) -> tuple[str, float]:
    """A beam search. The cost is that of the letters as a word, and of typing them so."""
    paths: list[list[tuple[float, str]]] = [[(0.0, START)], *([] for _ in typed)]
    for at in range(len(typed)):
        beam = nsmallest(BEAM, paths[at])
        for end in range(at + 1, min(at + MAX_UNIT, len(typed)) + 1):
            for letter, typing in _OPTIONS.get(typed[at:end], ()):
                paths[end] += [
                    (cost + typing + sequences.cost(before, letter), before + letter)
                    for cost, before in beam
                    if cost < beam[0][0] + BEAM_MARGIN
                ]
    ended = [(cost + sequences.cost(word, EDGE), word) for cost, word in nsmallest(2 * BEAM, paths[-1])]
    cost, word = min(ended, default=(99.0, model.transliterate(typed)))
    return word.lstrip(EDGE), cost
