import numpy as np
import pandas as pd
import pytest
from scipy import stats

from evaluation.stats.estimates import signed_rank_p
from evaluation.stats.raters import Verdict, check_raters


def frame(rows):
    """Rows of (rater, unit, kind, score) on a scale of 1 to 5, in the order in which they were rated."""
    scores = pd.DataFrame(rows, columns=["rater", "unit", "kind", "score"])
    order = range(len(scores))
    return scores.assign(
        judgment=order, position=order, criterion="adequacy", lowest=1, highest=5, seconds=9.0, excluded=False
    )


def simulated_class(seed):
    random = np.random.default_rng(seed)
    quality = random.uniform(1, 5, 700)
    rows = []
    for rater in range(25):
        units = random.choice(700, 84, replace=False)
        shown = [(unit, "SYSTEM", 0) for unit in units]
        shown += [(unit, "REPEAT", 0) for unit in units[:8]] + [
            (unit, "BAD_REF", 1.5) for unit in units[8:16]
        ]
        for unit, kind, damage in shown:
            careful = np.clip(round(quality[unit] - damage + random.normal(0, 0.6)), 1, 5)
            rows.append((f"{rater:02}", unit, kind, careful if rater < 20 else random.integers(1, 6)))
    return frame(rows)


@pytest.mark.parametrize("seed", range(3))
def test_random_raters_are_flagged_and_careful_ones_are_not(seed):
    flagged = [checks.flagged for checks in check_raters(simulated_class(seed)).values()]
    assert sum(flagged[20:]) >= 4
    assert sum(flagged[:20]) <= 1


def test_three_answers_are_too_few_to_tell():
    checks = check_raters(frame([("a", 1, "SYSTEM", 5), ("a", 1, "BAD_REF", 5), ("a", 1, "REPEAT", 1)]))["a"]
    assert not checks.flagged
    assert checks.degraded.verdict == checks.repeats.verdict == checks.time.verdict == Verdict.TOO_FEW


def test_always_five_is_straight_lining():
    checks = check_raters(frame([("a", unit, "SYSTEM", 5) for unit in range(12)]))["a"]
    assert checks.straight_lining.verdict == Verdict.FAIL


def test_a_second_an_item_is_too_fast():
    scores = frame([("a", unit, "SYSTEM", 1 + unit % 5) for unit in range(12)])
    assert check_raters(scores)["a"].time.verdict == Verdict.PASS
    assert check_raters(scores.assign(seconds=1.0))["a"].time.verdict == Verdict.FAIL


def test_no_scores_give_no_checks():
    assert check_raters(frame([("a", 1, "SYSTEM", 5)]).iloc[:0]) == {}


@pytest.mark.parametrize("alternative", ["greater", "two-sided"])
@pytest.mark.parametrize("differences", [[1, 1, 2, -1, 0, 3], [4, -2, 1, 7, 9], [-1, -1, -2]])
def test_signed_rank_test_is_scipys(differences, alternative):
    expected = stats.wilcoxon(differences, alternative=alternative).pvalue
    assert signed_rank_p(differences, alternative) == pytest.approx(expected)
