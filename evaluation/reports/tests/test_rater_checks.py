import random
from dataclasses import replace
from datetime import datetime, timedelta

import numpy as np
import pytest

from evaluation.campaigns.quality import failed_checks, rater_quality
from evaluation.models import Judgment
from evaluation.reports import campaign_report, fingerprints
from evaluation.reports.compute import monitor
from evaluation.stats.checks import Verdict
from evaluation.stats.raters import check_raters
from evaluation.stats.ratings import MarkedError, Measure, Rating

ADEQUACY = Measure("adequacy")
PENALTY = Measure("mqm", 0, None, True, False)
MAJOR = MarkedError("target", 0, 3, "major", "Other", 5)


def check(ratings, measure=ADEQUACY):
    """In the order in which they were given, at nine seconds each."""
    timed = [replace(one, position=place, seconds=one.seconds or 9.0) for place, one in enumerate(ratings)]
    return check_raters(timed, [measure])


def scored(rater, unit, score, kind="SYSTEM", **more):
    return Rating(rater, str(unit), ("mt",), {"adequacy": score}, kind, **more)


def marked(rater, unit, errors, kind="SYSTEM"):
    return Rating(rater, str(unit), ("mt",), {"mqm": 5 * errors}, kind, spans=(MAJOR,) * errors)


def simulated_class(seed, answer):
    """Twenty careful raters and five who answer at random, on qualities from 1 to 5."""
    dice = np.random.default_rng(seed)
    quality = dice.uniform(1, 5, 700)
    for rater in range(25):
        units = dice.choice(700, 84, replace=False)
        shown = [(unit, "SYSTEM", 0) for unit in units] + [(unit, "REPEAT", 0) for unit in units[:8]]
        for unit, kind, damage in shown + [(unit, "BAD_REF", 1.5) for unit in units[8:16]]:
            careful = np.clip(round(quality[unit] - damage + dice.normal(0, 0.6)), 1, 5)
            yield answer(f"{rater:02}", unit, int(careful if rater < 20 else dice.integers(1, 6)), kind)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize(
    ("measure", "answer"),
    [
        (ADEQUACY, scored),
        (
            replace(ADEQUACY, lower_is_better=True),
            lambda who, unit, score, kind: scored(who, unit, 6 - score, kind),
        ),
        (PENALTY, lambda who, unit, score, kind: marked(who, unit, 5 - score, kind)),
    ],
    ids=["scale", "lower is better", "spans"],
)
def test_random_raters_fail_and_careful_ones_do_not(seed, measure, answer):
    failed = [bool(own.failed) for own in check(simulated_class(seed, answer), measure).values()]
    assert sum(failed[20:]) >= 4
    assert sum(failed[:20]) <= 1


def test_rankings_are_checked_too():
    dice, ratings = random.Random(1), []
    for rater in ("careful", "second", "third", "random", "all ties"):
        for screen in range(60):
            shown = [("a", "SYSTEM", 1), ("b", "SYSTEM", 2), ("c", "SYSTEM", 3)]
            if screen >= 40:
                shown = [(system, "REPEAT", rank) for system, _, rank in shown]
                shown += [("a", "BAD_REF", 4)] * (screen % 2)
            for system, kind, rank in dice.sample(shown, len(shown)):
                given = {"random": dice.randint(1, 4), "all ties": 1}.get(rater, rank)
                ratings.append(
                    Rating(rater, str(screen % 40), (system,), kind=kind, rank=given, screen=screen)
                )
    found = check(ratings)
    assert found["careful"].failed == []
    assert found["careful"].degraded.verdict == found["careful"].repeats.verdict == Verdict.PASS
    assert {"degraded", "agreement"} <= set(found["random"].failed)
    assert {"degraded", "straight_lining"} <= set(found["all ties"].failed)


def test_one_random_partner_does_not_fail_a_careful_rater():
    dice = random.Random(1)
    careful = [scored("a", unit, 1 + unit % 5) for unit in range(100)]
    both = careful + [scored("b", unit, dice.randint(1, 5)) for unit in range(100)]
    assert [own.failed for own in check(both).values()] == [[], []]
    three = both + [replace(rating, rater="c") for rating in careful]
    assert [own.failed for own in check(three).values()] == [[], ["agreement"], []]


def test_three_answers_are_too_few_to_tell():
    checks = check([scored("a", 1, 5), scored("a", 1, 5, "BAD_REF"), scored("a", 1, 1, "REPEAT")])["a"]
    assert not checks.failed
    assert checks.degraded.verdict == checks.repeats.verdict == checks.time.verdict == Verdict.TOO_FEW


def test_always_five_is_straight_lining():
    assert check([scored("a", unit, 5) for unit in range(12)])["a"].failed == ["straight_lining"]


def test_no_errors_is_doubtful_only_where_others_find_some():
    def failed(others_find):
        ratings = [marked("a", unit, 0) for unit in range(30)]
        return check(ratings + [marked("b", unit, int(unit < others_find)) for unit in range(30)], PENALTY)[
            "a"
        ].failed

    assert (failed(2), failed(25)) == ([], ["straight_lining"])


def test_a_second_an_item_is_too_fast():
    assert check([scored("a", unit, 1 + unit % 5, seconds=1) for unit in range(12)])["a"].failed == ["time"]


@pytest.mark.parametrize(("gap", "verdict"), [(20, Verdict.PASS), (1, Verdict.FAIL)])
def test_with_spans_the_time_between_answers_counts_too(gap, verdict):
    moments = [datetime(2024, 7, 1) + timedelta(seconds=gap * unit) for unit in range(12)]
    ratings = [
        replace(marked("a", unit, unit % 3), seconds=0.5, rated_at=at) for unit, at in enumerate(moments)
    ]
    assert check(ratings, PENALTY)["a"].time.verdict == verdict


@pytest.mark.parametrize(("flags", "failed"), [(20, ["flagging"]), (17, ["flagging"]), (6, [])])
def test_flagging_nearly_everything_fails(flags, failed):
    ratings = [Rating("a", str(unit), ("mt",), flag="source") for unit in range(flags)]
    checks = check(ratings + [scored("a", unit, 1 + unit % 5) for unit in range(flags, 20)])["a"]
    assert (checks.failed, checks.flags, checks.minutes) == (failed, flags, 3)


def test_a_doubtful_rater_is_warned_of_until_excluded(campaign):
    def warnings():
        return {one["code"]: one["text"] for one in campaign_report(campaign)["warnings"]}

    amal, nimal = campaign.raters.order_by("name")
    Judgment.objects.filter(assignment__rater=amal).update(seconds=0.5)
    assert (failed_checks(amal), failed_checks(nimal)) == (["time"], [])
    assert rater_quality(campaign)[amal.pk].failed == ["time per item"]
    assert "amal (time per item)" in warnings()["doubtful_raters"]
    campaign.raters.filter(pk=amal.pk).update(excluded=True)
    assert "doubtful_raters" not in warnings()


def test_a_large_campaigns_checks_are_stored_and_redone_by_a_job(campaign, no_worker, monkeypatch):
    monkeypatch.setattr(fingerprints, "MAX_JUDGMENTS_AT_ONCE", 10)
    amal = campaign.raters.get(name="amal").pk
    fresh = rater_quality(campaign, fresh=True)[amal]
    monkeypatch.delattr(monitor, "compute_monitor")
    assert rater_quality(campaign)[amal] == fresh
    campaign.raters.filter(name="nimal").update(excluded=True)
    assert rater_quality(campaign)[amal] == replace(fresh, outdated=True)
