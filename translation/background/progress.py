"""How far a job has come, where a page can read it while the job's own transaction is still open."""

from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from uuid import UUID

from django.conf import settings
from django.db import connection, connections

from translation.common.progress import Progress
from translation.models import Job


@contextmanager
def reporting(job_id: UUID) -> Iterator[Progress]:
    with _to_file(job_id) if connection.vendor == "sqlite" else _to_row(job_id) as report:
        yield report


def read_progress(job: Job) -> tuple[int, int]:
    with suppress(OSError, ValueError):  # no file, or one caught while it was written
        done, total = map(int, _file(job.pk).read_text(encoding="ascii").split())
        return done, total
    return job.done, job.total


@contextmanager
def _to_file(job_id: UUID) -> Iterator[Progress]:
    """SQLite has one writer at a time, and every process is on this machine."""
    path = _file(job_id)

    def report(done: int, total: int) -> None:
        with suppress(OSError):
            path.write_text(f"{done} {total}", encoding="ascii")

    path.parent.mkdir(exist_ok=True)
    try:
        yield report
    finally:
        with suppress(OSError):  # Windows refuses while a page reads it
            path.unlink()


@contextmanager
def _to_row(job_id: UUID) -> Iterator[Progress]:
    update = f"UPDATE {Job._meta.db_table} SET done = %s, total = %s WHERE id = %s"
    with closing(connections.create_connection("default")) as own, own.cursor() as cursor:
        yield lambda done, total: cursor.execute(update, [done, total, job_id])


def _file(job_id: UUID) -> Path:
    return Path(settings.DATA_DIR, "jobs", str(job_id))
