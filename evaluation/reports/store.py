"""Reports are computed when their inputs change, outside any transaction, and stored in one short write."""

import json
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from django.utils import timezone

from evaluation.models import Campaign, StoredReport
from evaluation.reports.scope import FORMAT, ReportScope
from evaluation.reports.wording import Report
from translation.background.jobs import job_named, start_job
from translation.common.progress import Progress
from translation.corpus.models import Corpus
from translation.models import Job

# Up to this many, a page computes the human half itself, in a fraction of a second.
MAX_JUDGMENTS_AT_ONCE = 5000
RETRY_AFTER = timedelta(minutes=1)


@dataclass(frozen=True)
class Latest:
    """The best report at hand. While there is a job, it is out of date, partial or absent."""

    report: Report | None
    job: Job | None = None


def full_report(subject: ReportScope, progress: Progress | None = None) -> Report:
    """The current report, computing whatever is not stored yet."""
    if (report := _load(subject.key, subject.fingerprint)) is not None:
        return report
    automatic = stored_automatic(subject)
    if automatic is None:
        from evaluation.reports.automatic import automatic_half

        automatic = automatic_half(subject, progress)
        _save(subject, _automatic_key(subject), subject.automatic_fingerprint, automatic)
    return _compute(subject, automatic, subject.fingerprint)


def latest_report(subject: ReportScope) -> Latest:
    """Never waits for a metric: slow work goes to the background worker."""
    if (report := _load(subject.key, subject.fingerprint)) is not None:
        return Latest(report)
    quick = subject.judgment_count <= MAX_JUDGMENTS_AT_ONCE
    if quick and (automatic := stored_automatic(subject)) is not None:
        return Latest(_compute(subject, automatic, subject.fingerprint))
    job = _job(subject)
    if (report := _load(subject.key, subject.fingerprint)) is not None:
        return Latest(report)
    if quick and subject.campaign:
        partial = f"{subject.fingerprint} human half"
        return Latest(_load(subject.key, partial) or _compute(subject, {}, partial), job)
    return Latest(last_report(subject), job)


def last_report(subject: ReportScope) -> Report | None:
    """The report that the page last showed, current or not."""
    return _load(subject.key)


def stored_automatic(subject: ReportScope) -> dict[str, Any] | None:
    """The automatic half: empty if there is nothing to score, None if it is yet to be computed."""
    return _load(_automatic_key(subject), subject.automatic_fingerprint) if subject.scorable else {}


def start_report_job(subject: ReportScope, next_url: str) -> Job:
    return start_job(
        f"Computing the report of {subject.name}",
        _compute_in_background,
        corpus=subject.corpus and subject.corpus.pk,
        campaign=subject.campaign and subject.campaign.pk,
        split=subject.split,
        next_url=next_url,
    )


@job_named("compute_report")
def _compute_in_background(
    progress: Progress, corpus: int | None, campaign: int | None, split: str, next_url: str
) -> str:
    subject = ReportScope(
        Corpus.objects.filter(pk=corpus or 0).first(),
        Campaign.objects.filter(pk=campaign or 0).first(),
        split,
    )
    # It may have been deleted while the job waited.
    if subject.campaign if campaign else subject.corpus:
        full_report(subject, progress)
    return next_url


def _job(subject: ReportScope) -> Job:
    """The job that is computing this report. Reloading the page starts no second one."""
    stored, _ = (
        StoredReport.objects.select_related("job")
        .defer("content")
        .get_or_create(subject=subject.key, defaults=_owners(subject))
    )
    job = stored.job
    given_up = job and job.state == Job.State.FAILED and job.created < timezone.now() - RETRY_AFTER
    if job is None or job.state == Job.State.DONE or given_up:
        job = start_report_job(subject, subject.url())
        StoredReport.objects.filter(pk=stored.pk).update(job=job)
    return job


def _compute(subject: ReportScope, automatic: dict[str, Any], fingerprint: str) -> Report:
    from evaluation.reports.assembly import assemble

    report = assemble(subject, automatic)
    _save(subject, subject.key, fingerprint, report)
    return report


def _automatic_key(subject: ReportScope) -> str:
    return f"{subject.key} automatic"


def _owners(subject: ReportScope) -> dict[str, Any]:
    return {"corpus": subject.corpus, "campaign": subject.campaign}


def _load(key: str, fingerprint: str | None = None) -> dict[str, Any] | None:
    stored = StoredReport.objects.filter(subject=key)
    # Without a fingerprint any will do, unless an earlier release stored it in another shape.
    stored = (
        stored.filter(fingerprint=fingerprint)
        if fingerprint
        else stored.filter(fingerprint__startswith=f"{FORMAT}:")
    )
    content = stored.values_list("content", flat=True).first()
    return json.loads(content) if content else None


def _save(subject: ReportScope, key: str, fingerprint: str, content: dict[str, Any]) -> None:
    text = json.dumps(content, allow_nan=False)
    StoredReport.objects.update_or_create(
        subject=key, defaults={"fingerprint": fingerprint, "content": text, **_owners(subject)}
    )
