"""The gap between each system and the next, from which "Is it enough yet?" is answered."""

from itertools import pairwise

from evaluation.stats.human import SentenceMeans
from evaluation.stats.pairwise import Outcomes
from evaluation.stats.power import MIN_SENTENCES
from evaluation.stats.resampling import Matrix
from evaluation.stats.results import Gap, Pair
from evaluation.stats.significance import signed_rank_test
from evaluation.stats.standings import order_systems


def score_gaps(means: SentenceMeans, versions: list[Pair]) -> list[Gap]:
    """In points of the scale, also where the test is on z."""
    per_point = means.z_per_point if means.measure.standardised else 1.0
    return [
        _gap(a, b, means.leads(a, b), per_point) if means.linked(a, b) else Gap(a, b, linked=False)
        for a, b in _pairs(order_systems(means), versions)
    ]


def ranking_gaps(outcomes: Outcomes, versions: list[Pair]) -> list[Gap]:
    """As the share of comparisons won, less the share lost."""
    return [_gap(a, b, outcomes.leads(a, b), 1.0) for a, b in _pairs(outcomes.order, versions)]


def _pairs(order: list[str], versions: list[Pair]) -> list[Pair]:
    """A follow-up compares each system with its other version only. The better one comes first."""
    if not versions:
        return list(pairwise(order))
    rated = ([system for system in order if system in pair] for pair in versions)
    return [(own[0], own[1]) for own in rated if len(own) == 2]


def _gap(a: str, b: str, leads: Matrix, per_point: float) -> Gap:
    if leads.size < MIN_SENTENCES:
        return Gap(a, b, leads.size)
    tails, lead = signed_rank_test(leads), float(leads.mean())
    # On the sentences that both have, the lower-ranked system may be ahead.
    first, second, p = (a, b, tails.higher) if lead >= 0 else (b, a, tails.lower)
    return Gap(first, second, leads.size, abs(lead) / per_point, float(leads.std(ddof=1)) / per_point, p)
