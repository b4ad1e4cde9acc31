"""The rater checks and the gaps between systems. They are computed without the rest of the report."""

from evaluation.reports.ratings import included, load_ratings
from evaluation.reports.scope import ReportScope
from evaluation.reports.types import Gaps, Monitor
from evaluation.stats.human import SentenceMeans, sentence_means
from evaluation.stats.neighbours import ranking_gaps, score_gaps
from evaluation.stats.pairwise import Outcomes
from evaluation.stats.raters import check_raters


def compute_monitor(scope: ReportScope) -> Monitor:
    everyone = load_ratings(scope)
    checks, ratings = check_raters(everyone, scope.measures), included(everyone)
    means = [sentence_means(ratings, measure) for measure in scope.measures]
    return Monitor(
        {str(pk): checks[name] for pk, name in scope.rater_names.items() if name in checks},
        all_gaps(scope, means, Outcomes(ratings) if scope.is_ranking else None),
    )


def all_gaps(scope: ReportScope, means: list[SentenceMeans], outcomes: Outcomes | None) -> list[Gaps]:
    found = [Gaps(None, ranking_gaps(outcomes, scope.versions))] if outcomes else []
    found += [Gaps(own.measure, score_gaps(own, scope.versions)) for own in means]
    return [own for own in found if own.gaps]
