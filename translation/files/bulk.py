"""Storing many rows at once: in batches, with progress, all or nothing."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from functools import wraps
from typing import Any, ParamSpec, TypeVar

from django.db import IntegrityError, connection, models, transaction

from translation.common.errors import UserError
from translation.common.progress import Progress

P = ParamSpec("P")
T = TypeVar("T")
M = TypeVar("M", bound=models.Model)

BATCH = 2000
_ROWS_IN_A_STATEMENT = 500
_RETRIES = 2


def batches(things: Sequence[T], size: int = BATCH) -> Iterator[Sequence[T]]:
    return (things[start : start + size] for start in range(0, len(things), size))


def tracked(things: Sequence[T], progress: Progress | None, stage: int = 1) -> Iterator[Sequence[T]]:
    """Batches, with progress. Stage 0, checking, fills half of the bar; stage 1, storing, the rest."""
    for number, batch in enumerate(batches(things)):
        if progress:
            progress(50 * stage + 50 * number * BATCH // len(things), 100)
        yield batch


class ChangedMeanwhile(UserError):
    def __init__(self) -> None:
        super().__init__("Someone changed the same data during the import. Nothing was stored: try again.")


def retried(run_import: Callable[P, T]) -> Callable[P, T]:
    """An import plans outside its transaction, so it plans again if the data changed under it."""

    @wraps(run_import)
    def attempt(*args: P.args, **kwargs: P.kwargs) -> T:
        for _ in range(_RETRIES):
            with suppress(ChangedMeanwhile):
                return run_import(*args, **kwargs)
        return run_import(*args, **kwargs)

    return attempt


@contextmanager
def short_write() -> Iterator[None]:
    try:
        with transaction.atomic():
            yield
    except IntegrityError as error:
        raise ChangedMeanwhile from error


def all_or_nothing(dry_run: bool) -> AbstractContextManager[None]:
    """A preview takes no transaction, which in SQLite would hold up every rater."""
    return nullcontext() if dry_run else short_write()


def insert(model: type[models.Model], columns: Sequence[str], rows: Sequence[Sequence[Any]]) -> None:
    """Add rows of plain values. `bulk_create` takes several times as long, while raters' answers wait."""
    with connection.cursor() as cursor:
        cursor.executemany(_insertion(model, columns, 1), rows)


def insert_new(model: type[models.Model], columns: Sequence[str], rows: Sequence[Sequence[Any]]) -> list[int]:
    """As `insert`, but other columns get their defaults, and it returns the rows' primary keys."""
    defaults = {
        field.attname: field.get_db_prep_save(field.get_default(), connection)
        for field in model._meta.fields
        if not (field.attname in columns or field.primary_key or field.null or field.has_db_default())
    }
    pks = []
    with connection.cursor() as cursor:
        for batch in batches(rows, _ROWS_IN_A_STATEMENT):
            values = [value for row in batch for value in (*row, *defaults.values())]
            cursor.execute(f"{_insertion(model, [*columns, *defaults], len(batch))} RETURNING id", values)
            pks += sorted(pk for (pk,) in cursor.fetchall())
    return pks


def _insertion(model: type[models.Model], columns: Sequence[str], rows: int) -> str:
    table, *names = map(connection.ops.quote_name, [model._meta.db_table, *columns])
    values = f"({', '.join(['%s'] * len(names))})"
    return f"INSERT INTO {table} ({', '.join(names)}) VALUES {', '.join([values] * rows)}"


def update(model: type[models.Model], columns: Sequence[str], rows: Sequence[Sequence[Any]]) -> None:
    """Each row is the columns' plain values, and then its primary key."""
    table, *names = map(connection.ops.quote_name, [model._meta.db_table, *columns])
    with connection.cursor() as cursor:
        cursor.executemany(f"UPDATE {table} SET {', '.join(f'{n} = %s' for n in names)} WHERE id = %s", rows)


def delete(model: type[models.Model], column: str, values: Sequence[int]) -> None:
    """With no cascade, and no entry in the history."""
    table, name = map(connection.ops.quote_name, [model._meta.db_table, column])
    with connection.cursor() as cursor:
        for batch in batches(values):
            cursor.execute(f"DELETE FROM {table} WHERE {name} IN ({', '.join(['%s'] * len(batch))})", batch)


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
