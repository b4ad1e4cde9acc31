import json
import os
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from django.conf import settings
from django.db import connection, transaction
from django.db.models import Model
from django.utils import timezone

from sinmt_site import schema
from sinmt_site.backup.archive import FORMAT, MANIFEST, Manifest, Table, as_json, batch_size, read_manifest
from sinmt_site.backup.drafts import draft_folder
from translation.common.errors import UserError


def write_backup(path: Path) -> Manifest:
    """Every table as it stood at one moment. The file appears whole or not at all."""
    _check_place(path)
    with draft_folder(path.parent, "backup") as folder:
        draft = folder / "draft"
        draft.touch(mode=0o600)  # it holds the raters' links and the secret key
        with draft.open("wb") as file:
            with ZipFile(file, "w", ZIP_DEFLATED) as archive, _snapshot():
                manifest = _write_tables(archive)
                archive.writestr(MANIFEST, json.dumps(manifest, indent=1))
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    return manifest


def safety_backup(reason: str) -> Path:
    path = safety_path(f"before-{reason}.zip")
    write_backup(path)
    return path


def safety_path(name: str) -> Path:
    folder: Path = settings.DATA_DIR / "backups"
    folder.mkdir(mode=0o700, exist_ok=True)
    # An earlier one may hold the only copy of something, so no name is used twice.
    while (path := folder / f"{timezone.localtime():%Y-%m-%d-%H%M%S}-{name}").exists():
        time.sleep(0.1)
    return path


def _check_place(path: Path) -> None:
    if not path.parent.is_dir():
        raise UserError(f"There is no folder {path.parent} to put the backup in.")
    if path.is_dir():
        raise UserError(f"{path} is a folder. Name a file, such as {path / 'sinmt.zip'}.")
    if path.exists() and (not path.is_file() or path.stat().st_size):
        try:
            read_manifest(path)
        except UserError as error:
            raise UserError(f"{path} exists and is not an earlier backup. Choose another name.") from error


@contextmanager
def _snapshot() -> Iterator[None]:
    """A reading transaction, which holds up no writer."""
    with connection.cursor() as cursor:
        if connection.in_atomic_block:  # a restore's, which has locked every table
            yield
        elif connection.vendor == "postgresql":
            with transaction.atomic():
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
                yield
        else:
            cursor.execute("BEGIN DEFERRED")  # `atomic` would take the write lock
            try:
                yield
            finally:
                cursor.execute("ROLLBACK")


def _write_tables(archive: ZipFile) -> Manifest:
    migrations = schema.applied_migrations()
    if not migrations:
        raise UserError(f"There is no site to back up in {connection.settings_dict['NAME']}.")
    return {
        "format": FORMAT,
        "made": timezone.now().isoformat(timespec="seconds"),
        "migrations": sorted(map(list, migrations)),
        "tables": {m._meta.db_table: _write_table(archive, m) for m in schema.models_at(migrations)},
    }


def _write_table(archive: ZipFile, model: type[Model]) -> Table:
    columns = [field.attname for field in model._meta.concrete_fields]
    encode = json.JSONEncoder(default=as_json, separators=(",", ":")).encode
    rows = 0
    with archive.open(f"{model._meta.db_table}.jsonl", "w", force_zip64=True) as member:
        for row in model._base_manager.order_by("pk").values_list(*columns).iterator(batch_size(model)):
            member.write(f"{encode(row)}\n".encode())
            rows += 1
    return {"columns": columns, "rows": rows}
