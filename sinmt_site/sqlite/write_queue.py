"""A queue for SQLite's one writer.

SQLite keeps none: a writer that finds the database busy sleeps for up to 100 ms and tries again, so in a
full class newcomers overtake it for seconds on end. Those who wait on a lock are woken at once instead.
"""

import sys
import threading
import time
from collections import defaultdict
from pathlib import Path
from sqlite3 import OperationalError

if sys.platform != "win32":
    import fcntl

# After a long write, others may write for this many times as long. Windows cannot tell if anyone wants to.
YIELD_FACTOR = 1 if sys.platform == "win32" else 4
# The rest are in seconds.
MAX_WAIT = 10
LONG_WRITE = 0.005
MAX_YIELD = 1.0
QUIET = 0.004  # a busy web process leaves shorter gaps than this between its writes

_thread_locks: defaultdict[str, threading.Lock] = defaultdict(threading.Lock)


class WriteQueue:
    """One connection's place in the queue. The system frees its locks if the process is killed."""

    def __init__(self, database: Path | str) -> None:
        self._threads = _thread_locks[str(database)]
        self._processes = _Processes(database)
        self._entered: float | None = None
        self._yield_until = 0.0

    def enter(self) -> None:
        self._yield_to_others()
        self._processes.start_waiting()
        if not self._threads.acquire(timeout=MAX_WAIT):
            self._processes.release()
            raise OperationalError("database is locked")
        try:
            self._processes.acquire()
        except BaseException:
            self._release()
            raise
        self._entered = time.monotonic()

    def leave(self) -> None:
        if self._entered is None:
            return
        now = time.monotonic()
        held, self._entered = now - self._entered, None
        self._yield_until = now + min(YIELD_FACTOR * held, MAX_YIELD) if held > LONG_WRITE else 0
        self._release()

    def start_afresh(self) -> None:
        """The next request is somebody else's, and owes nothing for this one's long write."""
        self._yield_until = 0

    def close(self) -> None:
        self.leave()
        self._processes.close()

    def _release(self) -> None:
        self._processes.release()
        self._threads.release()

    def _yield_to_others(self) -> None:
        """Between the steps of an import, all who queued up meanwhile go first."""
        quiet_from = 0.0
        while (now := time.monotonic()) < self._yield_until:
            if self._processes.anyone_waits():
                quiet_from = now + QUIET
            elif now >= quiet_from:
                return
            time.sleep(0.001)


if sys.platform == "win32":

    class _Processes:
        """Windows has no `flock`. SQLite's own lock orders the processes, and a long writer always yields."""

        def __init__(self, database: Path | str) -> None: ...
        def start_waiting(self) -> None: ...
        def acquire(self) -> None: ...
        def release(self) -> None: ...
        def close(self) -> None: ...

        def anyone_waits(self) -> bool:
            return True

else:

    class _Processes:
        """A writer holds one file's shared lock from the start of its wait, and writes under another's."""

        def __init__(self, database: Path | str) -> None:
            self._waiting = Path(f"{database}.waiting").open("ab", buffering=0)  # noqa: SIM115
            self._writing = Path(f"{database}.writing").open("ab", buffering=0)  # noqa: SIM115

        def start_waiting(self) -> None:
            fcntl.flock(self._waiting, fcntl.LOCK_SH)

        def acquire(self) -> None:
            fcntl.flock(self._writing, fcntl.LOCK_EX)

        def release(self) -> None:
            fcntl.flock(self._writing, fcntl.LOCK_UN)
            fcntl.flock(self._waiting, fcntl.LOCK_UN)

        def close(self) -> None:
            self._waiting.close()
            self._writing.close()

        def anyone_waits(self) -> bool:
            try:
                fcntl.flock(self._waiting, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                return True
            fcntl.flock(self._waiting, fcntl.LOCK_UN)
            return False
