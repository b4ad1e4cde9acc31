from collections.abc import Iterable
from typing import Any, NamedTuple, TypeVar
from uuid import uuid4

from django.db import models
from django.db.models import F, Value
from django.db.models.functions import Concat, Right

Row = TypeVar("Row", bound=models.Model)
MAX_LOGGED_LEXEMES = 50  # in one write
MAX_LOG_LENGTH = 8_000
_UNKNOWN = "*"


class LexiconVersion(NamedTuple):
    number: int
    # A restore or a rollback brings old numbers back with other content. A stamp is never used twice.
    stamp: str


class LexiconRevision(models.Model):
    """One row, which changes with each edit, so that every process knows when its snapshot is stale."""

    number = models.PositiveIntegerField(default=0)
    stamp = models.CharField(max_length=32, default="")
    # The latest writes, each as the stamp that it replaced and the lexemes that it touched: "c0ffee:12,40".
    log = models.TextField(default="", db_default="")

    def __str__(self) -> str:
        return f"revision {self.number}"

    @classmethod
    def read(cls) -> LexiconVersion:
        return LexiconVersion(*cls.objects.filter(pk=1).values_list("number", "stamp").first() or (0, ""))

    @classmethod
    def current(cls) -> int:
        return cls.read().number

    @classmethod
    def bump(cls, lexemes: Iterable[int | None] = (None,)) -> None:
        """`lexemes` are the keys of those that changed. None stands for any that are not known."""
        keys = set(lexemes)
        touched = _UNKNOWN if None in keys or len(keys) > MAX_LOGGED_LEXEMES else ",".join(map(str, keys))
        entry = Concat("log", Value(" "), "stamp", Value(f":{touched}"), output_field=models.TextField())
        changes = {"number": F("number") + 1, "stamp": uuid4().hex, "log": Right(entry, MAX_LOG_LENGTH)}
        while not cls.objects.filter(pk=1).update(**changes):
            cls.objects.get_or_create(pk=1)

    @classmethod
    def changed_since(cls, version: LexiconVersion) -> set[int] | None:
        """The keys of the lexemes written since then; None if the log cannot tell."""
        log = cls.objects.filter(pk=1).values_list("log", flat=True).first() or ""
        start = log.find(f" {version.stamp}:")
        if start < 0 or not version.stamp or _UNKNOWN in log[start:]:
            return None
        return {int(key) for entry in log[start:].split() for key in entry.split(":")[1].split(",") if key}


def _lexeme_key(model: type[models.Model]) -> str:
    """The attribute that names a row's lexeme: a sense points to one, and a lexeme is one."""
    return "lexeme_id" if hasattr(model, "lexeme_id") else "pk"


class RevisingQuerySet(models.QuerySet[Row]):
    """`bulk_update` is covered too, since it goes through `update`."""

    def bulk_create(self, objs: Iterable[Row], *args: Any, **kwargs: Any) -> list[Row]:
        if created := super().bulk_create(objs, *args, **kwargs):
            LexiconRevision.bump(getattr(row, _lexeme_key(self.model)) for row in created)
        return created

    def update(self, **kwargs: Any) -> int:
        moves_rows = not kwargs.keys().isdisjoint(("id", "pk", "lexeme", "lexeme_id"))
        lexemes = [None] if moves_rows else self._lexemes()
        if count := super().update(**kwargs):
            LexiconRevision.bump(lexemes if count == len(lexemes) else [None])
        return count

    def delete(self) -> tuple[int, dict[str, int]]:
        lexemes = self._lexemes()
        deleted = super().delete()
        if deleted[0]:
            count = deleted[1].get(self.model._meta.label)
            LexiconRevision.bump(lexemes if count == len(lexemes) else [None])
        return deleted

    def _lexemes(self) -> list[int | None]:
        """One for each row, up to the most that the log takes."""
        return list(self.values_list(_lexeme_key(self.model), flat=True)[:MAX_LOGGED_LEXEMES])


class LexiconRow(models.Model):
    """Every write to one of these changes the revision, except a backup's, which holds its own."""

    objects = RevisingQuerySet.as_manager()

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        key = _lexeme_key(type(self))
        # A sense that moves changes the lexeme that it leaves, too.
        stored = type(self)._base_manager.filter(pk=self.pk).values_list(key, flat=True)
        lexemes = list(stored) if self.pk and key != "pk" else []
        super().save(*args, **kwargs)
        LexiconRevision.bump([*lexemes, getattr(self, key)])

    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        lexeme = getattr(self, _lexeme_key(type(self)))
        deleted = super().delete(*args, **kwargs)
        LexiconRevision.bump([lexeme])
        return deleted
