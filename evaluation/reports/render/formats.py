"""A report as a file: JSON, plain text, Markdown, LaTeX, or one HTML page that needs nothing else."""

import base64
import re
import textwrap
from collections.abc import Callable
from pathlib import Path
from typing import Any

import msgspec
from django.contrib.staticfiles import finders
from django.template.loader import render_to_string
from django.utils import timezone

from evaluation.reports.render.figures import all_figures, sections
from evaluation.reports.render.figures.base import Column, Figure, Kind
from evaluation.reports.render.html import ShownFigure, present
from evaluation.reports.render.json_data import json_data
from evaluation.reports.types import Report

MAX_TEXT_ROWS = 50
_LATEX = {
    **{character: "\\" + character for character in "#$%&_{}"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    # After the end of a row, these two would be read as its options.
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
    "−": "$-$",
    "–": "--",
    "—": "---",
}


def as_json(report: Report, name: str) -> str:
    return msgspec.json.format(msgspec.json.encode(json_data(report)), indent=1).decode() + "\n"


def _one_line(text: str) -> str:
    return re.sub(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]+", " ", text)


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


def as_text(report: Report, name: str) -> str:
    def paragraph(text: str, first: str = "") -> str:
        return textwrap.fill(
            _one_line(text),
            100,
            initial_indent=first,
            subsequent_indent=" " * len(first),
            break_long_words=False,
            break_on_hyphens=False,
        )

    blocks = [_one_line(name), *map(paragraph, report.prose.summary)]
    blocks += [paragraph(note, "! ") for note in report.prose.notes["cautions"]]
    for section in sections(report):
        blocks.append(f"{section.title}\n{'=' * len(section.title)}")
        for figure in section.tables:
            lines = [
                "  ".join(row).rstrip()
                for row in _aligned(
                    figure, lambda text: textwrap.shorten(_one_line(text), 60, placeholder="…") or text
                )
            ]
            if (more := len(figure.rows) - MAX_TEXT_ROWS) > 0:
                lines[-more:] = [f"and {more:,} more, which --json gives"]
            blocks.append("\n".join([paragraph(f"{figure.title}. {figure.reading}"), "", *lines]))
        blocks += [paragraph(note, "- ") for note in section.notes]
    return "\n\n".join(filter(None, [*blocks, paragraph(report.prose.methods)])) + "\n"


def _markdown(text: str) -> str:
    return re.sub(r"[\\`*_\[\]<>|&~$#]", r"\\\g<0>", _one_line(text))


def as_markdown(report: Report, name: str) -> str:
    blocks = [f"# {_markdown(name)}", *map(_markdown, report.prose.summary)]
    for figure in _for_paper(report):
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


def _latex(text: str) -> str:
    return _one_line(text).translate(str.maketrans(_LATEX))


def as_latex(report: Report, name: str) -> str:
    blocks = [r"% Needs \usepackage{booktabs}. Names in other scripts than Latin need XeLaTeX or LuaLaTeX."]
    blocks += [_latex_table(figure, name) for figure in _for_paper(report)]
    if report.prose.methods:
        # A signature is one long word unless it may break at its bars.
        methods = _latex(report.prose.methods).replace(_LATEX["|"], _LATEX["|"] + r"\allowbreak{}")
        blocks.append(rf"\paragraph{{Methods.}} {methods}")
    if cautions := report.prose.notes["cautions"]:
        blocks.append(rf"\paragraph{{Limitations.}} {_latex(' '.join(cautions))}")
    return "\n\n".join(blocks) + "\n"


def _latex_table(figure: Figure, name: str) -> str:
    def cell(column: Column, value: Any) -> str:
        # An interval has a column of its own, so that the means line up.
        return (" & " if column.kind == Kind.ESTIMATE else "").join(map(_latex, column.parts(value)))

    def heading(column: Column) -> str:
        label = _latex(column.label)
        return rf"\multicolumn{{2}}{{c}}{{{label}}}" if column.kind == Kind.ESTIMATE else label

    header = " & ".join(map(heading, figure.columns)) + r" \\"
    rows = [" & ".join(map(cell, figure.columns, row)) + r" \\" for row in figure.rows]
    clusters = [row[0] if figure.columns[0].kind == Kind.RANKS else None for row in figure.rows]
    body = []
    for index, row in enumerate(rows):
        body += [r"\midrule", row] if index == 0 or clusters[index] != clusters[index - 1] else [row]
    alignment = "".join(
        "r@{~}l" if one.kind == Kind.ESTIMATE else "r" if one.is_number else "l" for one in figure.columns
    )
    return "\n".join(
        [
            r"\begin{table*}[t]",
            r"\centering\footnotesize\setlength{\tabcolsep}{4pt}",
            rf"\begin{{tabular}}{{{alignment}}}",
            r"\toprule",
            header,
            *body,
            r"\bottomrule",
            r"\end{tabular}",
            rf"\caption{{{_latex(f'{figure.title} ({name}). {figure.reading}')}}}",
            rf"\label{{tab:{figure.slug}}}",
            r"\end{table*}",
        ]
    )


def _for_paper(report: Report) -> list[Figure]:
    return [figure for figure in all_figures(report) if figure.for_paper]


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
