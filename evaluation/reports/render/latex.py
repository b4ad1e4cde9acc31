"""A report as LaTeX: the combined table for one column of a paper, then the fuller ones and the methods."""

import re
import unicodedata
from typing import Any

from evaluation.reports.render.figures import all_figures
from evaluation.reports.render.figures.base import Column, Figure, Kind
from evaluation.reports.render.figures.overview import combined
from evaluation.reports.text.wording import one_line
from evaluation.reports.types import Report

# In points, at \scriptsize. A column of an ACL paper is 219 wide.
_COLUMN_WIDTH, _CHARACTER_WIDTH, _GUTTER = 215, 4.2, 6
_MAX_NAME_LENGTH = 16  # a longer one wraps
_MAX_LABEL_LENGTH = 12
_ESCAPES = {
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
    "’": "'",
    '"': "''",
}
# All but the accented Latin letters that pdfLaTeX sets in any font encoding.
_FOREIGN = re.compile("[^ -~À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿĀ-ăĆ-ďĒ-ėĚ-ěĞğİıŁ-ńŇňŌōŐ-œŘ-śŞ-šŤťŪ-űŹ-ž]+")


def as_latex(report: Report, name: str) -> str:
    blocks = [r"% Needs \usepackage{booktabs}. Names in other scripts than Latin need XeLaTeX or LuaLaTeX."]
    if warnings := report.prose.warnings:
        blocks.append(rf"\paragraph{{Warnings.}} {_latex(' '.join(one.text for one in warnings))}")
    if len((first := combined(report)).columns) > 1:
        blocks.append(_narrow_table(first, name))
    blocks += [_wide_table(figure, name) for figure in all_figures(report) if figure.for_paper]
    if report.prose.methods:
        # A signature is one long word unless it may break at its bars.
        methods = _latex(report.prose.methods).replace(_ESCAPES["|"], _ESCAPES["|"] + r"\allowbreak{}")
        blocks.append(rf"\paragraph{{Methods.}} {methods}")
    if cautions := report.prose.notes["cautions"]:
        blocks.append(rf"\paragraph{{Limitations.}} {_latex(' '.join(cautions))}")
    return "\n\n".join(blocks) + "\n"


def _latex(text: str) -> str:
    """pdfLaTeX would stop at a letter of another script, so it is given a question mark instead."""
    plain = re.sub(r'(^|[\s(])"(?=\S)', r"\1``", unicodedata.normalize("NFC", one_line(text)))
    escaped = plain.translate(str.maketrans(_ESCAPES))
    return _FOREIGN.sub(lambda run: rf"\ifdefined\Umathcode {run[0]}\else ?\fi{{}}", escaped)


def _breakable(text: str, longest: int) -> str:
    """A word too long for its cell may break after a mark, or else anywhere."""
    pieces = re.findall(rf"[^-_./+ ]{{1,{longest // 2}}}[-_./+ ]*|.", text) if len(text) > longest else [text]
    return r"\allowbreak{}".join(map(_latex, pieces))


def _narrow_table(figure: Figure, name: str) -> str:
    """Without intervals, which the fuller tables have. Columns that do not fit go into a block below."""
    names = [row[0] for row in figure.rows]
    name_width = _CHARACTER_WIDTH * min(_MAX_NAME_LENGTH, max(6, *map(len, names)))
    blocks: list[list[list[str]]] = []
    used: float = _COLUMN_WIDTH
    for place, column in enumerate(figure.columns[1:], 1):
        cells = [column.parts(row[place])[0] for row in figure.rows]
        label = re.findall(
            rf"\S.{{0,{_MAX_LABEL_LENGTH - 1}}}(?!\S)|\S{{1,{_MAX_LABEL_LENGTH}}}", column.label
        )
        width = _GUTTER + _CHARACTER_WIDTH * max(map(len, [*label, *cells]))
        if used + width > _COLUMN_WIDTH:
            blocks.append([])
            used = name_width
        used += width
        heading = r"\\".join(map(_latex, label))
        blocks[-1].append(
            [rf"\shortstack[r]{{{heading}}}" if len(label) > 1 else heading, *map(_latex, cells)]
        )
    wraps = max(map(len, names)) > _MAX_NAME_LENGTH
    first = ["System", *(_breakable(one, _MAX_NAME_LENGTH) for one in names)]
    first = [rf"\raggedright {one}" for one in first] if wraps else first
    tabulars = []
    for block in blocks:
        header, *rows = (" & ".join(row) + r" \\" for row in zip(first, *block, strict=True))
        alignment = (f"p{{{name_width:.0f}pt}}" if wraps else "l") + "r" * len(block)
        tabulars.append(_tabular(f"@{{}}{alignment}@{{}}", header, [r"\midrule", *rows]))
    return _float(
        "table",
        r"\scriptsize\setlength{\tabcolsep}{3pt}",
        "\n\\par\\smallskip\n".join(tabulars),
        figure,
        name,
    )


def _wide_table(figure: Figure, name: str) -> str:
    def cell(column: Column, value: Any) -> str:
        # An interval has a column of its own, so that the means line up.
        return (" & " if column.kind == Kind.ESTIMATE else "").join(map(_latex, column.parts(value)))

    def heading(column: Column) -> str:
        label = _latex(column.label)
        return rf"\multicolumn{{2}}{{c}}{{{label}}}" if column.kind == Kind.ESTIMATE else label

    def alignment(column: Column) -> str:
        if column.kind == Kind.ESTIMATE:
            return "r@{~}l"
        return "r" if column.is_number else "l"

    header = " & ".join(map(heading, figure.columns)) + r" \\"
    rows = [" & ".join(map(cell, figure.columns, row)) + r" \\" for row in figure.rows]
    clusters = [row[0] if figure.columns[0].kind == Kind.RANKS else None for row in figure.rows]
    body = []
    for index, row in enumerate(rows):
        body += [r"\midrule", row] if index == 0 or clusters[index] != clusters[index - 1] else [row]
    tabular = _tabular("".join(map(alignment, figure.columns)), header, body)
    return _float("table*", r"\scriptsize\setlength{\tabcolsep}{4pt}", tabular, figure, name)


def _tabular(alignment: str, header: str, body: list[str]) -> str:
    return "\n".join(
        [rf"\begin{{tabular}}{{{alignment}}}", r"\toprule", header, *body, r"\bottomrule", r"\end{tabular}"]
    )


def _float(environment: str, style: str, content: str, figure: Figure, name: str) -> str:
    return "\n".join(
        [
            rf"\begin{{{environment}}}[t]",
            rf"\centering{style}",
            content,
            rf"\caption{{{_latex(f'{figure.title} ({name}). {figure.reading}')}}}",
            rf"\label{{tab:{figure.slug}}}",
            rf"\end{{{environment}}}",
        ]
    )
