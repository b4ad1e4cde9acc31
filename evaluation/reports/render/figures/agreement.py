"""The figures of agreement between raters."""

from collections.abc import Iterator

from evaluation.reports.render.figures.base import Column, Figure, Kind, criterion_name
from evaluation.reports.types import Report
from evaluation.stats.results import RankAgreement, SpanAgreement

_OVERALL = {
    "alpha_interval": "Alpha, interval",
    "alpha_ordinal": "Alpha, ordinal",
    "alpha_nominal": "Alpha, nominal",
    "fleiss_kappa": "Fleiss' kappa",
}
_PAIRS = {"kappa_quadratic": "Kappa, quadratic", "kappa_linear": "Kappa, linear", "kappa": "Kappa, plain"}
_CRITERION = Column("Criterion", Kind.NAME)
_RATERS = Column("Rater", Kind.NAME), Column("With", Kind.NAME)
_SHARED = Column("Shared translations", digits=0)


def figures(report: Report) -> Iterator[Figure]:
    if report.ranked:
        yield from _rankings(report.ranked.agreement)
    shared = [
        (criterion_name(report, name), own.agreement)
        for name, own in report.criteria.items()
        if own.agreement.overall.units
    ]
    yield Figure(
        "agreement",
        "All raters",
        "1 is perfect agreement and 0 is chance. Interval and ordinal alpha forgive a near miss; nominal "
        "alpha and Fleiss' kappa count only exact matches.",
        [_CRITERION, _SHARED, *(Column(label, digits=3) for label in _OVERALL.values())],
        [
            [criterion, own.overall.units, *(getattr(own.overall, key) for key in _OVERALL)]
            for criterion, own in shared
        ],
    )
    if report.spans and report.spans.agreement.units:
        yield _spans(report.spans.agreement)
    yield Figure(
        "rater-pairs",
        "Pairs of raters",
        "Cohen's kappa, weighted over the whole scale. A rater who is low with everyone deserves a look; "
        "a kappa from a few translations means little.",
        [
            *_RATERS,
            _CRITERION,
            _SHARED,
            *(Column(label, digits=2) for label in _PAIRS.values()),
        ],
        [
            [pair.a, pair.b, criterion, pair.units, *(getattr(pair, key) for key in _PAIRS)]
            for criterion, own in shared
            for pair in own.pairs
        ],
    )
    yield Figure(
        "disputed",
        "Where raters differ most",
        "The translations whose scores lie furthest apart: worth discussing, as they often show an "
        "unclear source or scale.",
        [
            _CRITERION,
            Column("Id", Kind.NAME),
            Column("System", Kind.NAME),
            Column("Translation", Kind.PROSE),
            Column("Scores", Kind.NAME),
        ],
        [
            [
                criterion,
                one.id,
                ", ".join(one.systems),
                one.translation or None,
                ", ".join(f"{score:.3g}" for score in one.scores),
            ]
            for criterion, own in shared
            for one in own.disputed
        ],
    )


def _spans(agreement: SpanAgreement) -> Figure:
    return Figure(
        "span-agreement",
        "Marked spans",
        "Character-level F1: 1 where two raters mark the same characters, and 0 where they share none.",
        [*_RATERS, _SHARED, Column("F1", digits=2)],
        [
            ["All raters", None, agreement.units, agreement.f1],
            *([pair.a, pair.b, pair.units, pair.f1] for pair in agreement.pairs),
        ],
    )


def _rankings(agreement: RankAgreement) -> Iterator[Figure]:
    columns = [Column("Repeated pairs", digits=0), Column("Kappa", digits=3)]
    rows = {
        "Between raters": agreement.between,
        "Within a rater": agreement.within,
        "Both": agreement.overall,
    }
    yield Figure(
        "rankings-agreement",
        "Rankings",
        "Cohen's kappa, over the pairs of outputs that were ranked more than once. 1 is perfect agreement "
        "and 0 is chance.",
        [Column("Agreement", Kind.NAME), *columns],
        [[name, own.comparisons, own.kappa] for name, own in rows.items() if own.comparisons],
    )
    yield Figure(
        "rankings-rater-pairs",
        "Rankings, by pair of raters",
        "A rater who is low with everyone deserves a look; a kappa from a few pairs means little.",
        [*_RATERS, *columns],
        [
            [one.a, "themselves" if one.a == one.b else one.b, one.comparisons, one.kappa]
            for one in agreement.pairs
        ],
    )
