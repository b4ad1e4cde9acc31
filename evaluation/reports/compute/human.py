"""The human scores of a report: ranking, agreement, distributions, error tags, before and after."""

from collections import Counter, defaultdict
from dataclasses import dataclass

import numpy as np

from evaluation.models import Item, Judgment
from evaluation.models.campaigns import MAX_POINTS
from evaluation.reports.compute.monitor import all_gaps
from evaluation.reports.ratings import included, load_ratings
from evaluation.reports.scope import ReportScope, document_of
from evaluation.reports.types import (
    CriterionResults,
    Disputed,
    Distribution,
    ErrorTags,
    JointCounts,
    Judged,
    RankingResults,
    RaterAgreement,
    Report,
    SpanResults,
)
from evaluation.stats import agreement, pairwise, spans, standings
from evaluation.stats.estimates import correlate
from evaluation.stats.human import SentenceMeans, sentence_means
from evaluation.stats.rank_agreement import rank_agreement
from evaluation.stats.raters import check_raters
from evaluation.stats.ratings import Measure, Rating, of_systems, rankings

MAX_DISPUTED = 10
SLIDER_BANDS = 5
_PENALTY_BANDS = ([1e-9, 5, 10, 25], ["0", "under 5", "5 to under 10", "10 to under 25", "25 or more"])


@dataclass(frozen=True)
class HumanScores:
    """What the rest of the report is computed from."""

    ratings: list[Rating]  # of systems
    means: list[SentenceMeans]
    outcomes: pairwise.Outcomes | None
    documents: standings.Documents


def add_human_scores(report: Report, scope: ReportScope) -> HumanScores:
    campaign = scope.campaign
    assert campaign
    everyone = load_ratings(scope)
    checks = check_raters(everyone, scope.measures)
    if scope.split:
        keys = {line.key for line in scope.lines}
        everyone = [rating for rating in everyone if rating.sentence in keys]
    ratings = included(everyone)
    counted = of_systems(ratings)
    human = HumanScores(
        counted,
        [sentence_means(ratings, measure) for measure in scope.measures],
        pairwise.Outcomes(counted) if scope.is_ranking else None,
        {one.sentence: document_of(one.sentence, one.document) for one in counted}
        if scope.by_document
        else None,
    )
    raters = sorted({rating.rater for rating in everyone if not rating.excluded})
    report.doubtful_raters = {name: failed for name in raters if (failed := checks[name].failed_titles)}
    report.judged = _totals(scope, everyone, ratings, human)
    report.errors = _errors(counted)
    report.criteria_together = _together(scope.measures, counted)
    report.versions = scope.versions
    report.gaps = all_gaps(scope, human.means, human.outcomes)
    for means in human.means:
        report.criteria[means.measure.name] = _criterion(report, means, human)
        changes = (standings.paired_change(means, *pair, human.documents) for pair in report.versions)
        report.changes += filter(None, changes)
    if campaign.asks_spans:
        scheme = campaign.scheme
        rules = [(rule.category, rule.severity, float(rule.weight)) for rule in scheme.rules]
        weights = {severity: float(weight) for severity, weight in scheme.severities.items()}
        report.spans = SpanResults(spans.penalties(counted), spans.span_agreement(counted), weights, rules)
    if human.outcomes:
        report.ranking = _ranking(human.outcomes, human)
    return human


def _criterion(report: Report, means: SentenceMeans, human: HumanScores) -> CriterionResults:
    comparisons = standings.compare_systems(means)
    return CriterionResults(
        means.measure,
        standings.rank_systems(means, comparisons, report.test, human.documents),
        comparisons,
        _agreement(human.ratings, means.measure),
        _distribution(human.ratings, means.measure),
        means.groups,
        sentences=len(means.sentences),
        common_sentences=int(means.rated.all(axis=0).sum()),
    )


def _ranking(outcomes: pairwise.Outcomes, human: HumanScores) -> RankingResults:
    comparisons = pairwise.compare_ranked(outcomes)
    counts: dict[str, dict[str, tuple[int, int, int]]] = {name: {} for name in outcomes.order}
    for test in comparisons:
        a, b = outcomes.rows[test.a], outcomes.rows[test.b]
        counts[test.a][test.b] = int(outcomes.wins[a, b]), int(outcomes.ties[a, b]), int(outcomes.wins[b, a])
    return RankingResults(
        pairwise.rank_standings(outcomes, human.documents),
        comparisons,
        counts,
        rank_agreement(human.ratings),
        len(rankings(human.ratings)),
        outcomes.groups,
        smoothed=len(outcomes.groups) == 1 and not outcomes.has_strengths,
    )


def _totals(scope: ReportScope, everyone: list[Rating], ratings: list[Rating], human: HumanScores) -> Judged:
    late = Judgment.objects.arrived_late().filter(assignment__rater__campaign=scope.campaign)
    return Judged(
        raters=len({rating.rater for rating in ratings}),
        sentences=len({rating.sentence for rating in human.ratings}),
        judgments=len(human.ratings),
        controls=len(ratings) - len(human.ratings),
        flagged=sum(bool(rating.flag) and not rating.excluded for rating in everyone),
        late=late.exclude(assignment__item__kind=Item.Kind.PRACTICE).count(),
        documents=None if human.documents is None else len(set(human.documents.values())),
        excluded_raters=sorted({rating.rater for rating in everyone if rating.excluded}),
        flat_raters={own.measure.name: own.flat_raters for own in human.means if own.flat_raters},
    )


def _agreement(ratings: list[Rating], measure: Measure) -> RaterAgreement:
    shared = agreement.shared_scores(ratings, measure.name)
    pairs, pair_count = agreement.rater_pairs(shared)
    disputed = agreement.most_disputed(shared, MAX_DISPUTED)
    items = {rating.unit: rating.item for rating in ratings}
    texts = dict(
        Item.objects.filter(pk__in=[items[unit] for unit in disputed]).values_list("pk", "translation")
    )
    examples = [
        Disputed(unit[0], list(unit[1]), texts[items[unit]], sorted(shared[unit].values()))
        for unit in disputed
    ]
    return RaterAgreement(agreement.overall_agreement(shared), pair_count, pairs, examples)


def _bands(measure: Measure) -> tuple[list[float], list[str]]:
    """Where each band of the scale after the first begins, and all their names. A point is a band."""
    low, high = measure.lowest, measure.highest
    if high is None:
        return _PENALTY_BANDS
    if high - low < MAX_POINTS:
        return [point + 0.5 for point in range(low, high)], [str(point) for point in range(low, high + 1)]
    starts = [low + round((high - low) * band / SLIDER_BANDS) for band in range(SLIDER_BANDS)]
    ends = [start - 1 for start in starts[1:]] + [high]
    return list(starts[1:]), [f"{start}–{end}" for start, end in zip(starts, ends, strict=True)]


def _distribution(ratings: list[Rating], measure: Measure) -> Distribution:
    starts, names = _bands(measure)
    scores = defaultdict(list)
    for rating in ratings:
        for system in rating.systems if measure.name in rating.scores else ():
            scores[system].append(rating.scores[measure.name])
    counts = {
        system: np.bincount(np.digitize(own, starts), minlength=len(names)).tolist()
        for system, own in sorted(scores.items())
    }
    return Distribution(names, counts)


def _together(measures: list[Measure], ratings: list[Rating]) -> JointCounts | None:
    """How the first two scored criteria go together, over the judgments that have both."""
    scored = [measure for measure in measures if any(measure.name in rating.scores for rating in ratings)][:2]
    if len(scored) < 2:
        return None
    first, second = (measure.name for measure in scored)
    given = (rating.scores for rating in ratings)
    both = sorted((own[first], own[second]) for own in given if first in own and second in own)
    if not both:
        return None
    x, y = np.array(both).T
    (row_starts, rows), (column_starts, columns) = map(_bands, scored)
    counts = np.zeros((len(rows), len(columns)), dtype=int)
    np.add.at(counts, (np.digitize(x, row_starts), np.digitize(y, column_starts)), 1)
    return JointCounts((first, second), (rows, columns), counts.tolist(), correlate(x, y))


def _errors(ratings: list[Rating]) -> dict[str, ErrorTags]:
    """For each system, how many judgments it has, and how many of them carry each tag."""
    judgments = Counter(system for rating in ratings for system in rating.systems)
    tags = Counter((system, tag) for rating in ratings for tag in rating.tags for system in rating.systems)
    return {
        system: ErrorTags(count, {tag: times for (own, tag), times in sorted(tags.items()) if own == system})
        for system, count in sorted(judgments.items())
    }
