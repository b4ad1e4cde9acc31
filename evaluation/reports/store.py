"""Reports are computed when their inputs change, outside any transaction, and stored in one short write."""

from dataclasses import dataclass
from datetime import timedelta
from typing import Any, TypeVar

import msgspec
from django.utils import timezone

from evaluation.models import Campaign, StoredReport
from evaluation.reports.scope import FORMAT, ReportScope
from evaluation.reports.text import describe
from evaluation.reports.types import Report, StoredMetrics
from translation.background.jobs import job_named, start_job
from translation.common.progress import Progress
from translation.corpus.models import Corpus
from translation.models import Job

# Up to this many, a page computes the human scores itself, in a fraction of a second.
MAX_JUDGMENTS_AT_ONCE = 5000
RETRY_AFTER = timedelta(minutes=1)

Stored = TypeVar("Stored")


@dataclass(frozen=True)
class Latest:
    """The best report at hand. While there is a job, it is out of date, partial or absent."""

    report: Report | None
    job: Job | None = None


def full_report(scope: ReportScope, progress: Progress | None = None) -> Report:
    """The current report, computing whatever is not stored yet."""
    if (report := _load(Report, scope.key, scope.fingerprint)) is not None:
        return report
    automatic = stored_metrics(scope)
    if automatic is None:
        from evaluation.reports.compute.automatic import compute_metrics

        automatic = compute_metrics(scope, progress)
        _save(scope, _automatic_key(scope), scope.automatic_fingerprint, automatic)
    return _compute(scope, automatic, scope.fingerprint)


def latest_report(scope: ReportScope) -> Latest:
    """Never waits for a metric: slow work goes to the background worker."""
    if (report := _load(Report, scope.key, scope.fingerprint)) is not None:
        return Latest(report)
    quick = scope.judgment_count <= MAX_JUDGMENTS_AT_ONCE
    if quick and (automatic := stored_metrics(scope)) is not None:
        return Latest(_compute(scope, automatic, scope.fingerprint))
    job = _job(scope)
    if (report := _load(Report, scope.key, scope.fingerprint)) is not None:
        return Latest(report)
    if quick and scope.campaign:
        partial = f"{scope.fingerprint} human scores"
        return Latest(_load(Report, scope.key, partial) or _compute(scope, StoredMetrics(), partial), job)
    return Latest(last_report(scope), job)


def last_report(scope: ReportScope) -> Report | None:
    """The report that the page last showed, current or not."""
    return _load(Report, scope.key)


def stored_metrics(scope: ReportScope) -> StoredMetrics | None:
    """Empty if there is nothing to score, None if they are yet to be computed."""
    return (
        _load(StoredMetrics, _automatic_key(scope), scope.automatic_fingerprint)
        if scope.scorable
        else StoredMetrics()
    )


def start_report_job(scope: ReportScope, next_url: str) -> Job:
    return start_job(
        f"Computing the report of {scope.name}",
        _compute_in_background,
        corpus=scope.corpus and scope.corpus.pk,
        campaign=scope.campaign and scope.campaign.pk,
        split=scope.split,
        next_url=next_url,
    )


@job_named("compute_report")
def _compute_in_background(
    progress: Progress, corpus: int | None, campaign: int | None, split: str, next_url: str
) -> str:
    scope = ReportScope(
        Corpus.objects.filter(pk=corpus or 0).first(),
        Campaign.objects.filter(pk=campaign or 0).first(),
        split,
    )
    # It may have been deleted while the job waited.
    if scope.campaign if campaign else scope.corpus:
        full_report(scope, progress)
    return next_url


def _job(scope: ReportScope) -> Job:
    """The job that is computing this report. Reloading the page starts no second one."""
    stored, _ = (
        StoredReport.objects.select_related("job")
        .defer("packed")
        .get_or_create(subject=scope.key, defaults=_owners(scope))
    )
    job = stored.job
    given_up = job and job.state == Job.State.FAILED and job.created < timezone.now() - RETRY_AFTER
    if job is None or job.state == Job.State.DONE or given_up:
        job = start_report_job(scope, scope.url())
        StoredReport.objects.filter(pk=stored.pk).update(job=job)
    return job


def _compute(scope: ReportScope, automatic: StoredMetrics, fingerprint: str) -> Report:
    from evaluation.reports.compute.assembly import assemble

    report = assemble(scope, automatic)
    report.prose = describe(scope, report)
    _save(scope, scope.key, fingerprint, report)
    return report


def _automatic_key(scope: ReportScope) -> str:
    return f"{scope.key} automatic"


def _owners(scope: ReportScope) -> dict[str, Any]:
    return {"corpus": scope.corpus, "campaign": scope.campaign}


def _load(kind: type[Stored], key: str, fingerprint: str | None = None) -> Stored | None:
    stored = StoredReport.objects.filter(subject=key)
    # Without a fingerprint any will do, unless an earlier release stored it in another shape.
    stored = (
        stored.filter(fingerprint=fingerprint)
        if fingerprint
        else stored.filter(fingerprint__startswith=f"{FORMAT}:")
    )
    content = stored.values_list("packed", flat=True).first()
    return msgspec.msgpack.decode(content, type=kind) if content else None


def _save(scope: ReportScope, key: str, fingerprint: str, content: object) -> None:
    packed = msgspec.msgpack.encode(content)
    StoredReport.objects.update_or_create(
        subject=key, defaults={"fingerprint": fingerprint, "packed": packed, **_owners(scope)}
    )
