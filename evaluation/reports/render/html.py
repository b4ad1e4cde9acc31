"""Figures as HTML, for the pages and the downloaded file alike."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from django.utils.html import escape, format_html, format_html_join
from django.utils.safestring import SafeString

from evaluation.reports.render.figures import sections
from evaluation.reports.render.figures.base import Chart, Column, Figure, Kind
from evaluation.reports.types import Report
from translation.common.languages import text_language
from translation.corpus.markup import with_lang

MAX_DESCRIBED = 12
MAX_PRINTED_ROWS = 100
_PIECES = re.compile(r"([^\s!-&(-,./:-@\[-`{-~“”„]+)")  # words, with their apostrophes and hyphens
_CHART_NAMES = {
    Chart.BARS: "Bar chart",
    Chart.STACKS: "Stacked bar chart",
    Chart.GRID: "Heat map",
    Chart.LINES: "Line chart",
    Chart.SCATTER: "Scatter plot",
}


@dataclass(frozen=True)
class ShownFigure:
    figure: Figure
    image: str = ""  # a plot's address
    table: Any = None  # sortable and paged; without it, the rows are shown as they stand
    downloads: Sequence[tuple[str, str]] = ()

    @property
    def rows(self) -> list[list[tuple[Column, SafeString]]]:
        columns = self.figure.columns
        return [
            [(column, cell_html(column, value)) for column, value in zip(columns, row, strict=True)]
            for row in self.figure.rows[:MAX_PRINTED_ROWS]
        ]

    @property
    def rows_left_out(self) -> int:
        return max(0, len(self.figure.rows) - MAX_PRINTED_ROWS)

    @property
    def description(self) -> str:
        """A plot's text alternative."""
        figure = self.figure
        assert figure.chart
        start = f"{_CHART_NAMES[figure.chart]}: {figure.title}."
        if len(figure.columns) > 3 or len(figure.rows) > MAX_DESCRIBED:
            return f"{start} Its numbers follow in a table."
        labels = " and ".join(column.label for column in figure.columns[1:])
        return f"{start} {labels}: " + "; ".join(
            f"{name} {' and '.join(cells)}" for name, *cells in figure.texts()
        )


def present(report: Report, show: Callable[[Figure], ShownFigure]) -> list[dict[str, Any]]:
    return [
        {"section": section, "tables": [*map(show, section.tables)], "plots": [*map(show, section.plots)]}
        for section in sections(report)
    ]


def cell_html(column: Column, value: Any) -> SafeString:
    if column.kind == Kind.TRANSLATION and value:
        return translation_html(value[0], value[1], column.language)
    text, qualifier = column.parts(value)
    if column.kind == Kind.TESTED:
        return format_html('{}<span class="stars">{}</span>', text, qualifier)
    if column.kind == Kind.ESTIMATE:
        width = " fine" if column.digits > 2 else ""
        return format_html('{}<span class="muted interval{}">{}</span>', text, width, qualifier)
    if column.kind == Kind.PROSE and value:
        return format_html('<bdi lang="{}" dir="{}">{}</bdi>', *text_language(column.language, text), text)
    return escape(text) if column.is_number else format_html("<bdi>{}</bdi>", with_lang(text))


def translation_html(text: str, references: Sequence[str], language: str = "") -> SafeString:
    """The text, marked where it departs from the closest reference, and the words of that which it lacks."""
    from rapidfuzz.distance import Indel

    if not text.strip():
        return format_html('<span class="badge warning">{}</span>', "empty")
    if not references:
        return format_html('<div lang="{}" dir="{}">{}</div>', *text_language(language, text), text)
    pieces = _PIECES.split(text)
    words = [word.lower() for word in pieces[1::2]]
    targets = [_PIECES.findall(reference.lower()) for reference in references]
    target = max(targets, key=lambda one: Indel.normalized_similarity(words, one))
    edits = Indel.editops(words, target)
    marked = {2 * edit.src_pos + 1 for edit in edits if edit.tag == "delete"}
    marked |= {place + 1 for place in marked if place + 2 in marked}
    runs = groupby(enumerate(pieces), lambda pair: pair[0] in marked)
    joined = ((differs, "".join(piece for _, piece in run)) for differs, run in runs)
    body = format_html_join(
        "", "{}", ((format_html("<mark>{}</mark>", run) if differs else run,) for differs, run in joined)
    )
    inserted = (target[edit.dest_pos] for edit in edits if edit.tag == "insert")
    lacking = dict.fromkeys(word for word in inserted if word not in words)
    below = (
        format_html('<div class="muted">Lacks: <bdi>{}</bdi></div>', ", ".join(lacking)) if lacking else ""
    )
    return format_html('<div lang="{}" dir="{}">{}</div>{}', *text_language(language, text), body, below)
