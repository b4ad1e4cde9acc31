"""A report as a file: JSON, plain text, Markdown, LaTeX, or one HTML page that needs nothing else."""

import base64
import re
import textwrap
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import msgspec
from django.contrib.staticfiles import finders
from django.template.loader import render_to_string
from django.utils import timezone

from evaluation.reports.render.figures import all_figures, sections
from evaluation.reports.render.figures.base import Figure
from evaluation.reports.render.figures.overview import combined
from evaluation.reports.render.html import ShownFigure, present
from evaluation.reports.render.json_data import json_data
from evaluation.reports.render.latex import as_latex
from evaluation.reports.text.wording import one_line
from evaluation.reports.types import Report

MAX_TEXT_ROWS = 50
MAX_CELL_LENGTH = 64


def as_json(report: Report, name: str) -> str:
    return msgspec.json.format(msgspec.json.encode(json_data(report)), indent=1).decode() + "\n"


def _aligned(figure: Figure, escape: Callable[[str], str]) -> list[list[str]]:
    """The header and the rows, padded into columns."""
    rows = [
        [escape(cell) for cell in row] for row in ([one.label for one in figure.columns], *figure.texts())
    ]
    widths = [max(3, *map(len, cells)) for cells in zip(*rows, strict=True)]
    return [
        [
            cell.rjust(width) if column.is_number else cell.ljust(width)
            for cell, width, column in zip(row, widths, figure.columns, strict=True)
        ]
        for row in rows
    ]


def _shortened(text: str) -> str:
    line = one_line(text)
    return line if len(line) <= MAX_CELL_LENGTH else line[: MAX_CELL_LENGTH - 1] + "…"


def as_text(report: Report, name: str) -> str:
    def paragraph(text: str, first: str = "") -> str:
        return textwrap.fill(
            one_line(text),
            100,
            initial_indent=first,
            subsequent_indent=" " * len(first),
            break_long_words=False,
            break_on_hyphens=False,
        )

    blocks = [
        one_line(name),
        *(paragraph(f"Warning ({one.code}): {one.text}") for one in report.prose.warnings),
    ]
    blocks += map(paragraph, report.prose.summary)
    blocks += [paragraph(note, "! ") for note in report.prose.notes["cautions"]]
    for section in sections(report):
        blocks.append(f"{section.title}\n{'=' * len(section.title)}")
        for figure in section.tables:
            title = figure.title if figure.title.endswith("?") else f"{figure.title}."
            shown = replace(figure, rows=figure.rows[:MAX_TEXT_ROWS])
            lines = ["  ".join(row).rstrip() for row in _aligned(shown, _shortened)]
            if more := len(figure.rows) - len(shown.rows):
                lines.append(f"and {more:,} more, which --json gives")
            blocks.append("\n".join([paragraph(f"{title} {figure.reading}"), "", *lines]))
        blocks += [paragraph(note, "- ") for note in section.notes]
    return "\n\n".join(filter(None, [*blocks, paragraph(report.prose.methods)])) + "\n"


def _markdown(text: str) -> str:
    return re.sub(r"[\\`*_\[\]<>|&~$#]", r"\\\g<0>", one_line(text))


def as_markdown(report: Report, name: str) -> str:
    blocks = [f"# {_markdown(name)}"]
    blocks += [f"> **Warning.** {_markdown(warning.text)}" for warning in report.prose.warnings]
    blocks += map(_markdown, report.prose.summary)
    first = combined(report)
    figures = [first] if len(first.columns) > 1 else []
    for figure in figures + [figure for figure in all_figures(report) if figure.for_paper]:
        header, *rows = _aligned(figure, _markdown)
        rule = [
            "-" * (len(cell) - 1) + (":" if column.is_number else "-")
            for cell, column in zip(header, figure.columns, strict=True)
        ]
        table = "\n".join(f"| {' | '.join(row)} |" for row in (header, rule, *rows))
        blocks += [f"## {_markdown(figure.title)}", table, _markdown(figure.reading)]
    if report.prose.all_notes:
        blocks += ["## Notes", "\n".join(f"- {_markdown(note)}" for note in report.prose.all_notes)]
    if report.prose.methods:
        blocks += ["## Methods", _markdown(report.prose.methods)]
    return "\n\n".join(blocks) + "\n"


def as_html(report: Report, name: str) -> str:
    from evaluation.reports.render.plots import draw

    def show(figure: Figure) -> ShownFigure:
        image = f"data:image/svg+xml;base64,{base64.b64encode(draw(figure)).decode()}" if figure.chart else ""
        return ShownFigure(figure, image=image)

    styles = [
        Path(str(finders.find(file))).read_text(encoding="utf-8") for file in ("sinmt.css", "report.css")
    ]
    context = {"name": name, "report": report, "styles": "\n".join(styles), "date": timezone.localdate()}
    return render_to_string("reports/file.html", context | {"sections": present(report, show)})


# By name: the file's name, its content type, and what writes it.
FORMATS: dict[str, tuple[str, str, Callable[[Report, str], str]]] = {
    "text": ("report.txt", "text/plain", as_text),
    "json": ("report.json", "application/json", as_json),
    "html": ("report.html", "text/html", as_html),
    "latex": ("ranking.tex", "application/x-tex", as_latex),
    "markdown": ("ranking.md", "text/markdown", as_markdown),
}
