import math

import pytest

from translation.engine.profile import letter_similarity, profile_corpus
from translation.engine.systems import translate
from translation.engine.systems.base import Resources


def profile_of(pairs, analyser):
    return profile_corpus((translate("rules", text, Resources(analyser)), given) for text, given in pairs)


def test_a_profile_counts_words_and_gathers_the_forms_of_unknown_ones(analyser):
    pairs = [("Mama ජරබුලක් dakka, 25!", ["I saw a lantern."]), ("mama ජරබුල ජරබුලට", [])]
    profile = profile_of(pairs, analyser)
    assert (profile.sentences, profile.tokens, profile.ranks[0]) == (2, 6, ("mama", 2))
    assert profile.coverage == 0.5
    assert [(word.sinhala, word.count) for word in profile.unknown] == [("ජරබුල", 3)]


def test_an_empty_corpus_has_no_figures():
    profile = profile_corpus([])
    assert (profile.coverage, profile.letter_similarity, profile.pair_similarity) == (None, None, None)


def test_sinhala_script_is_compared_as_singlish(analyser):
    assert profile_of([("මම", ["Mama!"])], analyser).pair_similarity == 1


def test_letter_similarity():
    assert letter_similarity(["ab"], ["aa"], 1) == pytest.approx(0)
    assert letter_similarity(["aa"], ["ab"], 1) == pytest.approx(1 - math.sqrt(0.5))
    assert letter_similarity(["ab"], ["ba"], 1) == 1
    assert letter_similarity(["ab"], ["ba"], 2) == pytest.approx(1 - math.sqrt(2))
    assert letter_similarity(["a b"], ["ab"], 2) is None
