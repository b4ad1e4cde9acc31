"""Human scores by the WMT21 method: standardise, average per sentence, test, cluster.

The functions take the frame of `evaluation.reports.scores.score_frame`, a row per score.
"""

from dataclasses import dataclass
from itertools import combinations

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import stats

from evaluation.stats import SIGNIFICANCE
from evaluation.stats.estimates import mean_interval, signed_rank_p
from evaluation.stats.results import Change, Standing

COUNTED_KINDS = ("SYSTEM", "REPEAT")


@dataclass(frozen=True)
class Ranking:
    standings: dict[str, Standing]  # best first
    p_values: dict[tuple[str, str], float]  # one-sided: the first system is the better


def standardise(scores: pd.DataFrame) -> pd.DataFrame:
    """The included raters' rows, with `z`, and `flat` where the rater's scores have no spread."""
    scores = scores[~scores["excluded"]]
    own = scores.groupby(["rater", "criterion"])["score"]
    flat = own.transform("min") == own.transform("max")
    z = (scores["score"] - own.transform("mean")) / own.transform("std")
    return scores.assign(z=z.mask(flat, 0.0), flat=flat)


def counted(scores: pd.DataFrame) -> pd.DataFrame:
    """The rows that judge a system: no references or degraded copies, and no excluded raters."""
    return scores[scores["kind"].isin(COUNTED_KINDS) & ~scores["excluded"]]


def per_system(scores: pd.DataFrame) -> pd.DataFrame:
    """The counted rows, with a merged item's row repeated for each `system` that gave it."""
    return counted(scores).explode("systems").rename(columns={"systems": "system"}).dropna(subset="system")


def sentence_means(standardised: pd.DataFrame) -> pd.DataFrame:
    """A row per criterion, system and sentence: mean `score`, mean `z`, and `judgments`."""
    groups = per_system(standardised).groupby(["criterion", "system", "sentence"], as_index=False)
    return groups.agg(score=("score", "mean"), z=("z", "mean"), judgments=("score", "size"))


def rank_systems(means: pd.DataFrame) -> Ranking:
    """Rank on one criterion's sentence means."""
    rows = dict(iter(means.groupby("system")))
    z = {system: own["z"].to_numpy() for system, own in rows.items()}
    raw = {system: own["score"].to_numpy() for system, own in rows.items()}
    order = sorted(rows, key=lambda system: (-round(z[system].mean(), 12), -raw[system].mean(), system))
    p_values = {}
    for a, b in combinations(order, 2):
        p_values[a, b], p_values[b, a] = rank_sum_p(z[a], z[b]), rank_sum_p(z[b], z[a])
    wins = {pair for pair, p in p_values.items() if p < SIGNIFICANCE}
    clusters = _clusters(order, wins)
    standings = {
        system: Standing(
            mean=float(raw[system].mean()),
            ci95=mean_interval(raw[system]),
            z=float(z[system].mean()),
            z_ci95=mean_interval(z[system]),
            sentences=len(z[system]),
            judgments=int(rows[system]["judgments"].sum()),
            rank=rank,
            wins=sum(winner == system for winner, _ in wins),
            cluster=clusters[system],
        )
        for rank, system in enumerate(order, 1)
    }
    return Ranking(standings, p_values)


def rank_sum_p(first: ArrayLike, second: ArrayLike) -> float:
    """One-sided Mann-Whitney test that the first sample is the higher."""
    if np.ptp(np.concatenate([first, second])) == 0:
        return 1.0
    return float(stats.mannwhitneyu(first, second, alternative="greater").pvalue)


def _clusters(order: list[str], wins: set[tuple[str, str]]) -> dict[str, tuple[int, int]]:
    """A cluster ends at a system that wins over every system below it."""
    clusters: dict[str, tuple[int, int]] = {}
    start = 0
    for end, system in enumerate(order, 1):
        if all((system, lower) in wins for lower in order[end:]):
            clusters |= dict.fromkeys(order[start:end], (start + 1, end))
            start = end
    return clusters


def paired_change(means: pd.DataFrame, criterion: str, before: str, after: str) -> Change | None:
    """Compare two versions of a system on one criterion's sentence means."""
    old, new = (means[means["system"] == name].set_index("sentence")["score"] for name in (before, after))
    old, new = old.align(new, join="inner")
    if old.empty:
        return None
    gain = (new - old).round(9)
    return Change(
        a=after,
        b=before,
        measure=criterion,
        sentences=len(gain),
        before=float(old.mean()),
        after=float(new.mean()),
        difference=float(new.mean() - old.mean()),
        ci95=mean_interval(gain),
        p=signed_rank_p(gain, "two-sided"),
        better=int((gain > 0).sum()),
        same=int((gain == 0).sum()),
        worse=int((gain < 0).sum()),
    )
