"""The figures that explain a ranking: metrics against people, domains, sentence length and error tags."""

from collections import Counter
from collections.abc import Iterator

from evaluation.reports.render.figures.base import (
    SYSTEM,
    Chart,
    Column,
    Figure,
    Kind,
    criterion_name,
    criterion_slug,
)
from evaluation.reports.render.figures.overview import lower_is_better
from evaluation.reports.types import MetricAgreement, Report
from evaluation.stats.ratings import RANKING

MAX_TAGS = 15
_COEFFICIENTS = {"pearson": "Pearson", "spearman": "Spearman", "kendall": "Kendall"}
_NAMES = Column("Criterion", Kind.NAME), Column("Metric", Kind.NAME)


def metrics_against_people(report: Report) -> Iterator[Figure]:
    yield Figure(
        "pairwise-accuracy",
        "Pairwise accuracy",
        "The share of the pairs of systems that the metric orders as people do. The soft form also asks that "
        "it be as sure as they are. 1 is perfect.",
        [*_NAMES, Column("Accuracy", digits=3), Column("Soft accuracy", digits=3), Column("Pairs", digits=0)],
        [
            [
                *_names(report, criterion, metric),
                found.pairwise_accuracy,
                found.soft_pairwise_accuracy,
                found.pairs,
            ]
            for criterion, own in report.correlations.items()
            for metric, found in own.pairs.items()
            if found.pairs
        ],
    )
    for level, caution in (("sentence", ""), ("system", " A few systems give only a rough figure.")):
        yield Figure(
            f"correlation-{level}",
            f"Correlation per {level}",
            "With the scores that the systems are ranked by, over the rated sentences. 1 is perfect, or −1 "
            f"where lower is better on one side only, as for TER and WER; 0 is no relation.{caution}",
            [
                *_NAMES,
                *(Column(label, digits=3) for label in _COEFFICIENTS.values()),
                Column("Points", digits=0),
            ],
            [
                [*_names(report, criterion, metric), *(getattr(found, key) for key in _COEFFICIENTS), found.n]
                for criterion, own in report.correlations.items()
                for metric, found in getattr(own, level).items()
                if found.pearson is not None
            ],
        )
    for criterion, own in report.correlations.items():
        yield from _chrf_plots(report, criterion, own)


def _names(report: Report, criterion: str, metric: str) -> tuple[str, str]:
    return criterion_name(report, criterion), report.metrics[metric].label


def _digits(report: Report, criterion: str) -> int:
    return report.criteria[criterion].measure.digits if criterion in report.criteria else 2


def _chrf_plots(report: Report, criterion: str, found: MetricAgreement) -> Iterator[Figure]:
    slug, name = criterion_slug(report, criterion), criterion_name(report, criterion)
    measure = report.criteria[criterion].measure if criterion in report.criteria else None
    if len(found.chrf_points) > 1:
        slope = "fall" if measure and measure.lower_is_better else "rise"
        yield Figure(
            f"chrf-systems-{slug}",
            f"chrF against {name}, per system",
            f"Where the points {slope} from left to right, the metric orders the systems as people do.",
            [SYSTEM, Column("chrF"), Column("z" if found.standardised else "Mean", digits=3)],
            found.chrf_points,
            Chart.SCATTER,
            axes=("chrF", f"Mean z of {name}" if found.standardised else f"Mean {name}"),
        )
    yield Figure(
        f"chrf-sentences-{slug}",
        f"chrF against {name}, per sentence",
        "Raters' mean score, with its 95% interval, for the translations in each band of chrF.",
        [Column("chrF", Kind.NAME), Column("Mean", Kind.ESTIMATE, _digits(report, criterion))],
        [[band.band, (band.mean, band.ci95)] for band in reversed(found.by_chrf)],
        Chart.BARS,
        axes=(f"Mean {name}", "Sentence chrF"),
        limits=measure.limits if measure else (0, 1),
    )


def breakdown(report: Report) -> Iterator[Figure]:
    yield _domains(report)
    if lengths := report.by_length:
        measures = [
            (
                f"human-{criterion_slug(report, name)}",
                criterion_name(report, name),
                _digits(report, name),
                own,
            )
            for name, own in lengths.human.items()
        ]
        for slug, name, digits, systems in [*measures, ("chrf", "sentence chrF", 1, lengths.chrf)]:
            yield Figure(
                f"length-{slug}",
                f"Mean {name} by length",
                "A line shows how a system fares as sentences grow longer.",
                [SYSTEM, *(Column(band, digits=digits) for band in lengths.bands)],
                [[system, *means] for system, means in systems.items()],
                Chart.LINES,
                axes=("Words in the source", f"Mean {name}"),
            )
    totals = sum((Counter(own.tags) for own in report.errors.values()), Counter[str]())
    if tags := [tag for tag, _ in totals.most_common(MAX_TAGS)]:
        yield Figure(
            "errors",
            "Error tags",
            "The percentage of each system's judgments that carry the tag. Tags are optional, so true "
            "rates are higher.",
            [SYSTEM, *(Column(tag, digits=0) for tag in tags)],
            [
                [name, *(100 * own.tags.get(tag, 0) / own.judgments for tag in tags)]
                for name, own in report.errors.items()
            ],
            Chart.GRID,
        )


def _domains(report: Report) -> Figure:
    human = {RANKING: Column("Expected wins", Kind.ESTIMATE, 3)} if report.ranked else {}
    for one in report.scored_criteria:
        human[one.name] = Column(one.measure.title, Kind.ESTIMATE, one.measure.digits)
    rows, order = [], report.order
    for name, domain in report.domains.items():
        for system in order:
            means = [own and (own.mean, own.ci95) for own in (domain.human[key].get(system) for key in human)]
            scores = [domain.metrics[metric].get(system) for metric in report.metrics]
            if any(cell is not None for cell in (*means, *scores)):
                rows.append([name, system, *means, *scores])
    return Figure(
        "domains",
        "Scores by domain",
        f"Compare systems within a domain: domains differ in difficulty. {lower_is_better(report)}",
        [
            Column("Domain", Kind.NAME),
            SYSTEM,
            *human.values(),
            *(Column(metric.label, digits=metric.digits) for metric in report.metrics.values()),
        ],
        rows,
    )
