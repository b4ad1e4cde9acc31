"""Draw a figure with matplotlib."""

import io
import math
import re
import threading
import warnings
from collections.abc import Callable, Sequence
from itertools import cycle
from typing import Any

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure as Canvas

from evaluation.reports.render.figures.base import Chart, Figure

WIDTH = 4.6  # inches: about a column of a paper, and still legible on a phone
MAX_LABEL_LENGTH = 24
# Paul Tol's colours, which colour-blind readers can tell apart. Markers differ too, for print.
_COLOURS = (
    "#0077bb",
    "#ee7733",
    "#009988",
    "#cc3311",
    "#332288",
    "#aa4499",
    "#999933",
    "#33bbee",
    "#882255",
    "#666666",
)
_MARKERS = "osD^vP<X>*h"
_STYLE: dict[Any, Any] = {
    "svg.fonttype": "none",  # text stays text, and the viewer's fonts draw any script
    "svg.hashsalt": "sinmt",
    "pdf.fonttype": 42,
    "text.parse_math": False,
    "font.size": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "grid.color": "#dddddd",
}
_drawing = threading.Lock()  # matplotlib's settings and fonts are global

warnings.filterwarnings(
    "ignore", "Glyph .* missing from font|Matplotlib currently does not support .* natively"
)


def draw(figure: Figure, format: str = "svg") -> bytes:
    """`format` is svg or pdf."""
    assert figure.chart
    file = io.BytesIO()
    with _drawing, matplotlib.rc_context(_STYLE):
        canvas = Canvas(figsize=(WIDTH, 3.0), layout="constrained")
        axes = canvas.subplots()
        axes.set(xlabel=_label(figure.axes[0], 45), ylabel=_label(figure.axes[1], 32))
        _CHARTS[figure.chart](axes, canvas, figure.plotted())
        undated = {"Date": None} if format == "svg" else {"CreationDate": None}
        canvas.savefig(file, format=format, metadata=undated)
    return file.getvalue()


def _label(text: str, longest: int = MAX_LABEL_LENGTH) -> str:
    """On one line, without the characters that XML cannot hold, and cut in the middle if long."""
    text = re.sub(r"[\x00-\x1f\x7f-\x9f\ufffe\uffff]", " ", text)
    return text if len(text) <= longest else f"{text[: longest - 10]}…{text[-9:]}"


def _name_rows(axes: Axes, canvas: Canvas, figure: Figure) -> None:
    axes.set_yticks(range(len(figure.rows)), [_label(row[0]) for row in figure.rows])
    axes.set_ylim(len(figure.rows) - 0.5, -0.5)
    axes.tick_params(axis="y", length=0)
    canvas.set_figheight(0.8 + 0.27 * max(len(figure.rows), 3))


def _legend(canvas: Canvas, marks: list[Artist], names: list[str]) -> None:
    labels = [_label(name) for name in names]
    columns = min(len(labels), max(1, 54 // (max(map(len, labels)) + 4)))
    canvas.legend(
        marks,
        labels,
        loc="outside lower center",
        ncols=columns,
        frameon=False,
        fontsize=9,
        columnspacing=1,
        handlelength=1.4,
        handletextpad=0.4,
    )
    canvas.set_figheight(canvas.get_figheight() + 0.1 + 0.2 * math.ceil(len(labels) / columns))


def _bars(axes: Axes, canvas: Canvas, figure: Figure) -> None:
    start = figure.limits[0] if figure.limits else 0
    for place, (_, (value, interval)) in enumerate(figure.rows):
        axes.barh(place, value - start, 0.66, left=start, color="#6cbcb2")
        if interval:
            axes.plot(interval, [place, place], color="black", linewidth=1.2, marker="|", markersize=6)
        axes.annotate(
            figure.columns[1].parts((value, None))[0],
            (1, place),
            (5, 0),
            axes.get_yaxis_transform(),
            "offset points",
            va="center",
        )
    if figure.limits:
        axes.set_xlim(figure.limits)
    elif all(value >= 0 for _, (value, _) in figure.rows):
        axes.set_xlim(0, max(1, axes.get_xlim()[1]))
    axes.grid(axis="x")
    _name_rows(axes, canvas, figure)


def _stacks(axes: Axes, canvas: Canvas, figure: Figure) -> None:
    shares = np.array([row[1:] for row in figure.rows]).T
    colours = matplotlib.colormaps["BrBG"](np.linspace(0.12, 0.88, len(shares)))
    marks: list[Artist] = [
        axes.barh(
            range(len(own)), own, 0.7, left=end - own, color=colour, edgecolor="#777777", linewidth=0.3
        )[0]
        for own, end, colour in zip(shares, shares.cumsum(axis=0), colours, strict=True)
    ]
    axes.set_xlim(0, 100)
    _name_rows(axes, canvas, figure)
    _legend(canvas, marks, [column.label for column in figure.columns[1:]])


def _grid(axes: Axes, canvas: Canvas, figure: Figure) -> None:
    amounts = np.array([row[1:] for row in figure.rows], dtype=float)
    edges = [np.arange(size + 1) - 0.5 for size in amounts.shape[::-1]]
    # Only the paler colours, on which black figures can be read.
    axes.pcolormesh(*edges, amounts, cmap="BuGn", vmin=0, vmax=amounts.max() * 1.6, edgecolors="white")
    for (row, column), amount in np.ndenumerate(amounts):
        if amount:
            digits = min(1, figure.columns[1].digits)
            text = f"{amount:.{digits}f}" if amount >= 10**-digits else f"<{10**-digits}"
            axes.text(column, row, text, ha="center", va="center", fontsize=9)
    _name_rows(axes, canvas, figure)
    names = [_label(column.label) for column in figure.columns[1:]]
    if sum(map(len, names)) > 30:
        axes.set_xticks(range(len(names)), names, rotation=45, ha="right", rotation_mode="anchor")
        canvas.set_figheight(canvas.get_figheight() + 0.6)
    else:
        axes.set_xticks(range(len(names)), names)
    axes.tick_params(length=0)
    axes.spines[:].set_visible(False)


def _series(
    axes: Axes, canvas: Canvas, figure: Figure, points: Sequence[Sequence[tuple[float, float]]]
) -> None:
    style: dict[str, Any] = (
        {"markersize": 8, "linestyle": "none"} if figure.chart == Chart.SCATTER else {"linewidth": 1.3}
    )
    # By name, so that a system looks the same in every plot.
    names = [row[0] for row in figure.rows]
    looks = dict(zip(sorted(names), zip(cycle(_COLOURS), cycle(_MARKERS)), strict=False))
    marks: list[Artist] = [
        axes.plot(*zip(*own, strict=True), color=looks[name][0], marker=looks[name][1], **style)[0]
        for name, own in zip(names, points, strict=True)
    ]
    axes.grid()
    axes.ticklabel_format(useOffset=False)
    axes.locator_params(nbins=5)
    _legend(canvas, marks, names)


def _lines(axes: Axes, canvas: Canvas, figure: Figure) -> None:
    points = [
        [(step, value) for step, value in enumerate(row[1:]) if value is not None] for row in figure.rows
    ]
    _series(axes, canvas, figure, points)
    axes.set_xticks(range(len(figure.columns) - 1), [column.label for column in figure.columns[1:]])


def _scatter(axes: Axes, canvas: Canvas, figure: Figure) -> None:
    _series(axes, canvas, figure, [[(x, y)] for _, x, y in figure.rows])


_CHARTS: dict[Chart, Callable[[Axes, Canvas, Figure], None]] = {
    Chart.BARS: _bars,
    Chart.STACKS: _stacks,
    Chart.GRID: _grid,
    Chart.LINES: _lines,
    Chart.SCATTER: _scatter,
}
