"""sacrebleu's count of TER edits, several times as fast.

Its search for shifts is kept. That spends its time on the edit distance of each candidate shift, within
a beam round the diagonal. Where a best path provably stays in the beam, rapidfuzz gives the same number.
"""

from functools import lru_cache, partial
from typing import Any

from rapidfuzz.distance import Levenshtein
from sacrebleu.metrics import lib_ter

_SAFE_WIDTH = lib_ter._BEAM_WIDTH - 2  # the beam's centre is rounded, and its upper edge is open


# The human reference score meets each pair in several sets of references.
@lru_cache(maxsize=4096)
def count_edits(output: str, reference: str) -> int:
    words, target = output.split(), reference.split()
    if not words or not target:
        return len(words) + len(target)
    beam = lib_ter.BeamEditDistance(target)
    shifts = tried = 0
    while True:
        gain, shifted, tried = lib_ter._shift(words, target, partial(_distance, beam, target, words), tried)
        if gain <= 0 or tried >= lib_ter._MAX_SHIFT_CANDIDATES:
            return shifts + int(beam(words)[0])
        shifts, words = shifts + 1, shifted


def _distance(beam: Any, target: list[str], current: list[str], words: list[str]) -> Any:
    """The edit distance and its trace, which the search reads only for the current order of the words."""
    if words is not current:
        distance = Levenshtein.distance(words, target)
        # No path of this cost can stray further from the diagonal than half of this sum.
        if distance + abs(len(words) - len(target)) <= 2 * _SAFE_WIDTH or _stays_in_beam(words, target):
            return distance, ""
    return beam(words)


def _stays_in_beam(words: list[str], target: list[str]) -> bool:
    slope = len(target) / len(words)
    turns = Levenshtein.opcodes(words, target).as_list()
    return all(abs(column - row * slope) <= _SAFE_WIDTH for _, _, row, _, column in turns)
