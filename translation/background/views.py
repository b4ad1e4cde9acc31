from uuid import UUID

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache

from translation.access import linguist_required
from translation.background.progress import read_progress
from translation.models import Job


@never_cache
@linguist_required
def job(request: HttpRequest, pk: UUID) -> HttpResponse:
    found = get_object_or_404(Job, pk=pk)
    found.done, found.total = read_progress(found)
    if request.get_preferred_type(["text/html", "application/json"]) == "application/json":
        finished = found.state in (Job.State.DONE, Job.State.FAILED)
        return JsonResponse(
            {"state": found.state, "finished": finished, "done": found.done, "total": found.total}
        )
    if found.state == Job.State.DONE:
        return redirect(found.next_url)
    return render(request, "job.html", {"job": found})
