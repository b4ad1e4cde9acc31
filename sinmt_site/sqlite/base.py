import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.db.backends.sqlite3 import base

from sinmt_site.sqlite.long_lists import MAX_VARIABLES, shorten
from sinmt_site.sqlite.write_queue import WriteQueue

RESTORED = "a backup was restored meanwhile"
_WRITES = ("INSERT", "UPDATE", "DELETE")


class DatabaseWrapper(base.DatabaseWrapper):
    """Each transaction, and each write outside one, waits its turn."""

    write_queue: WriteQueue

    def get_new_connection(self, conn_params: dict[str, Any]) -> sqlite3.Connection:
        connection: sqlite3.Connection = super().get_new_connection(conn_params)
        # Some systems raise this limit. With the same one everywhere, the tests speak for all of them.
        connection.setlimit(sqlite3.SQLITE_LIMIT_VARIABLE_NUMBER, MAX_VARIABLES)
        self._restore_number = _restore_number(connection)
        self.write_queue = WriteQueue(conn_params["database"])
        return connection

    def create_cursor(self, name: str | None = None) -> "Cursor":
        cursor: Cursor = self.connection.cursor(factory=Cursor)
        cursor.database = self
        return cursor

    def close_if_unusable_or_obsolete(self) -> None:
        if self.connection is not None:
            self.write_queue.start_afresh()
        super().close_if_unusable_or_obsolete()

    @contextmanager
    def single_write(self) -> Iterator[None]:
        self.write_queue.enter()
        try:
            self._refuse_if_restored()
            yield
        finally:
            self.write_queue.leave()

    def _start_transaction_under_autocommit(self) -> None:
        with self.wrap_database_errors:
            self.write_queue.enter()
            try:
                # A transaction that began by reading would fail at its first write, where it should wait.
                self.connection.execute("BEGIN IMMEDIATE")
                self._refuse_if_restored()
            except BaseException:
                self._rollback()
                raise

    def _commit(self) -> None:
        super()._commit()  # type: ignore[misc]
        self.write_queue.leave()

    def _rollback(self) -> None:
        try:
            super()._rollback()  # type: ignore[misc]
        finally:
            self.write_queue.leave()

    def _close(self) -> None:
        try:
            super()._close()  # type: ignore[misc]
        finally:
            self.write_queue.close()

    def _refuse_if_restored(self) -> None:
        """What this writer read, such as whose answer it holds, was true of another site."""
        if _restore_number(self.connection) != self._restore_number:
            self.close_at = 0  # at the end of the request
            raise sqlite3.OperationalError(RESTORED)


class Cursor(base.SQLiteCursorWrapper):
    database: DatabaseWrapper

    def execute(self, query: str, params: Any = None) -> Any:
        if params and len(params) > MAX_VARIABLES:
            query, params = shorten(query, params)
        if self.connection.in_transaction or not query.lstrip().startswith(_WRITES):
            return super().execute(query, params)
        with self.database.single_write():
            return super().execute(query, params)


def _restore_number(connection: sqlite3.Connection) -> int:
    """`restore` gives the file a new one."""
    return int(connection.execute("PRAGMA user_version").fetchone()[0])
