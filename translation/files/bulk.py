"""Storing many rows at once: in batches, with progress, all or nothing."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import Any, TypeVar

from django.db import IntegrityError, connection, models, transaction

from translation.common.errors import UserError
from translation.common.progress import Progress

T = TypeVar("T")
M = TypeVar("M", bound=models.Model)

BATCH = 2000


def batches(things: Sequence[T], size: int = BATCH) -> Iterator[Sequence[T]]:
    return (things[start : start + size] for start in range(0, len(things), size))


def tracked(things: Sequence[T], progress: Progress | None, stage: int = 1) -> Iterator[Sequence[T]]:
    """Batches, with progress. Stage 0, checking, fills half of the bar; stage 1, storing, the rest."""
    for number, batch in enumerate(batches(things)):
        if progress:
            progress(50 * stage + 50 * number * BATCH // len(things), 100)
        yield batch


@contextmanager
def _writing() -> Iterator[None]:
    try:
        with transaction.atomic():
            yield
    except IntegrityError as error:
        raise UserError(
            "Someone changed the same data during the import. Nothing was stored: try again."
        ) from error


def all_or_nothing(dry_run: bool) -> AbstractContextManager[None]:
    """A preview takes no transaction, which in SQLite would hold up every rater."""
    return nullcontext() if dry_run else _writing()


def insert(model: type[M], columns: Sequence[str], rows: Sequence[Sequence[Any]]) -> None:
    """Add rows of plain values. `bulk_create` takes several times as long, while raters' answers wait."""
    table, *names = map(connection.ops.quote_name, [model._meta.db_table, *columns])
    with connection.cursor() as cursor:
        cursor.executemany(
            f"INSERT INTO {table} ({', '.join(names)}) VALUES ({', '.join(['%s'] * len(names))})", rows
        )


def overwrite(model: type[M], rows: Sequence[M], fields: Sequence[str]) -> None:
    """Update stored rows. An upsert does it in a fraction of the time that `bulk_update` takes."""
    model._default_manager.bulk_create(
        rows, update_conflicts=True, unique_fields=["pk"], update_fields=fields
    )


def replace_parts(model: type[M], lists: Iterable[tuple[list[int], list[M]]], fields: Sequence[str]) -> None:
    """Make each stored list, such as a lexeme's senses, given by primary key, read as its new one does."""
    kept, added, removed = [], [], []
    for stored, new in lists:
        for pk, part in zip(stored, new, strict=False):
            part.pk = pk
            kept.append(part)
        added += new[len(stored) :]
        removed += stored[len(new) :]
    model._default_manager.filter(pk__in=removed).delete()
    overwrite(model, kept, fields)
    model._default_manager.bulk_create(added)
