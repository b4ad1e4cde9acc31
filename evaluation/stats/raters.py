"""Checks of each rater's care. A check fails on evidence, never for want of it."""

import math
from collections import Counter
from dataclasses import dataclass
from enum import StrEnum
from itertools import groupby

import pandas as pd
from scipy import stats

from evaluation.stats import SIGNIFICANCE
from evaluation.stats.estimates import correlate, signed_rank_p
from evaluation.stats.human import COUNTED_KINDS

MIN_PAIRS = 5
MIN_ITEMS = 10
CAREFUL_LOWER_SHARE = 0.8  # of degraded copies, scored below their originals
CAREFUL_CORRELATION = 0.4
WIDEST_REPEAT_GAP = 0.3  # of the scale; random answers on five points average 0.4
MIN_SECONDS = 2.0
MAX_ALIKE_SHARE = 0.9
MAX_RUN = 20


class Verdict(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    TOO_FEW = "too few to tell"


@dataclass(frozen=True)
class Check:
    verdict: Verdict = Verdict.TOO_FEW
    count: int = 0  # the pairs or items that it rests on
    value: float | None = None
    detail: str = ""


@dataclass(frozen=True)
class RaterChecks:
    """As it is made by default, the rater has given no scores."""

    judgments: int = 0
    degraded: Check = Check()  # value: p that the copies score lower
    repeats: Check = Check()  # value: mean gap, as a share of the scale
    time: Check = Check()  # value: median seconds
    straight_lining: Check = Check()  # value: share of the commonest answer
    agreement: Check = Check()  # value: Pearson's r with the other raters' mean

    @property
    def flagged(self) -> bool:
        checks = (self.degraded, self.repeats, self.time, self.straight_lining, self.agreement)
        return any(check.verdict == Verdict.FAIL for check in checks)


def check_raters(scores: pd.DataFrame) -> dict[str, RaterChecks]:
    """The checks by rater's name, for everyone with a score, excluded or not."""
    # On 0 to 1, so that criteria with different scales can be pooled.
    scores = scores.assign(
        level=(scores["score"] - scores["lowest"]) / (scores["highest"] - scores["lowest"])
    )
    degraded, repeats = (_beside_originals(scores, kind) for kind in ("BAD_REF", "REPEAT"))
    others = _beside_others(scores)
    return {
        rater: RaterChecks(
            judgments=own["judgment"].nunique(),
            degraded=_check_degraded(degraded[rater]) if rater in degraded else Check(),
            repeats=_check_repeats(repeats[rater]) if rater in repeats else Check(),
            time=_check_time(own.drop_duplicates("judgment")["seconds"].dropna()),
            straight_lining=_check_straight_lining(own),
            agreement=_check_agreement(others[rater]) if rater in others else Check(),
        )
        for rater, own in scores.groupby("rater")
    }


def _beside_originals(scores: pd.DataFrame, kind: str) -> dict[str, pd.DataFrame]:
    """Each rater's controls of one kind: the `original` level, the `drop` from it and its size, `gap`."""
    keys = ["rater", "unit", "criterion"]
    originals = scores[scores["kind"] == "SYSTEM"].groupby(keys)["level"].mean().rename("original")
    pairs = scores[scores["kind"] == kind].merge(originals.reset_index(), on=keys)
    drop = pairs["original"] - pairs["level"]
    pairs = pairs.assign(drop=drop, gap=drop.abs())
    return dict(
        iter(pairs.groupby(["rater", "judgment"])[["original", "drop", "gap"]].mean().groupby("rater"))
    )


def _beside_others(scores: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """Each rater's `level` per unit, beside the mean of the included `others`."""
    rows = scores[scores["kind"].isin(COUNTED_KINDS)]
    own = rows.groupby(["rater", "excluded", "unit"], as_index=False)["level"].mean()
    weight = (~own["excluded"]).astype(float)
    part = own["level"] * weight
    count = weight.groupby(own["unit"]).transform("sum") - weight
    own["others"] = (part.groupby(own["unit"]).transform("sum") - part) / count
    return dict(iter(own[count > 0].groupby("rater")))


def _verdict(enough: bool, failed: bool) -> Verdict:
    return Verdict.TOO_FEW if not enough else Verdict.FAIL if failed else Verdict.PASS


def _check_degraded(pairs: pd.DataFrame) -> Check:
    drops = pairs["drop"]
    p = signed_rank_p(drops, "greater")
    lower = int((drops > 1e-9).sum())
    # Nothing can score below an original that has the lowest score.
    possible = int((pairs["original"] > 0).sum())
    careless = possible >= MIN_PAIRS and stats.binom.cdf(lower, possible, CAREFUL_LOWER_SHARE) < SIGNIFICANCE
    verdict = Verdict.PASS if p < SIGNIFICANCE else Verdict.FAIL if careless else Verdict.TOO_FEW
    shown = "p < 0.001" if p < 0.001 else f"p = {p:.3f}"
    return Check(verdict, len(drops), p, f"{lower} of {len(drops)} scored lower, {shown}")


def _check_repeats(pairs: pd.DataFrame) -> Check:
    gap = float(pairs["gap"].mean())
    verdict = _verdict(len(pairs) >= MIN_PAIRS, gap > WIDEST_REPEAT_GAP)
    return Check(verdict, len(pairs), gap, f"{gap:.0%} of the scale apart, over {len(pairs)}")


def _check_time(seconds: pd.Series) -> Check:
    if seconds.empty:
        return Check()
    median = float(seconds.median())
    verdict = _verdict(len(seconds) >= MIN_ITEMS, median < MIN_SECONDS)
    return Check(verdict, len(seconds), median, f"median {median:.1f} s")


def _check_straight_lining(own: pd.DataFrame) -> Check:
    given: dict[int, tuple[float, ...]] = {}
    for position, score in zip(own["position"].tolist(), own["score"].tolist(), strict=True):
        given[position] = (*given.get(position, ()), score)
    answers = [given[position] for position in sorted(given)]
    share = max(Counter(answers).values()) / len(answers)
    run = max(len(list(alike)) for _, alike in groupby(answers))
    verdict = _verdict(len(answers) >= MIN_ITEMS, share >= MAX_ALIKE_SHARE or run >= MAX_RUN)
    return Check(verdict, len(answers), share, f"{share:.0%} the same answer, {run} in a row")


def _check_agreement(units: pd.DataFrame) -> Check:
    count, r = len(units), correlate(units["level"], units["others"]).pearson
    if r is None:
        return Check(count=count)
    verdict = Verdict.TOO_FEW
    if count >= MIN_ITEMS:
        # One-sided 95% bounds on r, by Fisher's transformation.
        centre, margin = math.atanh(max(-0.999, min(r, 0.999))), 1.645 / math.sqrt(count - 3)
        if math.tanh(centre + margin) < CAREFUL_CORRELATION and r < CAREFUL_CORRELATION / 2:
            verdict = Verdict.FAIL
        elif centre - margin > 0:
            verdict = Verdict.PASS
    return Check(verdict, count, r, f"r = {r:.2f} over {count} items")
