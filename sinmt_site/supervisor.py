"""The server's background workers: one that is always there, and more while jobs wait behind it."""

import logging
import multiprocessing
import threading
from collections.abc import Callable
from datetime import datetime

from django.db import Error, connection

from sinmt_site import children, worker
from sinmt_site.installation import share_secret_key
from sinmt_site.models import Installation

logger = logging.getLogger(__name__)
SECONDS_BETWEEN_LOOKS = 0.5
_ANY_JOB = ("", 0)


class Supervisor(threading.Thread):
    """After a restore, which changes the secret key, it restarts every child of the server."""

    def __init__(self, restart_web: Callable[[], None]) -> None:
        super().__init__(daemon=True)
        self._restart_web = restart_web
        self._stopping = threading.Event()
        self._restored = _last_restore()
        self._workers: dict[worker.Slot, multiprocessing.Process] = {}

    def run(self) -> None:
        self._keep_worker(_ANY_JOB)
        while not self._stopping.wait(SECONDS_BETWEEN_LOOKS):
            try:
                self._notice_restore()
                self._keep_worker(_ANY_JOB)
                for slot in worker.slots_held_up():
                    self._keep_worker(slot)
                worker.recover()
            except (Error, OSError) as error:
                logger.debug("The supervisor will look again: %s", error)
                connection.close()
        self._kill_workers()

    def stop(self) -> None:
        self._stopping.set()
        self.join(timeout=5)  # it may be waiting for the database; the workers end with this process

    def _keep_worker(self, slot: worker.Slot) -> None:
        if slot not in self._workers or not self._workers[slot].is_alive():
            process = multiprocessing.Process(target=children.background_worker, args=slot[:1])
            process.start()
            self._workers[slot] = process

    def _kill_workers(self) -> None:
        """Their jobs are taken up again."""
        while self._workers:
            _, process = self._workers.popitem()
            process.kill()
            process.join()

    def _notice_restore(self) -> None:
        if (restored := _last_restore()) != self._restored:
            self._kill_workers()
            connection.close()
            share_secret_key()
            self._restored = restored
            logger.warning("A backup was restored. Starting afresh.")
            self._restart_web()


def _last_restore() -> datetime | None:
    return Installation.objects.values_list("restored", flat=True).first()
