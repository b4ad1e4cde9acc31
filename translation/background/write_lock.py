"""A queue for SQLite's one writer.

SQLite keeps none: a writer that finds the database busy sleeps for up to 100 ms and tries again, so in a
full class newcomers overtake it for seconds on end. Those who wait on a lock are woken at once instead.
"""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.db import connection

if sys.platform != "win32":
    import fcntl

MAX_WAIT = 10  # seconds
_threads = threading.Lock()


@contextmanager
def write_lock() -> Iterator[None]:
    # A caller's own transaction has the database already, and must not queue behind those who wait for it.
    if connection.vendor != "sqlite" or connection.in_atomic_block:
        yield
        return
    if not _threads.acquire(timeout=MAX_WAIT):
        raise TimeoutError("the database is locked")
    try:
        # The system frees this lock when the file is closed, also when its process is killed.
        with (settings.DATA_DIR / "rating.lock").open("ab", buffering=0) as processes:
            if sys.platform != "win32":
                fcntl.flock(processes, fcntl.LOCK_EX)
            yield
    finally:
        _threads.release()
