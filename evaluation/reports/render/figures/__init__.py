"""A report's tables and plots, in the order of its page."""

from evaluation.reports.render.figures import (
    agreement,
    analysis,
    automatic,
    changes,
    overview,
    ranking,
    spans,
)
from evaluation.reports.render.figures.base import Figure, Section
from evaluation.reports.types import Report

_SECTIONS = (
    ("changes", "Before and after", changes.figures),
    ("overview", "Systems", overview.figures),
    ("ranking", "Human ranking", ranking.figures),
    ("spans", "Marked errors", spans.figures),
    ("automatic", "Automatic scores", automatic.figures),
    ("agreement", "Agreement", agreement.figures),
    ("metrics", "Metrics against people", analysis.metrics_against_people),
    ("breakdown", "Where systems fail", analysis.breakdown),
)


def sections(report: Report) -> list[Section]:
    found = (
        Section(slug, title, [one for one in figures(report) if one.rows], report.prose.notes.get(slug, []))
        for slug, title, figures in _SECTIONS
    )
    return [section for section in found if section.figures or section.notes]


def all_figures(report: Report) -> list[Figure]:
    return [figure for section in sections(report) for figure in section.figures]
