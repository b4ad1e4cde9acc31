from uuid import UUID

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from translation.models import Job


@login_required
def job(request: HttpRequest, pk: UUID) -> HttpResponse:
    found = get_object_or_404(Job, pk=pk)
    if found.state == Job.State.DONE:
        return redirect(found.next_url)
    return render(request, "job.html", {"job": found})
