"""Replacing a site that may be in use.

Writers are shut out before the safety backup is taken, and those who waited are refused afterwards. So an
answer is in the safety backup, or in the restored site, or still in its browser, which sends it again.
"""

import secrets
import sqlite3
import zlib
from collections.abc import Callable
from contextlib import closing
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from django.conf import settings
from django.db import DatabaseError, DataError, IntegrityError, OperationalError, connection, transaction
from django.utils import timezone

from sinmt_site import schema
from sinmt_site.backup.archive import read_manifest
from sinmt_site.backup.drafts import draft_folder
from sinmt_site.backup.reading import load_backup
from sinmt_site.backup.writing import safety_backup, safety_path
from sinmt_site.installation import holds_work, share_secret_key
from sinmt_site.models import Installation
from sinmt_site.sqlite.write_queue import WriteQueue
from translation.common.errors import UserError

_DEADLOCK = "40P01"
_END_OTHER_CONNECTIONS = """
    SELECT pg_terminate_backend(pid) FROM pg_stat_activity
    WHERE pid <> pg_backend_pid() AND datname = current_database() AND usename = session_user
          AND application_name = current_setting('application_name')
"""


def restore_backup(path: Path, *, overwrite: bool = False) -> Path | None:
    """Replace the site with the backup, wholly or not at all. Returns where the work it replaced is kept."""
    manifest = read_manifest(path)
    if unknown := {(app, name) for app, name in manifest["migrations"]} - schema.all_migrations():
        raise UserError(f"{path} was made by a newer sinmt ({'.'.join(min(unknown))}). Upgrade this one.")
    kept: Path | None = None
    damaged = _is_damaged(overwrite)

    def load() -> None:
        try:
            with ZipFile(path) as archive:
                load_backup(archive, manifest)
        except (DataError, IntegrityError) as error:
            raise UserError(
                f"This database refuses a row of {path}: {error}\nNothing was changed."
            ) from error
        except (BadZipFile, EOFError, KeyError, ValueError, zlib.error) as error:
            raise UserError(f"{path} is damaged: {error}. Nothing was changed.") from error
        Installation.objects.update_or_create(pk=1, defaults={"restored": timezone.now()})

    def keep() -> None:
        nonlocal kept
        if _must_keep(overwrite):
            kept = safety_backup("restore")

    if connection.vendor == "postgresql":
        _replace_postgresql(load, keep)
    else:
        with draft_folder(settings.DATA_DIR, "restore") as folder:
            _load_draft(draft := folder / "draft.sqlite3", load)
            if damaged:
                kept = _put_damaged_aside()
            _replace_sqlite(draft, keep)
    share_secret_key()
    return kept


def _must_keep(overwrite: bool) -> bool:
    if not holds_work():
        return False
    if overwrite:
        return True
    raise UserError(
        "This site already holds data. Add --overwrite to replace it, "
        "or set SINMT_DATA_DIR or DATABASE_URL to an empty place."
    )


def _is_damaged(overwrite: bool) -> bool:
    """Without `overwrite`, this refuses a site that is damaged or holds work, before the long part."""
    try:
        if _must_keep(overwrite) and connection.vendor == "sqlite":
            with connection.cursor() as cursor:
                return bool(cursor.execute("PRAGMA quick_check(1)").fetchone()[0] != "ok")
    except DatabaseError as error:
        # SQLite's plain DatabaseError means a damaged file; a locked or full one raises a subclass.
        if connection.vendor != "sqlite" or type(error) is not DatabaseError:
            raise
        if overwrite:
            return True
        raise UserError(f"The database is damaged: {error}. Add --overwrite to replace it.") from error
    return False


def _put_damaged_aside() -> Path:
    connection.close()
    database = Path(connection.settings_dict["NAME"])
    folder = safety_path("damaged")
    folder.mkdir()
    for file in [database, *database.parent.glob(f"{database.name}-*")]:
        file.rename(folder / file.name)
    return folder


def _load_draft(draft: Path, load: Callable[[], None]) -> None:
    """The site goes on working meanwhile."""
    real = connection.settings_dict  # other threads' connections share it
    connection.close()
    connection.settings_dict = real | {"NAME": draft}
    try:
        load()
        # A connection that knew another number refuses to write.
        connection.connection.execute(f"PRAGMA user_version = {secrets.randbits(31)}")
    finally:
        connection.close()
        connection.settings_dict = real


def _replace_sqlite(draft: Path, keep: Callable[[], None]) -> None:
    """The copy holds the write lock from its first page on. Readers see the old site until its last."""
    real, first_step = connection.settings_dict["NAME"], True

    def after_step(status: int, remaining: int, total: int) -> None:
        nonlocal first_step
        if status == sqlite3.SQLITE_OK and first_step:
            first_step = False
            keep()

    connection.ensure_connection()  # a new file gets its journal mode, which lets it be read meanwhile
    with (
        connection.wrap_database_errors,
        closing(WriteQueue(real)) as queue,
        closing(sqlite3.connect(draft)) as source,
        closing(sqlite3.connect(real, timeout=60)) as target,
    ):
        queue.enter()
        source.backup(target, pages=16, progress=after_step)
    connection.close()


def _replace_postgresql(load: Callable[[], None], keep: Callable[[], None]) -> None:
    """PostgreSQL can undo even the dropping of tables, so one transaction does."""
    with transaction.atomic(), connection.cursor() as cursor:
        tables = [model._meta.db_table for model in schema.models_at(schema.applied_migrations())]
        names = ", ".join(map(connection.ops.quote_name, tables))
        if tables:
            _lock_tables(names)
            keep()
            cursor.execute(f"DROP TABLE {names} CASCADE")
        cursor.execute("DROP TABLE IF EXISTS django_migrations")
        load()
        cursor.execute("SELECT pg_stat_clear_snapshot()")
        cursor.execute(_END_OTHER_CONNECTIONS)


def _lock_tables(names: str) -> None:
    while True:
        try:
            with transaction.atomic(), connection.cursor() as cursor:
                cursor.execute(f"LOCK TABLE {names}")
                return
        except OperationalError as error:
            if getattr(error.__cause__, "sqlstate", None) != _DEADLOCK:  # with a writer, who can now finish
                raise
