"""The human scores of a report: ranking, agreement, distributions, error tags, before and after."""

from collections import Counter

import numpy as np
import pandas as pd

from evaluation.models import Campaign, Criterion, Item, Judgment
from evaluation.reports.scope import ReportScope
from evaluation.reports.scores import score_frame
from evaluation.reports.types import (
    CriterionResults,
    Disputed,
    Distribution,
    ErrorTags,
    JointCounts,
    Judged,
    RaterAgreement,
    Report,
)
from evaluation.stats import agreement, human
from evaluation.stats.estimates import correlate
from evaluation.stats.results import Comparison

MAX_DISPUTED = 10
SLIDER_BANDS = 5


def add_human_scores(report: Report, scope: ReportScope) -> pd.DataFrame:
    """Returns the sentence means, which the metrics are then compared with."""
    assert scope.campaign
    everyone = score_frame(scope.campaign)
    scores = human.standardise(everyone)
    counted, by_system, means = human.counted(scores), human.per_system(scores), human.sentence_means(scores)
    report.judged = _totals(scope.campaign, everyone, scores)
    report.errors = _errors(scope.campaign, by_system)
    report.criteria_together = _together(scope.criteria, counted)
    report.versions = [(entry.before.name, entry.name) for entry in scope.entries if entry.before]
    for criterion in scope.criteria:
        name = criterion.name
        own_means = means[means["criterion"] == name]
        ranking = human.rank_systems(own_means)
        report.criteria[name] = CriterionResults(
            name,
            criterion.lowest,
            criterion.highest,
            ranking.standings,
            _comparisons(name, ranking),
            _agreement(counted[counted["criterion"] == name]),
            _distribution(criterion, by_system[by_system["criterion"] == name]),
        )
        report.changes += filter(
            None, (human.paired_change(own_means, name, *pair) for pair in report.versions)
        )
    return means


def _comparisons(criterion: str, ranking: human.Ranking) -> list[Comparison]:
    z = {system: standing.z for system, standing in ranking.standings.items()}
    return [
        Comparison(a, b, criterion, z[a] - z[b], p, "mann-whitney") for (a, b), p in ranking.p_values.items()
    ]


def _totals(campaign: Campaign, everyone: pd.DataFrame, scores: pd.DataFrame) -> Judged:
    counted = human.counted(scores)
    flagged = Judgment.objects.filter(assignment__rater__campaign=campaign, assignment__rater__excluded=False)
    return Judged(
        raters=scores["rater"].nunique(),
        sentences=counted["sentence"].nunique(),
        judgments=counted["judgment"].nunique(),
        controls=scores["judgment"].nunique() - counted["judgment"].nunique(),
        flagged=flagged.exclude(flag="").exclude(assignment__item__kind=Item.Kind.PRACTICE).count(),
        excluded_raters=sorted(set(everyone.loc[everyone["excluded"], "rater"])),
        flat_raters={
            name: sorted(set(own)) for name, own in scores[scores["flat"]].groupby("criterion")["rater"]
        },
    )


def _agreement(scores: pd.DataFrame) -> RaterAgreement:
    ratings = agreement.shared_ratings(scores)
    pairs, pair_count = agreement.rater_pairs(ratings)
    disputed = agreement.most_disputed(ratings, MAX_DISPUTED)
    units = scores[scores["unit"].isin(disputed)].drop_duplicates("unit").set_index("unit")
    given = ratings[ratings["unit"].isin(disputed)].groupby("unit")["score"].agg(sorted)
    texts = Item.objects.in_bulk(units["item"].tolist())
    examples = [
        Disputed(row["sentence"], list(row["systems"]), texts[row["item"]].translation, list(given[unit]))
        for unit, row in units.loc[disputed].iterrows()
    ]
    return RaterAgreement(agreement.overall_agreement(ratings), pair_count, pairs, examples)


def _bands(criterion: Criterion) -> tuple[list[float], list[str]]:
    """Where each band of the scale after the first begins, and all their names. A point is a band."""
    low, high = criterion.lowest, criterion.highest
    if not criterion.is_slider:
        return [point + 0.5 for point in range(low, high)], [str(point) for point in range(low, high + 1)]
    starts = [low + round((high - low) * band / SLIDER_BANDS) for band in range(SLIDER_BANDS)]
    ends = [start - 1 for start in starts[1:]] + [high]
    return list(starts[1:]), [f"{start}–{end}" for start, end in zip(starts, ends, strict=True)]


def _distribution(criterion: Criterion, scores: pd.DataFrame) -> Distribution:
    starts, names = _bands(criterion)
    counts = {
        system: np.bincount(np.digitize(own, starts), minlength=len(names)).tolist()
        for system, own in scores.groupby("system")["score"]
    }
    return Distribution(names, counts)


def _together(criteria: list[Criterion], scores: pd.DataFrame) -> JointCounts | None:
    """How the first two scored criteria go together, over the judgments that have both."""
    given = scores.pivot(index="judgment", columns="criterion", values="score")
    scored = [criterion for criterion in criteria if criterion.name in given]
    if len(scored) < 2:
        return None
    first, second = scored[:2]
    both = given[[first.name, second.name]].dropna().sort_values([first.name, second.name])
    if both.empty:
        return None
    (row_starts, rows), (column_starts, columns) = _bands(first), _bands(second)
    counts = np.zeros((len(rows), len(columns)), dtype=int)
    np.add.at(
        counts, (np.digitize(both[first.name], row_starts), np.digitize(both[second.name], column_starts)), 1
    )
    correlation = correlate(both[first.name], both[second.name])
    return JointCounts((first.name, second.name), (rows, columns), counts.tolist(), correlation)


def _errors(campaign: Campaign, by_system: pd.DataFrame) -> dict[str, ErrorTags]:
    """For each system, how many judgments it has, and how many of them carry each tag."""
    tagged = Judgment.objects.filter(assignment__rater__campaign=campaign).exclude(errors=[])
    tags = dict(tagged.values_list("pk", "errors"))
    errors = {}
    for system, own in by_system.groupby("system")["judgment"]:
        judgments = set(own.tolist())
        counts = Counter(tag for judgment in judgments & tags.keys() for tag in tags[judgment])
        errors[system] = ErrorTags(len(judgments), dict(sorted(counts.items())))
    return errors
