"""Changing many rows in short transactions, so that raters' answers are stored in between."""

from collections.abc import Iterator
from typing import Any

from django.db.models import QuerySet

ROWS_A_STEP = 250


def in_steps(rows: QuerySet[Any]) -> Iterator[QuerySet[Any]]:
    """The rows a few at a time. They are chosen first, so a step may change what `rows` filters by."""
    pks = list(rows.order_by("pk").values_list("pk", flat=True))
    for start in range(0, len(pks), ROWS_A_STEP):
        yield rows.model._base_manager.filter(pk__in=pks[start : start + ROWS_A_STEP])
