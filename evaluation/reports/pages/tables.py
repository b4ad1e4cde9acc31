"""Sortable, paged tables of figures and of sentences."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import django_tables2 as tables
from django.core.paginator import Paginator
from django.forms.utils import flatatt
from django.http import HttpRequest
from django.template.loader import render_to_string
from django_tables2.data import TableListData

from evaluation.reports.pages.sentences import Translation, id_order, measures
from evaluation.reports.render.figures.base import Column, Figure, Kind
from evaluation.reports.render.html import cell_html, translation_html
from evaluation.reports.scope import ReportScope

ROWS = 15
PROSE_ROWS = 10
SENTENCE_ROWS = 30


class _Column(tables.Column):  # type: ignore[misc]
    """Shown and sorted by functions of the whole row."""

    def __init__(self, label: str, style: str, show: Callable[[Any], str], key: Callable[[Any], Any]) -> None:
        super().__init__(verbose_name=label, attrs={"th": {"class": style}}, empty_values=())
        # Made once: django-tables2 would work out each cell's attributes anew.
        self.cell_attributes = flatatt({"class": style, "data-label": label})
        self.show, self.key = show, key

    def render(self, record: Any) -> str:
        return self.show(record)


class _Rows(TableListData):  # type: ignore[misc]
    data: list[Any]

    def order_by(self, aliases: Sequence[Any]) -> None:
        """Rows with no value go last, whichever way the others run."""
        for alias in reversed(aliases):
            key = self.table.columns[alias.bare].column.key
            known = sorted(
                (row for row in self.data if key(row) is not None), key=key, reverse=alias.is_descending
            )
            self.data = known + [row for row in self.data if key(row) is None]


def _table(
    request: HttpRequest, slug: str, title: str, columns: list[_Column], rows: Sequence[Any], size: int
) -> Any:
    named = [(f"c{place}", column) for place, column in enumerate(columns)]
    table = tables.Table(
        _Rows(list(rows)), extra_columns=named, prefix=f"{slug}-", template_name="reports/table.html"
    )
    table.anchor, table.title = slug, title
    table.order_by = [request.GET[field]] if request.GET.get(field := table.prefixed_order_by_field) else []
    # Not RequestConfig, which lets the address set any page size, 0 included.
    table.paginator = Paginator(table.rows, size, orphans=size // 5)
    table.page = table.paginator.get_page(request.GET.get(table.prefixed_page_field))
    return table


def figure_table(request: HttpRequest, figure: Figure) -> Any:
    def show(column: Column, place: int, row: Sequence[Any]) -> str:
        return cell_html(column, row[place])

    def key(place: int, row: Sequence[Any]) -> Any:
        value = row[place][0] if isinstance(row[place], tuple | list) else row[place]
        return id_order(value.casefold()) if isinstance(value, str) else value

    columns = [
        _Column(column.label, column.style, partial(show, column, place), partial(key, place))
        for place, column in enumerate(figure.columns)
    ]
    prose = any(column.kind == Kind.PROSE for column in figure.columns)
    return _table(request, figure.slug, figure.title, columns, figure.rows, PROSE_ROWS if prose else ROWS)


def sentence_table(request: HttpRequest, scope: ReportScope, rows: list[Translation]) -> Any:
    def show_sentence(row: Translation) -> str:
        return render_to_string("reports/sentence.html", {"line": row.line})

    def show_translation(row: Translation) -> str:
        text = None if row.text is None else translation_html(row.text, row.line.references)
        return render_to_string("reports/translation.html", {"row": row, "text": text})

    def score_column(measure: str, label: str) -> _Column:
        number = Column(label)
        return _Column(
            label, "number", lambda row: number.text(row.score(measure)), lambda row: row.score(measure)
        )

    columns = [
        _Column("Sentence", "sentence", show_sentence, lambda row: id_order(row.line.key)),
        _Column("Translation", "prose", show_translation, lambda row: row.system.casefold()),
        *(score_column(measure, label) for measure, label in measures(scope).items()),
    ]
    return _table(request, "sentences", "Translations", columns, rows, SENTENCE_ROWS)
