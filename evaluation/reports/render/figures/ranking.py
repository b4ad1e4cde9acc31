"""The figures of the human ranking, by scores or by rankings."""

from collections.abc import Iterator, Mapping
from itertools import combinations

from evaluation.reports.render.figures.base import (
    AGAINST,
    STARS_READING,
    SYSTEM,
    Chart,
    Column,
    Figure,
    Kind,
    criterion_slug,
)
from evaluation.reports.text import enough, wording
from evaluation.reports.text.wording import measure_name
from evaluation.reports.types import CriterionResults, RankingResults, Report
from evaluation.stats.results import Comparison, Pair, Test

MAX_HEAD_TO_HEAD = 25  # systems; the table of tests has every pair
_TESTS = {Test.PAIRED: "the paired test", Test.WMT21: "WMT21's test"}


def figures(report: Report) -> Iterator[Figure]:
    if report.ranked:
        yield from _by_rankings(report.ranked)
    for criterion in report.scored_criteria:
        slug, name = criterion_slug(report, criterion.name), measure_name(criterion.measure)
        yield _standings(criterion, slug, report.test)
        if any(test.p is not None for test in criterion.comparisons):
            yield _head_to_head(criterion, slug, report.test)
            unit = "z" if criterion.measure.standardised else "the mean"
            reading = f"The difference is in {unit}. The unpaired test is WMT21's."
            yield _tests(
                f"tests-{slug}", name, list(criterion.standings), criterion.tests, "Unpaired", reading
            )
        yield _bars(criterion, slug)
        yield _distribution(criterion, slug)
    yield _enough(report)
    if together := report.criteria_together:
        first, second = (report.criteria[name].measure for name in together.criteria)
        (rows, columns), r = together.bands, together.correlation.pearson
        strength = "" if r is None else f" Pearson's r is {wording.number(r, 2)}."
        yield Figure(
            "criteria-together",
            f"{first.title} against {measure_name(second)}",
            f"The number of judgments with each pair of scores.{strength}",
            [Column(first.title, Kind.NAME), *(Column(band, digits=0) for band in columns)],
            [[band, *counts] for band, counts in zip(rows, together.counts, strict=True)][::-1],
            Chart.GRID,
            axes=(second.title, first.title),
        )


def _standings(criterion: CriterionResults, slug: str, test: Test) -> Figure:
    measure = criterion.measure
    order = (
        "Ordered by z, the score standardised per rater" if measure.standardised else "Ordered by the mean"
    )
    if len(criterion.groups) > 1:
        order = "Systems with no rater in common are ordered by the mean, and are not tested"
    z = [Column("z", Kind.ESTIMATE, 3)] if measure.standardised else []
    return Figure(
        f"ranking-{slug}",
        f"Ranking by {measure_name(measure)}",
        f"{order}{'; lower is better' if measure.lower_is_better else ''}. Wins are the systems beaten "
        f"significantly, by {_TESTS[test]}; each cluster ends at a system that beats all below it. Brackets "
        "hold 95% intervals.",
        [
            Column("Cluster", Kind.RANKS),
            SYSTEM,
            Column("Mean", Kind.ESTIMATE, measure.digits),
            *z,
            *(Column(label, digits=0) for label in ("Wins", "Sentences", "Judgments")),
        ],
        [
            [
                *(own.cluster, name, (own.mean, own.ci95)),
                *((own.z, own.z_ci95) for _ in z),
                *(own.wins, own.sentences, own.judgments),
            ]
            for name, own in criterion.standings.items()
        ],
        for_paper=True,
    )


def _head_to_head(criterion: CriterionResults, slug: str, test: Test) -> Figure:
    names, measure = list(criterion.standings)[:MAX_HEAD_TO_HEAD], criterion.measure

    def cell(a: str, b: str) -> tuple[float, float | None] | None:
        found = criterion.tests.get((a, b))
        return (found.difference, found.p_of(test)) if found and found.p is not None else None

    return Figure(
        f"head-to-head-{slug}",
        f"Head to head on {measure_name(measure)}",
        f"The row's {'z' if measure.standardised else 'mean'} minus the column's{_first_only(criterion)}. "
        f"Stars mark a win for the row, by {_TESTS[test]}: {STARS_READING}.",
        [
            SYSTEM,
            *(Column(name, Kind.TESTED, 2 if measure.standardised else measure.digits) for name in names),
        ],
        [[a, *(cell(a, b) for b in names)] for a in names],
    )


def _first_only(results: CriterionResults | RankingResults) -> str:
    return f", for the first {MAX_HEAD_TO_HEAD} systems" if len(results.standings) > MAX_HEAD_TO_HEAD else ""


def _tests(
    slug: str, name: str, order: list[str], tests: Mapping[Pair, Comparison], first: str, reading: str
) -> Figure:
    labels = ("Paired p", "Paired, Holm", f"{first} p", f"{first}, Holm")
    return Figure(
        slug,
        f"Tests on {name}",
        f"Each p is one-sided, that the first system is the better. {reading} Holm's correction allows for "
        "testing every pair, in both directions.",
        [SYSTEM, AGAINST, Column("Difference", digits=2), *(Column(label, Kind.P) for label in labels)],
        [
            [*pair, one.difference, one.p_paired, one.p_paired_holm, one.p, one.p_holm]
            for pair in combinations(order, 2)
            if (one := tests.get(pair)) and one.p is not None
        ],
    )


def _bars(criterion: CriterionResults, slug: str) -> Figure:
    measure = criterion.measure
    return Figure(
        f"means-{slug}",
        f"Mean {measure_name(measure)}",
        f"{'Shorter' if measure.lower_is_better else 'Longer'} is better. The line is the 95% interval of "
        "the mean; the order is that of the ranking.",
        [SYSTEM, Column("Mean", Kind.ESTIMATE, measure.digits)],
        [[name, (own.mean, own.ci95)] for name, own in criterion.standings.items()],
        Chart.BARS,
        axes=(f"Mean {measure_name(measure)}", ""),
        limits=measure.limits,
    )


def _distribution(criterion: CriterionResults, slug: str) -> Figure:
    found = criterion.distribution
    step = criterion.measure.sign
    counts = {name: found.systems[name][::step] for name in criterion.standings}
    return Figure(
        f"distribution-{slug}",
        f"Distribution of {measure_name(criterion.measure)}",
        "The percentage of each system's judgments at each score, from the worst on the left.",
        [SYSTEM, *(Column(band, digits=0) for band in found.bands[::step])],
        [[name, *(100 * amount / sum(own) for amount in own)] for name, own in counts.items()],
        Chart.STACKS,
        axes=("Percent of judgments", ""),
    )


def _by_rankings(ranking: RankingResults) -> Iterator[Figure]:
    yield Figure(
        "expected-wins",
        "Ranking by expected wins",
        "Expected wins is the chance of beating a system drawn at random, ties aside. The rank range holds "
        "95% of the resamples, and a cluster ends where ranges stop overlapping. Strength is "
        "Bradley-Terry's.",
        [
            Column("Cluster", Kind.RANKS),
            SYSTEM,
            Column("Expected wins", digits=3),
            Column("Rank range", Kind.RANKS),
            Column("Strength", digits=3),
            *(Column(label, digits=0) for label in ("Wins", "Ties", "Losses")),
        ],
        [
            [
                own.cluster,
                name,
                own.expected_wins,
                own.rank_range,
                own.bradley_terry,
                own.wins,
                own.ties,
                own.losses,
            ]
            for name, own in ranking.standings.items()
        ],
        for_paper=True,
    )

    def cell(a: str, b: str) -> tuple[float, float | None] | None:
        wins, _, losses = ranking.outcomes[a].get(b, (0, 0, 0))
        return (100 * wins / (wins + losses), ranking.tests[a, b].p_paired) if wins + losses else None

    names = list(ranking.standings)[:MAX_HEAD_TO_HEAD]
    yield Figure(
        "rankings-head-to-head",
        "Head to head",
        f"The percentage of their comparisons that the row won, ties aside{_first_only(ranking)}. Stars mark "
        f"a win for the row, by the paired test: {STARS_READING}.",
        [SYSTEM, *(Column(name, Kind.TESTED, 0, signed=False) for name in names)],
        [[a, *(cell(a, b) for b in names)] for a in names],
    )
    reading = "The difference is the share of comparisons won, less the share lost. The paired test is over "
    reading += "sentences, and the sign test over comparisons."
    yield _tests(
        "rankings-tests", "the rankings", list(ranking.standings), ranking.tests, "Sign test", reading
    )
    yield Figure(
        "expected-wins-bars",
        "Expected wins",
        "Longer is better. A system at 0.5 wins as often as it loses.",
        [SYSTEM, Column("Expected wins", Kind.ESTIMATE, 3)],
        [
            [name, (own.expected_wins, None)]
            for name, own in ranking.standings.items()
            if own.expected_wins is not None
        ],
        Chart.BARS,
        axes=("Expected wins", ""),
        limits=(0, 1),
    )


def _enough(report: Report) -> Figure:
    return Figure(
        "enough",
        "Is it enough yet?",
        "Each system against the next, by the paired test, on the sentences that both have. "
        f"{enough.CAUTION}",
        [
            Column("Criterion", Kind.NAME),
            SYSTEM,
            AGAINST,
            Column("Gap", digits=2),
            Column("Sentences", digits=0),
            Column("Verdict", Kind.NAME),
        ],
        [
            [
                measure_name(own.measure) if own.measure else "ranking",
                *(gap.a, gap.b, gap.size, gap.sentences if gap.linked else None, enough.advise(gap).text),
            ]
            for own in report.gaps
            for gap in own.gaps
        ],
    )
