from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from translation.engine.alignment.em import IbmModel

sentences = st.lists(st.integers(0, 7), min_size=1, max_size=14).map(np.array)


def model_of(*pairs):
    return IbmModel([np.array(source) for source, _ in pairs], [np.array(target) for _, target in pairs])


@settings(derandomize=True, max_examples=40, deadline=None)
@given(st.lists(st.tuples(sentences, sentences), min_size=1, max_size=8))
def test_the_likelihood_never_falls(pairs):
    model = model_of(*pairs)
    likelihoods = [model.improve(positions=round_ >= 5) for round_ in range(12)]
    assert likelihoods[-1] < 1e-5
    assert all(later >= earlier - 1e-4 for earlier, later in pairwise(likelihoods))


def test_the_first_likelihood_is_that_of_a_uniform_table():
    assert model_of(([0, 1], [0, 1, 2]), ([1], [3])).improve(positions=False) == pytest.approx(
        4 * np.log(1 / 4)
    )


def test_model_1_links_the_words_that_occur_together():
    model = model_of(([0, 1], [1, 0]), ([0, 2], [0, 2]), ([3, 2], [2, 3]))
    likelihoods = [model.improve(positions=False) for _ in range(10)]
    assert likelihoods[-1] > likelihoods[0] + 1
    assert [links.argmax(axis=1).tolist() for links in model.links()] == [[1, 0], [0, 1], [1, 0]]


def test_model_2_links_new_words_by_the_order_of_the_rest():
    reversed_pairs = [([a, b], [b, a]) for a in range(4) for b in range(4) if a != b]
    model = model_of(*reversed_pairs, ([8, 9], [9, 8]))
    for _ in range(5):
        model.improve(positions=False)
    assert model.links()[-1][0, 0] == pytest.approx(model.links()[-1][0, 1])
    for _ in range(3):
        model.improve(positions=True)
    assert model.links()[-1][0, 1] > 0.9
