"""Recording an import in the versions of the rows that it changes."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from django.db import models

from translation.corpus.versions import checkpoint

SHIPPED = "Shipped with sinmt"


@dataclass(frozen=True)
class History:
    """Who changes rows, and why, for the versions that the admin shows and restores."""

    reason: str
    user: Any = None

    def record(self, rows: models.QuerySet[Any]) -> None:
        checkpoint(rows, self.user, self.reason)

    @contextmanager
    def changing(self, rows: models.QuerySet[Any]) -> Iterator[None]:
        checkpoint(rows)
        yield
        self.record(rows)
