"""Locks that every process of the site sees, and that end with their holder, however it dies."""

import hashlib
from collections.abc import Iterator
from contextlib import AbstractContextManager, closing, contextmanager, suppress
from pathlib import Path

import portalocker
from django.conf import settings
from django.db import connection, connections


@contextmanager
def try_lock(name: str) -> Iterator[bool]:
    """Yields whether the lock was free. If it was, it is held until the block ends."""
    digest = hashlib.sha256(name.encode()).digest()[:8]
    with _advisory(digest) if connection.vendor == "postgresql" else _on_file(digest) as taken:
        yield taken


@contextmanager
def _advisory(digest: bytes) -> Iterator[bool]:
    # A connection of its own, since Django closes the usual one as it sees fit.
    key = [int.from_bytes(digest, signed=True)]
    with closing(connections.create_connection("default")) as own, own.cursor() as cursor:
        cursor.execute("SELECT pg_try_advisory_lock(%s)", key)
        yield cursor.fetchone()[0]
        # Closing frees the lock too, but only a moment later.
        cursor.execute("SELECT pg_advisory_unlock_all()")


def _on_file(digest: bytes) -> AbstractContextManager[bool]:
    folder = settings.DATA_DIR / "locks"
    folder.mkdir(exist_ok=True)
    return try_file_lock(folder / digest.hex())


@contextmanager
def try_file_lock(path: Path) -> Iterator[bool]:
    with path.open("a") as file:
        taken = False
        with suppress(portalocker.LockException):
            portalocker.lock(file, portalocker.LOCK_EX | portalocker.LOCK_NB)
            taken = True
        try:
            yield taken
        finally:
            if taken:
                portalocker.unlock(file)  # Windows may be slow to free the lock of a closed file
