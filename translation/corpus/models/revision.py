from collections.abc import Iterable
from typing import Any, NamedTuple, TypeVar
from uuid import uuid4

from django.db import models
from django.db.models import F

Row = TypeVar("Row", bound=models.Model)


class LexiconVersion(NamedTuple):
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
    def read(cls) -> LexiconVersion:
        return LexiconVersion(*cls.objects.filter(pk=1).values_list("number", "stamp").first() or (0, ""))

    @classmethod
    def current(cls) -> int:
        return cls.read().number

    @classmethod
    def bump(cls) -> None:
        while not cls.objects.filter(pk=1).update(number=F("number") + 1, stamp=uuid4().hex):
            cls.objects.get_or_create(pk=1)


class RevisingQuerySet(models.QuerySet[Row]):
    """`bulk_update` is covered too, since it goes through `update`."""

    def bulk_create(self, objs: Iterable[Row], *args: Any, **kwargs: Any) -> list[Row]:
        if created := super().bulk_create(objs, *args, **kwargs):
            LexiconRevision.bump()
        return created

    def update(self, **kwargs: Any) -> int:
        if count := super().update(**kwargs):
            LexiconRevision.bump()
        return count

    def delete(self) -> tuple[int, dict[str, int]]:
        deleted = super().delete()
        if deleted[0]:
            LexiconRevision.bump()
        return deleted


class LexiconRow(models.Model):
    """Every write to one of these changes the revision, except a backup's, which holds its own."""

    objects = RevisingQuerySet.as_manager()

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        super().save(*args, **kwargs)
        LexiconRevision.bump()

    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        deleted = super().delete(*args, **kwargs)
        LexiconRevision.bump()
        return deleted
