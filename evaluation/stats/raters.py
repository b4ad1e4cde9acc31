"""Checks of each rater's care, under any protocol. A check fails on evidence, never for want of it."""

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Sequence
from itertools import groupby, pairwise
from statistics import median
from typing import NamedTuple

from evaluation.stats import SIGNIFICANCE
from evaluation.stats.checks import Check, RaterChecks, Verdict, flags_nearly_all
from evaluation.stats.estimates import mean, pearson
from evaluation.stats.ratings import COUNTED_KINDS, PENALTY, Measure, Rating, Unit, outcome, rankings
from evaluation.stats.significance import signed_rank_test

MIN_PAIRS = 5
MIN_ITEMS = 10
CAREFUL_LOWER_SHARE = 0.8  # of degraded copies, scored below their originals
CAREFUL_CORRELATION = 0.4
MAX_REPEAT_GAP = 0.3  # of the scale; random answers on five points average 0.4
MIN_SECONDS = 2.0
MAX_ACTIVE_SECONDS = 600  # an item that was open for longer was left alone
MAX_ALIKE_SHARE = 0.9
MAX_RUN = 20
HALVING_PENALTY = 5  # one major error halves the level of an answer that has only marked errors


class Leveled(NamedTuple):
    """A rating with its level: from 0 to 1, higher for a better translation, whatever was asked."""

    rating: Rating
    level: float


def check_raters(
    ratings: Sequence[Rating], measures: Sequence[Measure], only: Collection[str] | None = None
) -> dict[str, RaterChecks]:
    """By name, for everyone with an answer, excluded or not. The ratings include the flagged ones."""
    answers: dict[str, list[Rating]] = defaultdict(list)
    for rating in ratings:
        answers[rating.rater].append(rating)
    levels = {rater: _levels(own, measures) for rater, own in answers.items()}
    per_unit = {rater: _per_unit(own, COUNTED_KINDS) for rater, own in levels.items()}
    included: dict[Unit, dict[str, float]] = defaultdict(dict)
    for rater, own_levels in per_unit.items():
        for unit, level in own_levels.items() if not answers[rater][0].excluded else ():
            included[unit][rater] = level
    sums = {unit: (math.fsum(own.values()), len(own)) for unit, own in included.items()}

    def has_two_others(rater: str) -> bool:
        others: set[str] = set()
        for unit in per_unit[rater]:
            others.update(included.get(unit, ()))
            if len(others - {rater}) > 1:
                return True
        return False

    return {
        rater: _check(
            own, levels[rater], _beside_others(per_unit[rater], sums, own[0].excluded), has_two_others(rater)
        )
        for rater, own in sorted(answers.items())
        if only is None or rater in only
    }


def _check(
    own: list[Rating], levels: list[Leveled], units: list[tuple[float, float]], has_two_others: bool
) -> RaterChecks:
    flags = sum(bool(rating.flag) for rating in own)
    screens = _in_order([rating for rating in own if not rating.flag])
    originals = _per_unit(levels, ["SYSTEM"])
    degraded = _check_degraded(levels, originals)
    return RaterChecks(
        flags=flags,
        minutes=math.fsum(min(rating.seconds or 0, MAX_ACTIVE_SECONDS) for rating in own) / 60,
        last_answer=max((rating.rated_at for rating in own if rating.rated_at), default=None),
        degraded=degraded,
        repeats=_check_repeats(levels, originals),
        # Disagreement may be the other rater's fault.
        agreement=_check_agreement(units, can_fail=has_two_others and degraded.verdict != Verdict.PASS),
        time=_check_time(screens),
        straight_lining=_check_straight_lining(screens, levels, units),
        flagging=_check_flagging(flags, len(own)),
    )


def _levels(ratings: list[Rating], measures: Sequence[Measure]) -> list[Leveled]:
    found = []
    for ranking in rankings(ratings):
        for rating in ranking:
            rivals = [one for one in ranking if one is not rating and one.kind in COUNTED_KINDS]
            if rivals:
                found.append(Leveled(rating, mean([(outcome(rating, one) + 1) / 2 for one in rivals])))
    scales = [(one, one.highest - one.lowest) for one in measures if one.highest is not None]
    for rating in ratings:
        if rating.flag or rating.rank is not None:
            continue
        shares = [
            (1 - share if scale.lower_is_better else share)
            for scale, length in scales
            if scale.name in rating.scores
            for share in [(rating.scores[scale.name] - scale.lowest) / length]
        ]
        if shares:
            found.append(Leveled(rating, mean(shares)))
        elif rating.spans is not None:
            found.append(Leveled(rating, HALVING_PENALTY / (HALVING_PENALTY + rating.scores[PENALTY])))
    return found


def _per_unit(levels: list[Leveled], kinds: Collection[str]) -> dict[Unit, float]:
    found = defaultdict(list)
    for rating, level in levels:
        if rating.kind in kinds:
            found[rating.unit].append(level)
    return {unit: mean(own) for unit, own in found.items()}


def _beside_others(
    levels: dict[Unit, float], sums: dict[Unit, tuple[float, int]], excluded: bool
) -> list[tuple[float, float]]:
    """A rater's level of each unit, beside the mean of the other included raters."""
    found = []
    for unit, level in sorted(levels.items()):
        total, count = sums.get(unit, (0.0, 0))
        if not excluded:
            total, count = total - level, count - 1
        if count:
            found.append((level, total / count))
    return found


def _in_order(ratings: list[Rating]) -> list[list[Rating]]:
    """What was answered at once: a translation, or a whole ranking from left to right."""
    listed = sorted(ratings, key=lambda rating: (rating.position is None, rating.position or 0))
    return rankings(listed) or [[rating] for rating in listed]


def _verdict(enough: bool, failed: bool) -> Verdict:
    if not enough:
        return Verdict.TOO_FEW
    return Verdict.FAIL if failed else Verdict.PASS


def _check_degraded(levels: list[Leveled], originals: dict[Unit, float]) -> Check:
    ranked = {
        (rating.screen, rating.unit): rating
        for rating, _ in levels
        if rating.rank is not None and rating.kind in COUNTED_KINDS
    }
    drops: list[float] = []
    possible = 0
    for rating, level in levels:
        if rating.kind != "BAD_REF":
            continue
        if beside := ranked.get((rating.screen, rating.unit)):
            drops.append(outcome(beside, rating))
            possible += 1
        elif rating.unit in originals:
            drops.append(originals[rating.unit] - level)
            possible += originals[rating.unit] > 0  # nothing can score below the lowest score
    if not drops:
        return Check()
    p, lower = signed_rank_test(drops).higher, sum(drop > 1e-9 for drop in drops)
    careless = possible >= MIN_PAIRS and _chance_of_at_most(lower, possible) < SIGNIFICANCE
    verdict = _verdict(p < SIGNIFICANCE or careless, p >= SIGNIFICANCE)
    shown = "p < 0.001" if p < 0.001 else f"p = {p:.3f}"
    return Check(verdict, len(drops), p, f"{lower} of {len(drops)} judged worse, {shown}")


def _chance_of_at_most(lower: int, possible: int) -> float:
    """For a careful rater: the binomial distribution, in logarithms so that no term overflows."""
    hit, miss = math.log(CAREFUL_LOWER_SHARE), math.log(1 - CAREFUL_LOWER_SHARE)
    return sum(
        math.exp(math.log(math.comb(possible, times)) + times * hit + (possible - times) * miss)
        for times in range(min(lower, possible) + 1)
    )


def _check_repeats(levels: list[Leveled], originals: dict[Unit, float]) -> Check:
    # A ranking with a degraded copy has room for fewer of its originals, so its levels are not comparable.
    altered = {rating.screen for rating, _ in levels if rating.kind == "BAD_REF" and rating.rank is not None}
    repeats = [
        (rating, abs(originals[rating.unit] - level))
        for rating, level in levels
        if rating.kind == "REPEAT" and rating.unit in originals and rating.screen not in altered
    ]
    if not repeats:
        return Check()
    gap, count = mean([gap for _, gap in repeats]), len(_in_order([rating for rating, _ in repeats]))
    verdict = _verdict(count >= MIN_PAIRS, gap > MAX_REPEAT_GAP)
    return Check(verdict, count, gap, f"{gap:.0%} of the scale apart, over {count}")


def _check_time(screens: list[list[Rating]]) -> Check:
    seconds = [sum(one.seconds or 0 for one in own) for own in screens if own[0].seconds is not None]
    # Appraise starts a sentence's clock at the first mark or click, after it has been read.
    marked = [own[0] for own in screens if own[0].spans is not None]
    moments = sorted(one.rated_at for one in marked if one.rated_at)
    gaps = [(later - earlier).total_seconds() for earlier, later in pairwise(moments)]
    if not seconds:
        return Check()
    usual = float(max(median(seconds), median(gaps or [0])))
    verdict = _verdict(len(seconds) >= MIN_ITEMS, usual < MIN_SECONDS)
    return Check(verdict, len(seconds), usual, f"median {usual:.1f} s")


def _check_straight_lining(
    screens: list[list[Rating]], levels: list[Leveled], units: list[tuple[float, float]]
) -> Check:
    # Where all the systems gave one output, there is only one way to rank it.
    answers = [_answer(own) for own in screens if own[0].rank is None or len(own) > 1]
    if not answers:
        return Check()
    commonest, times = Counter(answers).most_common(1)[0]
    # Good systems earn "no errors" many times in a row. It is doubtful only where other raters find errors.
    faultless = {_answer([rating]) for rating, level in levels if rating.spans == () and level == 1}
    runs = [len(list(alike)) for answer, alike in groupby(answers) if answer not in faultless]
    share, run = times / len(answers), max(runs, default=0)
    enough, failed = len(answers) >= MIN_ITEMS, share >= MAX_ALIKE_SHARE
    if failed and commonest in faultless:
        enough = len(units) >= MIN_ITEMS
        failed = sum(level == 1 and others < 1 - 1e-9 for level, others in units) > len(units) / 2
    detail = f"{share:.0%} the same answer" + (f", {run} in a row" if run else "")
    return Check(_verdict(enough, failed or run >= MAX_RUN), len(answers), share, detail)


def _answer(ratings: list[Rating]) -> Hashable:
    return tuple((tuple(sorted(one.scores.items())), one.rank, one.spans) for one in ratings)


def _check_agreement(units: list[tuple[float, float]], can_fail: bool) -> Check:
    count, r = len(units), pearson([own for own, _ in units], [others for _, others in units])
    if r is None:
        return Check(count=count)
    verdict = Verdict.TOO_FEW
    if count >= MIN_ITEMS:
        # One-sided 95% bounds on r, by Fisher's transformation.
        centre, margin = math.atanh(max(-0.999, min(r, 0.999))), 1.645 / math.sqrt(count - 3)
        if math.tanh(centre + margin) < CAREFUL_CORRELATION and r < CAREFUL_CORRELATION / 2:
            verdict = Verdict.FAIL if can_fail else Verdict.TOO_FEW
        elif centre - margin > 0:
            verdict = Verdict.PASS
    return Check(verdict, count, r, f"r = {r:.2f} over {count} items")


def _check_flagging(flags: int, answered: int) -> Check:
    failed = flags_nearly_all(flags, answered)
    verdict = _verdict(failed or answered >= MIN_ITEMS, failed)
    return Check(verdict, answered, flags / answered, f"{flags} of {answered} flagged")
