"""Locks that every process of the site sees, and that end with their holder, however it dies."""

import hashlib
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress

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


@contextmanager
def _on_file(digest: bytes) -> Iterator[bool]:
    folder = settings.DATA_DIR / "locks"
    folder.mkdir(exist_ok=True)
    with (folder / digest.hex()).open("a") as file:
        taken = False
        with suppress(portalocker.LockException):
            portalocker.lock(file, portalocker.LOCK_EX | portalocker.LOCK_NB)
            taken = True
        yield taken
