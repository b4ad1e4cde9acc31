"""A trained model as it is stored: vocabularies and 8-bit weights."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from translation.engine.learning import pack, unpack
from translation.engine.neural.shipped import weights_name
from translation.engine.neural.vocabulary import Vocabulary

BUCKETS, MAX_DISTANCE = 32, 128  # of relative positions
_KIND = "neural model"
_SCALE = ".scale"

Arrays = Mapping[str, NDArray[Any]]


@dataclass(frozen=True)
class Shape:
    width: int
    inner_width: int
    heads: int
    encoder_layers: int
    decoder_layers: int
    english_pieces: int
    pieces: int


@dataclass(frozen=True, eq=False)
class NeuralModel:
    shape: Shape
    english_pieces: bytes  # a SentencePiece model
    typed_pieces: bytes
    weights: Arrays  # by their names in `Network`; see `quantized`
    known_words: frozenset[str]  # in lower case: the English that it was taught, but for names
    name: str = ""  # a digest of its stored form

    @cached_property
    def vocabulary(self) -> Vocabulary:
        return Vocabulary(self.english_pieces, self.typed_pieces)

    def weight(self, name: str) -> NDArray[np.float32]:
        values = self.weights[name].astype(np.float32)
        return values * self.weights[name + _SCALE] if name + _SCALE in self.weights else values

    def to_bytes(self) -> bytes:
        header = {"shape": asdict(self.shape), "known_words": sorted(self.known_words)}
        arrays = {
            "english_pieces": np.frombuffer(self.english_pieces, np.uint8),
            "typed_pieces": np.frombuffer(self.typed_pieces, np.uint8),
        }
        return pack(_KIND, header, {**arrays, **self.weights})

    @classmethod
    def from_bytes(cls, data: bytes) -> Self:
        header, arrays = unpack(_KIND, data)
        english, typed = (arrays.pop(name).tobytes() for name in ("english_pieces", "typed_pieces"))
        known_words = frozenset(header["known_words"])
        return cls(Shape(**header["shape"]), english, typed, arrays, known_words, weights_name(data))


def quantized(weights: Arrays) -> Arrays:
    """Each matrix as 8-bit integers, with a scale for each row."""
    stored = dict(weights)
    for name, values in weights.items():
        if name.endswith(("norm.weight", "positions.weight")):
            continue
        scale = np.maximum(np.abs(values).max(axis=1, keepdims=True), 1e-12) / 127
        stored[name], stored[name + _SCALE] = np.rint(values / scale).astype(np.int8), scale
    return stored
