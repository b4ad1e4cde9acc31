"""Back-off models in the ARPA text format."""

import gzip
import math
import re
import zlib
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Self

from translation.engine.learning import ModelError
from translation.engine.ngram.model import UNKNOWN, UNKNOWN_SCORE, History, LanguageModel

Ngram = tuple[str, ...]

_LN10 = math.log(10)
_DATA = re.compile(r"^[\ufeff \t]*\\data\\\s*$", re.MULTILINE)
_COUNT = re.compile(r"ngram\s+(\d{1,2})\s*=\s*(\d{1,12})")
_SECTION = re.compile(r"\\([1-9]\d?)-grams:")
_FLOOR = -99.0  # the format's stand-in for the logarithm of zero


def is_arpa(text: str) -> bool:
    return _DATA.search(text) is not None


class ArpaModel(LanguageModel):
    def __init__(self, scores: Mapping[Ngram, float], backoffs: Mapping[Ngram, float]) -> None:
        super().__init__(order=max(map(len, scores)))
        self.scores = scores
        self._backoffs = backoffs

    def knows(self, word: str) -> bool:
        return (word,) in self.scores

    def _look_up(self, word: str, history: History) -> float:
        if not self.knows(word):
            word = UNKNOWN
        penalty = 0.0
        for start in range(len(history) + 1):
            context = history[start:]
            if (score := self.scores.get((*context, word))) is not None:
                return penalty + score
            penalty += self._backoffs.get(context, 0.0)
        return UNKNOWN_SCORE

    @classmethod
    def from_text(cls, text: str) -> Self:
        """Read an ARPA file's text. Words are folded to lower case, and the likelier of two twins stays."""
        scores: dict[Ngram, float] = {}
        backoffs: dict[Ngram, float] = {}
        for ngram, score, backoff in _entries(text):
            if score > scores.get(ngram, -math.inf):
                scores[ngram] = score
                if backoff:
                    backoffs[ngram] = backoff
        if not any(len(ngram) == 1 for ngram in scores):
            raise ModelError("The ARPA model lists no words.")
        return cls(scores, backoffs)

    def to_text(self) -> str:
        sections: list[list[str]] = [[] for _ in range(self.order)]
        for ngram, score in self.scores.items():
            backoff = f"\t{self._backoffs[ngram] / _LN10:.5f}" if ngram in self._backoffs else ""
            sections[len(ngram) - 1].append(f"{score / _LN10:.5f}\t{' '.join(ngram)}{backoff}")
        lines = ["\\data\\", *(f"ngram {n}={len(section)}" for n, section in enumerate(sections, 1))]
        for n, section in enumerate(sections, 1):
            lines += ["", f"\\{n}-grams:", *section]
        return "\n".join([*lines, "", "\\end\\", ""])

    def to_bytes(self) -> bytes:
        return gzip.compress(self.to_text().encode(), compresslevel=4, mtime=0)

    @classmethod
    def from_bytes(cls, data: bytes) -> Self:
        try:
            return cls.from_text(gzip.decompress(data).decode())
        except (OSError, EOFError, UnicodeDecodeError, zlib.error) as error:
            raise ModelError("The stored n-gram model is damaged. Train or load it again.") from error


def _entries(text: str) -> Iterator[tuple[Ngram, float, float]]:
    if not (start := _DATA.search(text)):
        raise ModelError("This is not an ARPA model: it has no \\data\\ line.")
    declared: Counter[int] = Counter()
    found: Counter[int] = Counter()
    order = 0
    first = text.count("\n", 0, start.end()) + 1
    for number, raw in enumerate(text[start.end() :].split("\n"), first):
        if not (line := raw.strip()):
            continue
        if line == "\\end\\":
            _check_counts(declared, found)
            return
        if section := _SECTION.fullmatch(line):
            order = int(section[1])
        elif not order and (count := _COUNT.fullmatch(line)):
            declared[int(count[1])] = int(count[2])
        else:
            found[order] += 1
            yield _entry(line, order, number)
    raise ModelError("The ARPA model is cut short: it has no \\end\\ line.")


def _entry(line: str, order: int, number: int) -> tuple[Ngram, float, float]:
    fields = line.lower().split()
    try:
        score = max(float(fields[0]), _FLOOR)
        backoff = max(float(fields[-1]), _FLOOR) if len(fields) == order + 2 else 0.0
    except ValueError:
        score = backoff = math.nan
    if not (order and order < len(fields) <= order + 2 and score <= 0 and backoff < -_FLOOR):
        expected = f"a log-probability and a {order}-gram" if order else '"ngram 1=COUNT" or "\\1-grams:"'
        raise ModelError(f'Line {number} of the ARPA model should hold {expected}, but reads "{line[:60]}".')
    return tuple(fields[1 : order + 1]), score * _LN10, backoff * _LN10


def _check_counts(declared: Counter[int], found: Counter[int]) -> None:
    for order in sorted(declared | found):
        if declared[order] != found[order]:
            raise ModelError(
                f"The ARPA model declares {declared[order]:,} {order}-grams, but lists {found[order]:,}."
            )
