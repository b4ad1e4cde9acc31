"""Sortable, paged tables of a page."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import django_tables2 as tables
from django.core.paginator import Paginator
from django.forms.utils import flatatt
from django.http import HttpRequest
from django_tables2.data import TableListData

from evaluation.reports.render.figures.base import Column, Figure, Kind
from evaluation.reports.render.html import cell_html
from evaluation.reports.scope import id_order

ROWS = 15
PROSE_ROWS = 10


class RowColumn(tables.Column):  # type: ignore[misc]
    """Shown by a function of the whole row. The table's data sorts itself by `key`."""

    def __init__(self, label: str, style: str, show: Callable[[Any], str], key: Any) -> None:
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


def paged_table(
    request: HttpRequest, slug: str, title: str, columns: list[RowColumn], rows: Any, size: int
) -> Any:
    named = [(f"c{place}", column) for place, column in enumerate(columns)]
    table = tables.Table(rows, extra_columns=named, prefix=f"{slug}-", template_name="reports/table.html")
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
        RowColumn(column.label, column.style, partial(show, column, place), partial(key, place))
        for place, column in enumerate(figure.columns)
    ]
    prose = any(column.kind == Kind.PROSE for column in figure.columns)
    rows = _Rows(list(figure.rows))
    return paged_table(request, figure.slug, figure.title, columns, rows, PROSE_ROWS if prose else ROWS)
