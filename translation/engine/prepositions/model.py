"""The fitted classifier: a logistic regression for each preposition, applied with NumPy alone."""

from collections.abc import Sequence
from typing import Self

import numpy as np
from numpy.typing import NDArray

from translation.engine.learning import pack, unpack
from translation.engine.prepositions.features import Site, features
from translation.engine.prepositions.thresholds import Offer

_KIND = "preposition model"


class PrepositionModel:
    """`weights` has a row for each feature, then one of intercepts, and a column for each preposition."""

    def __init__(
        self, names: Sequence[str], prepositions: Sequence[str], weights: NDArray[np.float32]
    ) -> None:
        self._rows = {name: row for row, name in enumerate(names)}
        self._prepositions = prepositions
        self._weights = weights

    def rank(self, site: Site) -> list[Offer]:
        """Every preposition, best first. Each is judged on its own, so the confidences need not sum to 1."""
        rows = [self._rows[name] for name in features(site) if name in self._rows]
        confidences = 1 / (1 + np.exp(-self._weights[[*rows, -1]].sum(axis=0, dtype=float)))
        return sorted(zip(self._prepositions, confidences.tolist(), strict=True), key=lambda offer: -offer[1])

    def to_bytes(self) -> bytes:
        header = {"features": list(self._rows), "prepositions": self._prepositions}
        return pack(_KIND, header, {"weights": self._weights})

    @classmethod
    def from_bytes(cls, data: bytes) -> Self:
        header, arrays = unpack(_KIND, data)
        return cls(header["features"], header["prepositions"], arrays["weights"])
