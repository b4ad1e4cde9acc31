import json
import sqlite3
import tempfile
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager
from itertools import islice
from pathlib import Path
from typing import Any
from zipfile import BadZipFile, ZipFile

from django.conf import settings
from django.contrib.contenttypes.models import ContentType
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import DatabaseError, DataError, IntegrityError, connection, connections, transaction
from django.db.models import Field, JSONField, Model
from django.utils import timezone

from sinmt_site import schema
from sinmt_site.backup.archive import Manifest, Table, batch_size, read_manifest
from sinmt_site.backup.writing import safety_backup, safety_path
from sinmt_site.installation import holds_work, share_secret_key
from sinmt_site.models import Installation
from translation.common.errors import UserError


def restore_backup(path: Path, *, overwrite: bool = False) -> Path | None:
    """Replace the site with the backup, wholly or not at all. Returns where the work it replaced is kept."""
    manifest = read_manifest(path)
    migrations = {(app, name) for app, name in manifest["migrations"]}
    if unknown := migrations - schema.all_migrations():
        raise UserError(f"{path} was made by a newer sinmt ({'.'.join(min(unknown))}). Upgrade this one.")
    kept = _keep_what_is_there(overwrite)
    try:
        with ZipFile(path) as archive, _new_sqlite() if connection.vendor == "sqlite" else _new_postgresql():
            _load(archive, manifest, schema.create_tables(migrations))
            ContentType.objects.clear_cache()
            call_command("migrate", verbosity=0, skip_checks=True)
            Installation.objects.update_or_create(pk=1, defaults={"restored": timezone.now()})
    except (DataError, IntegrityError) as error:
        raise UserError(f"This database refuses a row of {path}: {error}\nNothing was changed.") from error
    except (BadZipFile, EOFError, KeyError, ValueError, zlib.error) as error:
        raise UserError(f"{path} is damaged: {error}. Nothing was changed.") from error
    share_secret_key()
    return kept


def _keep_what_is_there(overwrite: bool) -> Path | None:
    try:
        if not holds_work():
            return None
        if overwrite:
            return safety_backup("restore")
    except DatabaseError as error:
        # SQLite's plain DatabaseError means a damaged file; a locked or full one raises a subclass.
        if connection.vendor != "sqlite" or type(error) is not DatabaseError:
            raise
        if overwrite:
            return _put_damaged_aside()
        raise UserError(f"The database is damaged: {error}. Add --overwrite to replace it.") from error
    raise UserError(
        "This site already holds data. Add --overwrite to replace it, "
        "or set SINMT_DATA_DIR or DATABASE_URL to an empty place."
    )


def _put_damaged_aside() -> Path:
    connection.close()
    database = Path(connection.settings_dict["NAME"])
    folder = safety_path("damaged")
    folder.mkdir()
    for file in database.parent.glob(f"{database.name}*"):
        file.rename(folder / file.name)
    return folder


@contextmanager
def _new_sqlite() -> Iterator[None]:
    """Work on a spare file, then copy it in under SQLite's locks, which running servers obey."""
    real = connection.settings_dict["NAME"]
    with tempfile.TemporaryDirectory(dir=settings.DATA_DIR, prefix=".restore-") as folder:
        connection.close()
        connection.settings_dict["NAME"] = Path(folder) / "draft.sqlite3"
        try:
            yield
            with closing(sqlite3.connect(real, timeout=60)) as target:
                connection.connection.backup(target)
        finally:
            connection.close()
            connection.settings_dict["NAME"] = real


@contextmanager
def _new_postgresql() -> Iterator[None]:
    """PostgreSQL can undo even the dropping of tables, so one transaction does."""
    with transaction.atomic(), connection.cursor() as cursor:
        tables = [model._meta.db_table for model in schema.models_at(schema.applied_migrations())]
        names = ", ".join(map(connection.ops.quote_name, [*tables, "django_migrations"]))
        cursor.execute(f"DROP TABLE IF EXISTS {names} CASCADE")
        yield


def _load(archive: ZipFile, manifest: Manifest, models: list[type[Model]]) -> None:
    with transaction.atomic(), connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("SET CONSTRAINTS ALL DEFERRED")  # migrating made some immediate
        for model in models:
            _load_table(archive, model, manifest["tables"][model._meta.db_table])
        connection.check_constraints()
        for statement in connection.ops.sequence_reset_sql(no_style(), models):
            cursor.execute(statement)


def _load_table(archive: ZipFile, model: type[Model], table: Table) -> None:
    # Not `bulk_create`, which would stamp every `created` with the present time.
    by_name = {field.attname: field for field in model._meta.concrete_fields}
    fields = [by_name[column] for column in table["columns"]]
    name, quote = model._meta.db_table, connection.ops.quote_name
    columns = ", ".join(quote(str(field.column)) for field in fields)
    insert = f"INSERT INTO {quote(name)} ({columns}) VALUES ({', '.join(['%s'] * len(fields))})"
    database = connections["default"]  # `connection` is a proxy, and slow to ask for each value
    with archive.open(f"{name}.jsonl") as lines, connection.cursor() as cursor:
        while batch := list(islice(lines, batch_size(model))):
            rows = (zip(fields, json.loads(line), strict=True) for line in batch)
            cursor.executemany(insert, [[_stored(*cell, database) for cell in row] for row in rows])
    if model._base_manager.count() != table["rows"]:
        raise ValueError(f"{name} should have {table['rows']} rows")


def _stored(field: "Field[Any, Any]", value: Any, database: Any) -> Any:
    if value is None and isinstance(field, JSONField) and not field.null:
        return database.ops.adapt_json_value(None, None)
    return field.get_db_prep_save(field.to_python(value), database)
