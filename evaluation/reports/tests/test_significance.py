import numpy as np

from evaluation.reports import corpus_report
from evaluation.reports.tests.samples import OUTPUTS
from evaluation.stats.automatic import paired_bootstrap
from evaluation.stats.counting import COLUMNS, WIDTH
from evaluation.stats.metrics import Settings


def test_identical_systems_have_p_one_and_different_ones_do_not(make_corpus):
    twin = [[key, "twin", text] for key, system, text in OUTPUTS if system == "poor"]
    tests = corpus_report(make_corpus(outputs=OUTPUTS + twin))["comparisons"]
    same = {test["measure"]: test["p"] for test in tests if test["a"] == "poor"}
    assert same == dict.fromkeys(["bleu", "chrf", "ter", "wer", "wer2"], 1)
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
        low, high = found["a"]["wer"].interval()
        significant += found["a"]["wer"].p_against(found["b"]["wer"]) < 0.05
        covered += low <= 30 <= high
    assert 4 <= significant <= 18
    assert 180 <= covered <= 197
