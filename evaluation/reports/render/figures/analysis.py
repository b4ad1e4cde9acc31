"""The figures that explain a ranking: metrics against people, sentence length and error tags."""

from collections.abc import Iterator

from evaluation.models import Judgment
from evaluation.reports.render.figures.base import SYSTEM, Chart, Column, Figure, Kind, criterion_slug
from evaluation.reports.types import Report
from evaluation.stats.measures import LABELS, MAIN

_COEFFICIENTS = {"pearson": "Pearson", "spearman": "Spearman", "kendall": "Kendall"}


def metrics_against_people(report: Report) -> Iterator[Figure]:
    for level, caution in (("sentence", ""), ("system", " A few systems give only a rough figure.")):
        yield Figure(
            f"correlation-{level}",
            f"Correlation per {level}",
            "With raters' mean z: 1 is perfect for BLEU and chrF, −1 for TER and WER, and 0 is no "
            f"relation.{caution}",
            [
                Column("Criterion", Kind.NAME),
                Column("Metric", Kind.NAME),
                *(Column(label, digits=3) for label in _COEFFICIENTS.values()),
                Column("Points", digits=0),
            ],
            [
                [criterion, LABELS[metric], *(getattr(found, key) for key in _COEFFICIENTS), found.n]
                for criterion, own in report.correlations.items()
                for metric in MAIN
                if (found := getattr(own, level)[metric]).pearson is not None
            ],
        )
    for criterion, own in report.correlations.items():
        slug, scale = criterion_slug(report, criterion), report.criteria[criterion]
        scored = report.automatic.systems if report.automatic else {}
        points = [
            [name, scored[name].metrics["chrf"], one.z]
            for name, one in scale.standings.items()
            if name in scored
        ]
        if len(points) > 1:
            yield Figure(
                f"chrf-systems-{slug}",
                f"chrF against {criterion}, per system",
                "Where the points rise from left to right, the metric orders the systems as people do.",
                [SYSTEM, Column("chrF"), Column("z", digits=3)],
                points,
                Chart.SCATTER,
                axes=("chrF", f"Mean z of {criterion}"),
            )
        yield Figure(
            f"chrf-sentences-{slug}",
            f"chrF against {criterion}, per sentence",
            "Raters' mean score, with its 95% interval, for the translations in each band of chrF.",
            [Column("chrF", Kind.NAME), Column("Mean", Kind.ESTIMATE, scale.digits)],
            [[band.band, (band.mean, band.ci95)] for band in reversed(own.by_chrf)],
            Chart.BARS,
            axes=(f"Mean {criterion}", "Sentence chrF"),
            limits=(scale.lowest, scale.highest),
        )


def breakdown(report: Report) -> Iterator[Figure]:
    if lengths := report.by_length:
        measures = [
            (f"human-{criterion_slug(report, name)}", name, report.criteria[name].digits, own)
            for name, own in lengths.human.items()
        ]
        for slug, name, digits, systems in [*measures, ("chrf", "sentence chrF", 1, lengths.chrf)]:
            yield Figure(
                f"length-{slug}",
                f"Mean {name} by length",
                "A falling line is a system that does worse on longer sentences.",
                [SYSTEM, *(Column(band, digits=digits) for band in lengths.bands)],
                [[system, *means] for system, means in systems.items()],
                Chart.LINES,
                axes=("Words in the source", f"Mean {name}"),
            )
    errors = report.errors
    tags = [tag for tag in Judgment.Error.values if any(tag in own.tags for own in errors.values())]
    if tags:
        yield Figure(
            "errors",
            "Error tags",
            "The percentage of each system's judgments that carry the tag. Tags are optional, so true "
            "rates are higher.",
            [SYSTEM, *(Column(tag, digits=0) for tag in tags)],
            [
                [name, *(100 * own.tags.get(tag, 0) / own.judgments for tag in tags)]
                for name, own in errors.items()
            ],
            Chart.GRID,
        )
