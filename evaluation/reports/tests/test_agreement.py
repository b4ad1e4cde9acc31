import pytest

from evaluation.stats import agreement
from evaluation.stats.ratings import Rating


def ratings(rows):
    given = [Rating(str(rater), str(unit), ("mt",), {"adequacy": score}) for unit, rater, score in rows]
    return agreement.shared_scores(given, "adequacy")


def test_krippendorffs_example():
    # "Computing Krippendorff's Alpha-Reliability" (2011): four observers, twelve units, some not rated.
    observers = ["123321412...", "1233224125.3", ".3332342251.", "12332441251."]
    rows = [
        (unit, rater, int(value))
        for rater, own in enumerate(observers)
        for unit, value in enumerate(own)
        if value != "."
    ]
    found = agreement.overall_agreement(ratings(rows))
    assert (found.alpha_nominal, found.alpha_ordinal, found.alpha_interval) == pytest.approx(
        (0.743, 0.815, 0.849), abs=5e-4
    )


def test_fleiss_kappa_of_fourteen_raters():
    counts = [
        [0, 0, 0, 0, 14], [0, 2, 6, 4, 2], [0, 0, 3, 5, 6], [0, 3, 9, 2, 0], [2, 2, 8, 1, 1],
        [7, 7, 0, 0, 0], [3, 2, 6, 3, 0], [2, 5, 3, 2, 2], [6, 5, 2, 1, 0], [0, 2, 2, 3, 7],
    ]  # fmt: skip
    given = [[point for point, times in enumerate(unit) for _ in range(times)] for unit in counts]
    rows = [(unit, rater, score) for unit, own in enumerate(given) for rater, score in enumerate(own)]
    assert agreement.overall_agreement(ratings(rows)).fleiss_kappa == pytest.approx(0.20993070442195522)


def test_cohens_kappa_is_weighted_over_unused_points_too():
    first, second = [1, 2, 5, 5, 2, 1, 5], [2, 2, 5, 1, 5, 1, 5]
    # Observed disagreement over 7 pairs, against that by chance over all 49.
    expected = [1 - (3 / 7) / (32 / 49), 1 - (8 / 7) / (92 / 49), 1 - (26 / 7) / (308 / 49)]
    assert agreement.cohen_kappas(first, second) == pytest.approx(expected)


def test_a_raters_repeats_are_averaged_first():
    found = ratings(
        [(0, "a", 1), (0, "a", 3), (0, "b", 2), (1, "a", 5), (1, "b", 5), (2, "a", 1), (2, "a", 4)]
    )
    assert agreement.overall_agreement(found) == agreement.Agreement(2, 1, 1, 1, 1)


def test_pairs_who_share_most_are_kept(monkeypatch):
    monkeypatch.setattr(agreement, "MAX_PAIRS", 1)
    rows = [
        (unit, rater, unit)
        for rater, units in (("a", 2), ("b", 4), ("c", 4), ("d", 1))
        for unit in range(units)
    ]
    assert agreement.rater_pairs(ratings(rows)) == (
        [agreement.RaterPair("b", "c", 4, 1, 1, 1)],
        3,
    )
