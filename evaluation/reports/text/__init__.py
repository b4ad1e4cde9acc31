"""The prose of a report: its warnings, summary, notes and methods."""

from evaluation.reports.scope import ReportScope
from evaluation.reports.text import methods, notes, summary, warnings
from evaluation.reports.types import Prose, Report


def describe(scope: ReportScope, report: Report) -> Prose:
    return Prose(
        warnings.warn(scope, report),
        summary.answer(report),
        notes.explain(scope, report),
        methods.state(report),
    )
