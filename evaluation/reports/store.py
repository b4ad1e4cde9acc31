"""Results are computed when their inputs change, outside any transaction, and stored in short writes.

A command computes what it needs. A page computes only what is small: for the rest it starts a job, and shows
the last result meanwhile.
"""

from dataclasses import dataclass
from hashlib import blake2b
from typing import Generic, TypeVar

from django.urls import reverse

from evaluation.models import Campaign
from evaluation.reports import storage
from evaluation.reports.fingerprints import Fingerprints
from evaluation.reports.scope import ReportScope
from evaluation.reports.text import describe
from evaluation.reports.types import Monitor, NgramLeads, Report, SentenceIndex, StoredMetrics
from translation.background.jobs import job_named, start_job
from translation.common.progress import Progress
from translation.corpus.models import Corpus
from translation.models import Job

MAX_NGRAM_SENTENCES_AT_ONCE = 300

Result = TypeVar("Result")


@dataclass(frozen=True)
class Latest(Generic[Result]):
    """The best result at hand. While there is a job, it is out of date, partial or absent."""

    result: Result | None
    job: Job | None = None


def full_report(scope: ReportScope, progress: Progress | None = None) -> Report:
    """The current report, computing whatever is not stored yet."""
    scope.take_first_references()
    prints = Fingerprints(scope)
    if report := storage.load(Report, scope.key, prints.report):
        return report
    metrics = _stored_metrics(scope, prints)
    if metrics is None:
        from evaluation.reports.compute.automatic import compute_metrics

        metrics = compute_metrics(scope, progress)
        storage.save(scope, f"{scope.texts_key} automatic", prints.texts, metrics)
    return _compute(scope, metrics, prints.report)


def current_report(scope: ReportScope) -> Report | None:
    """None if a page would have to wait for it."""
    return last_report(scope) if _is_current(scope, Fingerprints(scope)) else None


def latest_report(scope: ReportScope) -> Latest[Report]:
    job = _update(scope)
    return Latest(last_report(scope), job)


def latest_index(scope: ReportScope) -> Latest[SentenceIndex]:
    job = _update(scope)
    return Latest(storage.load(SentenceIndex, f"{scope.key} sentences"), job)


def last_report(scope: ReportScope) -> Report | None:
    """The report that the page last showed, current or not."""
    return storage.load(Report, scope.key)


def _is_current(scope: ReportScope, prints: Fingerprints) -> bool:
    """A small report is brought up to date here, unless its automatic scores are yet to be computed."""
    if not prints.is_small:
        return storage.holds(scope.key, prints.report_quick)
    scope.take_first_references()
    if storage.holds(scope.key, prints.report):
        return True
    if metrics := _stored_metrics(scope, prints):
        _compute(scope, metrics, prints.report)
    return metrics is not None


def _update(scope: ReportScope) -> Job | None:
    """The job that the report waits for, if any. Meanwhile a small campaign gets its human scores."""
    prints = Fingerprints(scope)
    if _is_current(scope, prints):
        return None
    job = storage.job_for(scope, scope.key, lambda: start_report_job(scope, scope.url()))
    if storage.holds(scope.key, prints.report if prints.is_small else prints.report_quick):
        return None
    if prints.is_small and scope.campaign:
        partial = f"{storage.ANY}human {prints.report.removeprefix(storage.ANY)}"
        if not storage.holds(scope.key, partial):
            _compute(scope, StoredMetrics(), partial)
    return job


def full_monitor(scope: ReportScope) -> Monitor:
    """The rater checks and the gaps between systems, which need no automatic score."""
    fingerprint = Fingerprints(scope).answers
    if not (monitor := storage.load(Monitor, f"{scope.key} monitor", fingerprint)):
        from evaluation.reports.compute.monitor import compute_monitor

        monitor = compute_monitor(scope)
        storage.save(scope, f"{scope.key} monitor", fingerprint, monitor)
    return monitor


def current_monitor(campaign: Campaign) -> Monitor | None:
    """None if a page would have to wait for it."""
    scope = ReportScope.of(campaign)
    prints = Fingerprints(scope)
    if prints.has_few_judgments:
        return full_monitor(scope)
    return storage.load(Monitor, f"{scope.key} monitor", prints.answers_quick)


def latest_monitor(campaign: Campaign) -> Latest[Monitor]:
    if monitor := current_monitor(campaign):
        return Latest(monitor)
    scope, next_url = ReportScope.of(campaign), reverse("campaign_raters", args=[campaign.pk])
    job = storage.job_for(scope, f"{scope.key} monitor", lambda: start_monitor_job(campaign, next_url))
    if monitor := current_monitor(campaign):
        return Latest(monitor)
    return Latest(storage.load(Monitor, f"{scope.key} monitor"), job)


def latest_ngrams(scope: ReportScope, first: str, second: str, sentences: int) -> Latest[NgramLeads]:
    """`sentences` is how many the two systems share."""
    if sentences <= MAX_NGRAM_SENTENCES_AT_ONCE and Fingerprints(scope).is_small:
        return Latest(_ngrams(scope, first, second))
    key, fingerprint = _ngram_key(scope, first, second), Fingerprints(scope).texts_quick
    if found := storage.load(NgramLeads, key, fingerprint):
        return Latest(found)
    title, next_url = f"Comparing {first} with {second}", scope.url("compare", first=first, second=second)
    job = storage.job_for(scope, key, lambda: _start(title, scope, next_url, (first, second)))
    found = storage.load(NgramLeads, key, fingerprint)
    return Latest(found, None if found else job)


def store_ngrams(scope: ReportScope, first: str, second: str) -> None:
    fingerprint = Fingerprints(scope).texts_quick
    storage.save(scope, _ngram_key(scope, first, second), fingerprint, _ngrams(scope, first, second))


def start_report_job(scope: ReportScope, next_url: str) -> Job:
    return _start(f"Computing the report of {scope.name}", scope, next_url)


def start_monitor_job(campaign: Campaign, next_url: str) -> Job:
    title = f"Checking the raters of {campaign}"
    return start_job(title, _monitor_in_background, campaign=campaign.pk, next_url=next_url)


def _start(title: str, scope: ReportScope, next_url: str, systems: tuple[str, ...] = ()) -> Job:
    return start_job(
        title,
        _compute_in_background,
        corpus=scope.corpus and scope.corpus.pk,
        campaign=scope.campaign and scope.campaign.pk,
        split=scope.split,
        next_url=next_url,
        test=scope.test,
        pseudonyms=scope.pseudonyms,
        systems=list(systems),
    )


@job_named("compute_report")
def _compute_in_background(
    progress: Progress,
    corpus: int | None,
    campaign: int | None,
    split: str,
    next_url: str,
    # A job that 1.0.0 queued has none of these.
    test: str = "",
    pseudonyms: bool = False,
    systems: tuple[str, ...] = (),  # two, where it is their n-grams that are wanted
) -> str:
    owners = Corpus.objects.filter(pk=corpus or 0).first(), Campaign.objects.filter(pk=campaign or 0).first()
    scope = ReportScope(*owners, split, test, pseudonyms)
    if not (scope.campaign if campaign else scope.corpus):  # it was deleted while the job waited
        return next_url
    if systems:
        store_ngrams(scope, *systems)
    else:
        full_report(scope, progress)
    return next_url


@job_named("check_raters")
def _monitor_in_background(progress: Progress, campaign: int, next_url: str) -> str:
    if found := Campaign.objects.filter(pk=campaign).first():
        full_monitor(ReportScope.of(found))
    return next_url


def _stored_metrics(scope: ReportScope, prints: Fingerprints) -> StoredMetrics | None:
    """Empty if there is nothing to score, None if they are yet to be computed."""
    if not scope.scorable:
        return StoredMetrics()
    return storage.load(StoredMetrics, f"{scope.texts_key} automatic", prints.texts)


def _compute(scope: ReportScope, metrics: StoredMetrics, fingerprint: str) -> Report:
    from evaluation.reports.compute.assembly import assemble

    report, index = assemble(scope, metrics)
    report.prose = describe(scope, report)
    storage.save(scope, f"{scope.key} sentences", fingerprint, index)
    storage.save(scope, scope.key, fingerprint, report)
    return report


def _ngrams(scope: ReportScope, first: str, second: str) -> NgramLeads:
    from evaluation.reports.compute.ngrams import ngram_leads

    return ngram_leads(scope, first, second)


def _ngram_key(scope: ReportScope, first: str, second: str) -> str:
    return f"{scope.texts_key} n-grams {blake2b(ascii((first, second)).encode(), digest_size=12).hexdigest()}"
