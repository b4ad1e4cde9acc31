"""Order the systems on one measure, test each pair, and draw the clusters."""

import heapq
from collections import Counter
from collections.abc import Mapping
from itertools import combinations, compress

import numpy as np
from numpy.typing import NDArray

from evaluation.stats import SIGNIFICANCE
from evaluation.stats.estimates import mean, mean_interval
from evaluation.stats.human import SentenceMeans
from evaluation.stats.results import Change, Comparison, Pair, Standing, Test
from evaluation.stats.significance import holm, rank_sum_test, signed_rank_test

Documents = Mapping[str, str] | None  # by sentence, where intervals resample documents


def order_systems(means: SentenceMeans) -> list[str]:
    """Best first. Their z says nothing of systems that no rater links, so there the raw mean decides."""
    sign = means.measure.sign
    raw, value = (
        {system: -sign * mean(means.own(matrix, system).tolist()) for system in means.systems}
        for matrix in (means.raw, means.values)
    )
    groups = (sorted(own, key=lambda name: (round(value[name], 12), raw[name], name)) for own in means.groups)
    return list(heapq.merge(*groups, key=lambda name: (raw[name], name)))


def compare_systems(means: SentenceMeans) -> list[Comparison]:
    """Each pair in both orders, with the one-sided p-values that the first is the better."""
    order = order_systems(means)
    z = {system: means.measure.sign * means.own(means.z, system) for system in order}
    value, raw = (
        {system: mean(means.own(matrix, system).tolist()) for system in order}
        for matrix in (means.values, means.raw)
    )
    differences: dict[Pair, float] = {}
    unpaired: dict[Pair, float] = {}
    paired: dict[Pair, float] = {}
    for a, b in combinations(order, 2):
        scores = value if means.linked(a, b) else raw
        differences[a, b], differences[b, a] = scores[a] - scores[b], scores[b] - scores[a]
        if not means.linked(a, b):
            continue
        unpaired[a, b], unpaired[b, a] = rank_sum_test(z[a], z[b])
        if (leads := means.leads(a, b)).size:
            paired[a, b], paired[b, a] = signed_rank_test(leads)
    return corrected_comparisons(means.measure.name, "mann-whitney", differences, unpaired, paired)


def corrected_comparisons(
    measure: str,
    test: str,
    differences: Mapping[Pair, float],
    first: Mapping[Pair, float],
    paired: Mapping[Pair, float],
) -> list[Comparison]:
    """Holm's correction is over all the p-values of one test on this measure."""
    first_holm, paired_holm = holm(first), holm(paired)
    return [
        Comparison(
            *pair,
            measure,
            difference,
            first.get(pair),
            test,
            paired.get(pair),
            first_holm.get(pair),
            paired_holm.get(pair),
        )
        for pair, difference in differences.items()
    ]


def rank_systems(
    means: SentenceMeans, comparisons: list[Comparison], test: Test, documents: Documents = None
) -> dict[str, Standing]:
    """Best first."""
    order = order_systems(means)
    wins = {(one.a, one.b) for one in comparisons if (p := one.p_of(test)) is not None and p < SIGNIFICANCE}
    clusters, win_counts = _clusters(order, wins), Counter(winner for winner, _ in wins)
    standings = {}
    for rank, system in enumerate(order, 1):
        raw, z = means.own(means.raw, system), means.own(means.z, system)
        own_documents = _documents(means, means.rated[means.rows[system]], documents)
        standings[system] = Standing(
            mean=mean(raw.tolist()),
            ci95=mean_interval(raw, own_documents),
            z=mean(z.tolist()),
            z_ci95=mean_interval(z, own_documents),
            sentences=len(raw),
            judgments=means.judgments[means.rows[system]],
            rank=rank,
            wins=win_counts[system],
            cluster=clusters[system],
        )
    return standings


def paired_change(means: SentenceMeans, before: str, after: str, documents: Documents) -> Change | None:
    """Compare two versions of a system on their raw sentence means."""
    if before not in means.rows or after not in means.rows:
        return None
    both = means.rated[means.rows[before]] & means.rated[means.rows[after]]
    if not both.any():
        return None
    old, new = (means.raw[means.rows[name]][both] for name in (before, after))
    change = (new - old).round(9)
    gain = means.measure.sign * change
    return Change(
        a=after,
        b=before,
        measure=means.measure.name,
        sentences=len(gain),
        before=float(old.mean()),
        after=float(new.mean()),
        difference=float(new.mean() - old.mean()),
        ci95=mean_interval(change, _documents(means, both, documents)),
        p=signed_rank_test(gain).two_sided,
        better=int((gain > 0).sum()),
        same=int((gain == 0).sum()),
        worse=int((gain < 0).sum()),
    )


def _documents(means: SentenceMeans, chosen: NDArray[np.bool_], documents: Documents) -> list[str] | None:
    return None if documents is None else [documents[key] for key in compress(means.sentences, chosen)]


def _clusters(order: list[str], wins: set[Pair]) -> dict[str, tuple[int, int]]:
    """A cluster ends at a system that wins over every system below it."""
    clusters: dict[str, tuple[int, int]] = {}
    start = 0
    for end, system in enumerate(order, 1):
        if all((system, lower) in wins for lower in order[end:]):
            clusters |= dict.fromkeys(order[start:end], (start + 1, end))
            start = end
    return clusters
