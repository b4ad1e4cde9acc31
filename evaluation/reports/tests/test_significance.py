import numpy as np
import pytest
from scipy import stats

from evaluation.reports import corpus_report
from evaluation.reports.tests.samples import OUTPUTS
from evaluation.stats.automatic import paired_bootstrap
from evaluation.stats.counting import COLUMNS, WIDTH
from evaluation.stats.metrics import Settings
from evaluation.stats.power import sentences_needed
from evaluation.stats.significance import holm, rank_sum_test, signed_rank_test


def test_identical_systems_have_p_one_and_different_ones_do_not(make_corpus):
    twin = [[key, "twin", text] for key, system, text in OUTPUTS if system == "poor"]
    tests = corpus_report(make_corpus(outputs=OUTPUTS + twin))["comparisons"]
    same = {test["measure"]: test["p"] for test in tests if test["a"] == "poor"}
    assert same == dict.fromkeys(["bleu", "chrf", "chrf++", "ter", "wer", "wer2"], 1)
    assert all(test["p"] < 0.01 for test in tests if test["a"] == "good")


def test_equal_systems_differ_one_time_in_twenty_and_intervals_cover():
    random = np.random.default_rng(1)
    significant = covered = 0
    for trial in range(200):
        counts = np.zeros((2, 100, WIDTH))
        counts[..., COLUMNS["wer"]] = np.stack(
            [random.binomial(10, 0.3, (2, 100)), np.full((2, 100), 10)], -1
        )
        found = paired_bootstrap({"a": counts[0], "b": counts[1]}, Settings(), resamples=200, seed=trial)
        low, high = found["wer"]["a"].interval()
        significant += found["wer"]["a"].p_against(found["wer"]["b"]) < 0.05
        covered += low <= 30 <= high
    assert 4 <= significant <= 18
    assert 180 <= covered <= 197


@pytest.mark.parametrize("sizes", [(1, 1), (3, 4), (8, 40), (9, 9), (60, 70)])
@pytest.mark.parametrize("digits", [0, 9], ids=["ties", "no ties"])
def test_the_rank_sum_test_is_scipys(sizes, digits):
    random = np.random.default_rng(3)
    x, y = (random.normal(shift, 2, size).round(digits) for shift, size in enumerate(sizes))
    expected = [stats.mannwhitneyu(x, y, alternative=side).pvalue for side in ("greater", "less")]
    assert list(rank_sum_test(x, y)) == pytest.approx(expected)


@pytest.mark.parametrize(
    "differences", [[1, 1, 2, -1, 0, 3], [4, -2, 1, 7, 9], [-1, -1, -2], [2, -1, 1, 0, 3, -2] * 15]
)
def test_the_signed_rank_test_is_scipys(differences):
    found = signed_rank_test(differences)
    sides = ("greater", "less", "two-sided")
    expected = [stats.wilcoxon(differences, alternative=side).pvalue for side in sides]
    assert [*found, found.two_sided] == pytest.approx(expected)


def test_no_differences_are_no_evidence():
    assert signed_rank_test([0, 0]) == rank_sum_test([2, 2], [2]) == (1, 1)


def test_holms_correction_keeps_the_order():
    corrected = holm({"a": 0.01, "b": 0.04, "c": 0.03, "d": 0.005, "e": 0.9})
    assert corrected == pytest.approx({"d": 0.025, "a": 0.04, "c": 0.09, "b": 0.09, "e": 0.9})


def test_the_sentences_needed_find_the_gap_four_times_in_five():
    random, size = np.random.default_rng(1), sentences_needed(0.3, 1.2)
    found = sum(signed_rank_test(random.normal(0.3, 1.2, size)).higher < 0.05 for _ in range(1000))
    assert 760 <= found <= 840
    assert sentences_needed(0, 1) is None
