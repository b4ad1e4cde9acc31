"""Stored results, each under a key and a fingerprint, and the job that is redoing each."""

from collections.abc import Callable
from datetime import timedelta
from typing import Any, TypeVar

import msgspec
from django.utils import timezone

from evaluation.models import StoredReport
from evaluation.reports.fingerprints import FORMAT
from evaluation.reports.scope import ReportScope
from translation.models import Job

RETRY_AFTER = timedelta(minutes=1)
ANY = f"{FORMAT}:"  # every fingerprint begins so, unless another release stored it in another shape

Stored = TypeVar("Stored")


def load(kind: type[Stored], key: str, fingerprint: str = ANY) -> Stored | None:
    """The first part of a fingerprint will do."""
    stored = StoredReport.objects.filter(subject=key, fingerprint__startswith=fingerprint)
    packed = stored.values_list("packed", flat=True).first()
    return msgspec.msgpack.decode(packed, type=kind) if packed else None


def holds(key: str, fingerprint: str) -> bool:
    return StoredReport.objects.filter(subject=key, fingerprint__startswith=fingerprint).exists()


def save(scope: ReportScope, key: str, fingerprint: str, content: object) -> None:
    row = StoredReport(
        subject=key, fingerprint=fingerprint, packed=msgspec.msgpack.encode(content), **_owners(scope)
    )
    StoredReport.objects.bulk_create(
        [row], update_conflicts=True, unique_fields=["subject"], update_fields=["fingerprint", "packed"]
    )


def job_for(scope: ReportScope, key: str, start: Callable[[], Job]) -> Job:
    """The job that is computing this. Reloading a page starts no second one."""
    rows = StoredReport.objects.select_related("job").defer("packed")
    stored, _ = rows.get_or_create(subject=key, defaults=_owners(scope))
    job = stored.job
    if job is None or not _is_worth_showing(job):
        job = start()
        StoredReport.objects.filter(pk=stored.pk).update(job=job)
    return job


def _is_worth_showing(job: Job) -> bool:
    if job.state in (Job.State.WAITING, Job.State.RUNNING):
        return True
    return job.state == Job.State.FAILED and job.created > timezone.now() - RETRY_AFTER


def _owners(scope: ReportScope) -> dict[str, Any]:
    return {"corpus": scope.corpus, "campaign": scope.campaign}
