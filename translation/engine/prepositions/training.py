"""From sentence pairs to a `PrepositionModel`."""

from collections import Counter
from collections.abc import Iterable, Sequence

import numpy as np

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
    from sklearn.feature_extraction.text import CountVectorizer
    from sklearn.linear_model import LogisticRegression

    counts = Counter(name for row in rows for name in row)
    names = sorted(name for name, count in counts.items() if count >= _MIN_SEEN)
    matrix = CountVectorizer(analyzer=list, vocabulary=names, dtype=float).transform(rows)
    prepositions, truth = sorted(set(labels)), np.array(labels)
    columns = []
    for preposition in prepositions:
        fitted = LogisticRegression(C=_INVERSE_PENALTY, solver="liblinear", dual=True, random_state=0)
        fitted.fit(matrix, truth == preposition)
        columns.append(np.append(fitted.coef_, fitted.intercept_))
    return PrepositionModel(names, prepositions, np.column_stack(columns).astype(np.float32))
