"""From sentence pairs to a `PrepositionModel`."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from translation.common.progress import Progress, no_progress
from translation.engine.analyser import Analyser
from translation.engine.learning import Pair, usable_pairs
from translation.engine.prepositions.examples import examples
from translation.engine.prepositions.features import features
from translation.engine.prepositions.model import PrepositionModel

_MIN_SEEN = 2
_INVERSE_PENALTY = 0.1


def train_prepositions(
    pairs: Iterable[Pair], analyser: Analyser, progress: Progress = no_progress
) -> PrepositionModel:
    """A corpus with fewer than two different prepositions gives a model that offers nothing."""
    usable = usable_pairs(pairs)
    rows, labels = [], []
    for done, pair in enumerate(usable, 1):
        for example in examples(pair, analyser):
            rows.append(features(example.site))
            labels.append(example.preposition)
        progress(done, len(usable) + 1)
    model = (
        _fit(rows, labels) if len(set(labels)) > 1 else PrepositionModel((), (), np.zeros((1, 0), np.float32))
    )
    progress(len(usable) + 1, len(usable) + 1)
    return model


def _fit(rows: Sequence[Sequence[str]], labels: Sequence[str]) -> PrepositionModel:
    """A logistic regression for each preposition, against all the others."""
    from scipy.sparse import csr_array

    counts = Counter(name for row in rows for name in row)
    names = sorted(name for name, count in counts.items() if count >= _MIN_SEEN)
    column_of, bias = {name: column for column, name in enumerate(names)}, len(names)
    cells = [
        (number, column)
        for number, row in enumerate(rows)
        for column in (*(column_of[name] for name in row if name in column_of), bias)
    ]
    matrix = csr_array((np.ones(len(cells)), tuple(np.array(cells).T)), shape=(len(rows), bias + 1))
    prepositions, truth = sorted(set(labels)), np.array(labels)
    columns = [_weights(matrix, np.where(truth == preposition, 1.0, -1.0)) for preposition in prepositions]
    return PrepositionModel(names, prepositions, np.column_stack(columns).astype(np.float32))


def _weights(matrix: Any, signs: NDArray[np.float64]) -> NDArray[np.float64]:
    """Those with the least log loss plus squared size. The bias counts as one of them."""
    from scipy.optimize import minimize
    from scipy.special import expit

    transposed = matrix.T

    def cost_and_gradient(weights: NDArray[np.float64]) -> tuple[float, NDArray[np.float64]]:
        margins = signs * (matrix @ weights)
        cost = _INVERSE_PENALTY * np.logaddexp(0, -margins).sum() + np.square(weights).sum() / 2
        return cost, weights - _INVERSE_PENALTY * (transposed @ (signs * expit(-margins)))

    start = np.zeros(matrix.shape[1])
    return np.asarray(minimize(cost_and_gradient, start, jac=True, method="L-BFGS-B", tol=1e-7).x)
