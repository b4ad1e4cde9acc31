"""The figures of agreement between raters."""

from collections.abc import Iterator

from evaluation.reports.render.figures.base import Column, Figure, Kind
from evaluation.reports.types import Report

_OVERALL = {
    "alpha_interval": "Alpha, interval",
    "alpha_ordinal": "Alpha, ordinal",
    "alpha_nominal": "Alpha, nominal",
    "fleiss_kappa": "Fleiss' kappa",
}
_PAIRS = {"kappa_quadratic": "Kappa, quadratic", "kappa_linear": "Kappa, linear", "kappa": "Kappa, plain"}
_CRITERION = Column("Criterion", Kind.NAME)
_SHARED = Column("Shared translations", digits=0)


def figures(report: Report) -> Iterator[Figure]:
    shared = {name: own.agreement for name, own in report.criteria.items() if own.agreement.overall.units}
    yield Figure(
        "agreement",
        "All raters",
        "1 is perfect agreement and 0 is chance. Interval and ordinal alpha forgive a near miss; nominal "
        "alpha and Fleiss' kappa count only exact matches.",
        [_CRITERION, _SHARED, *(Column(label, digits=3) for label in _OVERALL.values())],
        [
            [criterion, own.overall.units, *(getattr(own.overall, key) for key in _OVERALL)]
            for criterion, own in shared.items()
        ],
    )
    yield Figure(
        "rater-pairs",
        "Pairs of raters",
        "Cohen's kappa, weighted over the whole scale. A rater who is low with everyone deserves a look; "
        "a kappa from a few translations means little.",
        [
            Column("Rater", Kind.NAME),
            Column("With", Kind.NAME),
            _CRITERION,
            _SHARED,
            *(Column(label, digits=2) for label in _PAIRS.values()),
        ],
        [
            [pair.a, pair.b, criterion, pair.units, *(getattr(pair, key) for key in _PAIRS)]
            for criterion, own in shared.items()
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
            for criterion, own in shared.items()
            for one in own.disputed
        ],
    )
