"""The learned table: for each source key, how often it was linked to each English word."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from translation.engine.alignment.units import Unit, units
from translation.engine.learning import pack, unpack
from translation.engine.ngram import english_stem
from translation.engine.types.words import Reading

_KIND = "word alignment"
_SMOOTHING = 1.0  # a key's own counts outweigh a vaguer key's once it has been seen this often
_MISS = 0.85  # the share that is left after a key that the corpus lacks

Translation = tuple[str, float]  # an English word, and the probability that a source word is linked to it


@dataclass(frozen=True, slots=True)
class Table:
    """Key number k was seen `seen[k]` times; its links lie from `starts[k]` to `starts[k + 1]`."""

    seen: NDArray[np.int32]
    starts: NDArray[np.int32]
    english: NDArray[np.int32]
    links: NDArray[np.float32]


class Alignment:
    """`fillers` are the English words that most often have no source, with their rate for each source word.

    `unlisted` counts the Sinhala words of the corpus that the lexicon lacked.
    """

    def __init__(
        self,
        keys: Sequence[str],
        english: Sequence[str],
        table: Table,
        fillers: Mapping[str, float],
        unlisted: Mapping[str, int],
    ) -> None:
        self._numbers = {key: number for number, key in enumerate(keys)}
        self._english = english
        self._table = table
        self.fillers = fillers
        self.unlisted = unlisted
        self.translations = lru_cache(maxsize=1 << 14)(self._translations)

    def likeliest(self, reading: Reading) -> Translation | None:
        """The English for a word's stem, inflected as in the corpus, and a confidence from 0 to 1."""
        return self.best(units(reading)[-1])

    def seen(self, unit: Unit) -> int:
        """How often the corpus had this very form or stem."""
        numbers = (self._numbers.get(key) for key in self._keys(unit) if not key.endswith("-"))
        return max((int(self._table.seen[number]) for number in numbers if number is not None), default=0)

    def best(self, unit: Unit) -> Translation | None:
        """The inflections of one English word pool their confidence."""
        families: defaultdict[str, list[Translation]] = defaultdict(list)
        for english, probability in self.translations(unit):
            families[english_stem(english)].append((english, probability))
        pooled = [(family[0][0], min(sum(p for _, p in family), 1.0)) for family in families.values()]
        return max(pooled, key=lambda translation: translation[1], default=None)

    def _keys(self, unit: Unit) -> tuple[str, ...]:
        return unit.former if unit.former and unit.label not in self._numbers else unit.keys

    def _translations(self, unit: Unit) -> tuple[Translation, ...]:
        """Best first. Each key passes a share of the probability on to the next, vaguer key."""
        table = self._table
        probabilities: defaultdict[int, float] = defaultdict(float)
        share, last_seen = 1.0, 0
        for key in self._keys(unit):
            number = self._numbers.get(key)
            if number is None:
                share *= _MISS
                continue
            seen = int(table.seen[number])
            if seen == last_seen:  # the same occurrences again are no new evidence
                continue
            entries = slice(table.starts[number], table.starts[number + 1])
            for english, links in zip(
                table.english[entries].tolist(), table.links[entries].tolist(), strict=True
            ):
                probabilities[english] += share * links / (seen + _SMOOTHING)
            share, last_seen = share * _SMOOTHING / (seen + _SMOOTHING), seen
        ranked = sorted(probabilities.items(), key=lambda entry: -entry[1])
        return tuple((self._english[english], probability) for english, probability in ranked)

    def to_bytes(self) -> bytes:
        header = {
            "keys": list(self._numbers),
            "english": self._english,
            "fillers": self.fillers,
            "unlisted": self.unlisted,
        }
        arrays: dict[str, NDArray[Any]] = {name: getattr(self._table, name) for name in Table.__match_args__}
        return pack(_KIND, header, arrays)

    @classmethod
    def from_bytes(cls, data: bytes) -> Self:
        header, arrays = unpack(_KIND, data)
        return cls(header["keys"], header["english"], Table(**arrays), header["fillers"], header["unlisted"])
