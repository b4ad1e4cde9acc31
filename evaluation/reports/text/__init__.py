"""The prose of a report: its summary, notes and methods."""

from evaluation.reports.scope import ReportScope
from evaluation.reports.text import notes, summary
from evaluation.reports.types import Prose, Report


def describe(scope: ReportScope, report: Report) -> Prose:
    return Prose(summary.answer(report), notes.explain(scope, report), summary.methods(report))
