from uuid import UUID

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from translation.access import linguist_required
from translation.background.jobs import cancel_job, retry_job
from translation.background.progress import read_progress
from translation.models import Job

MAX_LISTED = 50


@never_cache
@linguist_required
def jobs(request: HttpRequest) -> HttpResponse:
    own: QuerySet[Job] = Job.objects.select_related("owner").defer("arguments").order_by("-created")
    if not request.user.is_superuser:
        own = own.filter(owner=request.user.pk)
    listed = [*own.filter(state__in=Job.UNFINISHED), *own.exclude(state__in=Job.UNFINISHED)[:MAX_LISTED]]
    return render(request, "jobs.html", {"jobs": listed})


@never_cache
@linguist_required
def job(request: HttpRequest, pk: UUID) -> HttpResponse:
    found = get_object_or_404(Job, pk=pk)
    found.done, found.total = read_progress(found)
    if request.get_preferred_type(["text/html", "application/json"]) == "application/json":
        return JsonResponse(
            {"state": found.state, "finished": found.finished, "done": found.done, "total": found.total}
        )
    if found.state == Job.State.DONE:
        return redirect(found.next_url)
    return render(request, "job.html", {"job": found, "may_change": _may_change(request, found)})


@linguist_required
@require_POST
def cancel(request: HttpRequest, pk: UUID) -> HttpResponse:
    cancel_job(found := _own_job(request, pk))
    return redirect(found)


@linguist_required
@require_POST
def retry(request: HttpRequest, pk: UUID) -> HttpResponse:
    retry_job(found := _own_job(request, pk))
    return redirect(found)


def _own_job(request: HttpRequest, pk: UUID) -> Job:
    found = get_object_or_404(Job, pk=pk)
    if not _may_change(request, found):
        raise PermissionDenied
    return found


def _may_change(request: HttpRequest, job: Job) -> bool:
    """Two people can wait for one report, and either may see its job."""
    return request.user.is_superuser or job.owner_id in (None, request.user.pk)
