"""Loading a backup's rows into an empty database."""

import json
from itertools import islice
from typing import Any
from zipfile import ZipFile

from django.contrib.contenttypes.models import ContentType
from django.core.management import call_command
from django.core.management.color import no_style
from django.core.management.commands import migrate
from django.db import connection, connections, transaction
from django.db.models import Field, JSONField, Model

from sinmt_site import schema
from sinmt_site.backup.archive import Manifest, Table, batch_size


def load_backup(archive: ZipFile, manifest: Manifest) -> None:
    """Make the tables as the backup's release had them, fill them, and migrate them to this release."""
    _load(archive, manifest, schema.create_tables({(app, name) for app, name in manifest["migrations"]}))
    ContentType.objects.clear_cache()
    call_command(_MigrateInOneTransaction(), verbosity=0, skip_checks=True)


class _MigrateInOneTransaction(migrate.Command):
    def migration_progress_callback(self, action: str, migration: Any = None, fake: bool = False) -> None:
        # PostgreSQL alters no table while the checks of rows that an earlier migration changed are pending.
        if action == "apply_success" and connection.vendor == "postgresql":
            connection.check_constraints()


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
