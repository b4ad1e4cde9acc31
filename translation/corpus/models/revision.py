from collections.abc import Iterable
from typing import Any, NamedTuple, TypeVar
from uuid import uuid4

from django.db import models
from django.db.models import F

Row = TypeVar("Row", bound=models.Model)


class Revision(NamedTuple):
    number: int
    # A restore or a rollback brings old numbers back with other content. A stamp is never used twice.
    stamp: str


class LexiconRevision(models.Model):
    """One row, which changes with each edit, so that every process knows when its snapshot is stale."""

    number = models.PositiveIntegerField(default=0)
    stamp = models.CharField(max_length=32, default="")

    def __str__(self) -> str:
        return f"revision {self.number}"

    @classmethod
    def read(cls) -> Revision:
        return Revision(*cls.objects.filter(pk=1).values_list("number", "stamp").first() or (0, ""))

    @classmethod
    def current(cls) -> int:
        return cls.read().number

    @classmethod
    def bump(cls) -> None:
        """Saving, deleting and the bulk methods of lexemes and senses all call this."""
        while not cls.objects.filter(pk=1).update(number=F("number") + 1, stamp=uuid4().hex):
            cls.objects.get_or_create(pk=1)


def revise(**signal: Any) -> None:
    # Raw rows come from a backup, which holds its own revision.
    if not signal.get("raw"):
        LexiconRevision.bump()


class RevisingQuerySet(models.QuerySet[Row]):
    """Covers the writes that send no signal. `bulk_update` goes through `update`."""

    def bulk_create(self, objs: Iterable[Row], *args: Any, **kwargs: Any) -> list[Row]:
        if created := super().bulk_create(objs, *args, **kwargs):
            LexiconRevision.bump()
        return created

    def update(self, **kwargs: Any) -> int:
        if count := super().update(**kwargs):
            LexiconRevision.bump()
        return count
