"""TER's count of edits, exactly as sacrebleu gives it and many times as fast.

sacrebleu shifts the phrase that lowers the edit distance most, until none does, and takes each distance
within a beam round the diagonal. Here a word is one character, so that rapidfuzz can give the distance with
no beam. The two are equal wherever a best path stays in the beam; elsewhere sacrebleu's own is used.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from rapidfuzz.distance import Levenshtein
from sacrebleu.metrics import lib_ter

_SAFE_WIDTH = lib_ter._BEAM_WIDTH - 2  # the beam's centre is rounded, and its upper edge is open


class _Alignment(NamedTuple):
    distance: int
    after: list[int]  # for each word of the reference, the place in the output that follows its partner
    wrong_in_output: int  # a bit for each word
    wrong_in_reference: int


# The human reference score meets each pair in several sets of references.
@lru_cache(maxsize=4096)
def count_edits(output: tuple[str, ...], reference: tuple[str, ...]) -> int:
    if not output or not reference:
        return len(output) + len(reference)
    letters = {word: chr(number) for number, word in enumerate(reference, 1)}
    words = "".join([letters.get(word, "\0") for word in output])
    target = _Target("".join([letters[word] for word in reference]))
    shifts, tries_left = 0, lib_ter._MAX_SHIFT_CANDIDATES
    while True:
        alignment = target.align(words)
        candidates = set()
        for candidate in target.shifts(words, alignment):
            candidates.add(candidate)
            tries_left -= 1
            if not tries_left:
                return shifts + alignment.distance
        shifted = target.best_shift(words, alignment.distance, candidates)
        if shifted is None:
            return shifts + alignment.distance
        shifts, words = shifts + 1, shifted


class _Target:
    def __init__(self, words: str) -> None:
        self.words = words
        self.places: dict[str, list[int]] = defaultdict(list)
        self.bits: dict[str, int] = defaultdict(int)
        for place, word in enumerate(words):
            self.places[word].append(place)
            self.bits[word] |= 1 << place

    @cached_property
    def beam(self) -> Any:
        return lib_ter.BeamEditDistance(list(self.words))

    def align(self, words: str) -> _Alignment:
        """A best path, found from its end: a pair of words if it can be, else a word of the output alone."""
        free, rises = self._table(words)
        target, row, column = self.words, len(words), len(self.words)
        slope, after = column / row, [0] * column
        in_output = in_reference = distance = 0
        while row and column:
            if abs(column - row * slope) > _SAFE_WIDTH:
                return self._align_in_beam(words)
            bit = 1 << column - 1
            if words[row - 1] == target[column - 1]:
                after[column - 1], row, column = row, row - 1, column - 1
                continue
            distance += 1
            if not free[row - 1] & bit:
                in_output, in_reference = in_output | 1 << row - 1, in_reference | bit
                after[column - 1], row, column = row, row - 1, column - 1
            elif rises[row - 1] & bit:
                in_output, row = in_output | 1 << row - 1, row - 1
            else:
                after[column - 1], in_reference, column = row, in_reference | bit, column - 1
        if row * slope > _SAFE_WIDTH:
            return self._align_in_beam(words)
        return _Alignment(
            distance + row + column, after, in_output | (1 << row) - 1, in_reference | (1 << column) - 1
        )

    def _table(self, words: str) -> tuple[list[int], list[int]]:
        """The table of distances, a row in an integer (Myers 1999).

        For each cell: whether it equals the one diagonally before it, and whether it exceeds the one above.
        """
        every = up = (1 << len(self.words)) - 1
        down, free, rises = 0, [], []
        for word in words:
            same = self.bits[word] | down
            level = (((same & up) + up) ^ up) | same
            rise, fall = down | ~(level | up), (level & up) << 1
            free.append(level)
            rises.append(rise)
            rise = rise << 1 | 1
            up, down = (fall | ~(level | rise)) & every, rise & level & every
        return free, rises

    def _align_in_beam(self, words: str) -> _Alignment:
        distance, trace = self.beam(list(words))
        flipped = trace.translate(lib_ter._FLIP_OPS)
        partners, in_reference, in_output = lib_ter.trace_to_alignment(flipped)
        bits = (sum(wrong << place for place, wrong in enumerate(own)) for own in (in_output, in_reference))
        return _Alignment(distance, [place + 1 for place in partners.values()], next(bits), next(bits))

    def shifts(self, words: str, alignment: _Alignment) -> Iterator[tuple[int, int, int]]:
        """The start, length and destination of each phrase that is wrong here and missing there."""
        _, after, in_output, in_reference = alignment
        target, longest = self.words, lib_ter._MAX_SHIFT_SIZE
        for start, word in enumerate(words):
            wrong_here = in_output >> start
            if not wrong_here:
                return
            for place in self.places[word]:
                if abs(place - start) > lib_ter._MAX_SHIFT_DIST or after[place] == start + 1:
                    continue
                wrong_there = in_reference >> place
                for length in range(1, min(longest, len(words) - start, len(target) - place) + 1):
                    if words[start + length - 1] != target[place + length - 1]:
                        break
                    phrase = (1 << length) - 1
                    if (
                        wrong_here & phrase
                        and wrong_there & phrase
                        and not 0 < after[place] - start <= length
                    ):
                        for destination in {after[place - 1] if place else 0, *after[place : place + length]}:
                            yield start, length, destination

    def best_shift(self, words: str, distance: int, candidates: set[tuple[int, int, int]]) -> str | None:
        """The words after it, if any lowers the distance: then the longest phrase, then the earliest."""
        hopeful = []
        for start, length, destination in candidates:
            end = start + length
            rest, place = (
                words[:start] + words[end:],
                destination - length if destination > end else destination,
            )
            shifted = rest[:place] + words[start:end] + rest[place:]
            if (least := Levenshtein.distance(shifted, self.words)) < distance:
                hopeful.append((least, -length, start, destination, shifted))
        best = None
        for candidate in sorted(hopeful):
            if best and candidate > best:  # the beam can only raise a distance
                break
            least, shifted = candidate[0], candidate[-1]
            if not self._stays_in_beam(shifted, least):
                candidate = (self.beam(list(shifted))[0], *candidate[1:])
            best = min(best or candidate, candidate)
        return best[-1] if best and best[0] < distance else None

    def _stays_in_beam(self, words: str, distance: int) -> bool:
        # No path of this cost can stray further from the diagonal than half of this sum.
        if distance + abs(len(words) - len(self.words)) <= 2 * _SAFE_WIDTH:
            return True
        slope = len(self.words) / len(words)
        turns = Levenshtein.opcodes(words, self.words).as_list()
        return all(abs(column - row * slope) <= _SAFE_WIDTH for _, _, row, _, column in turns)
