"""Guards for an instructor's pages. `sinmt_site.roles` gives the permissions to people."""

import time
from datetime import timedelta
from functools import wraps
from hashlib import sha256
from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_required, permission_required
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.utils import timezone

from evaluation.models import Campaign, Submission
from translation.access import View

MAX_WAIT = 10  # seconds that a repeated form waits for the first one's result
SECONDS_BETWEEN_LOOKS = 0.1


def instructor_required(view: View) -> View:
    return login_required(permission_required("evaluation.add_campaign", raise_exception=True)(view))


def own_campaign(request: HttpRequest, pk: int) -> Campaign:
    return get_object_or_404(Campaign.objects.managed_by(request.user), pk=pk)


def submit_once(view: View) -> View:
    """A form that is sent twice acts once, and both requests are redirected to the same page.

    Django masks the CSRF token anew for each page, so the same fields with the same token are the same
    form. A form that comes back with errors, and not with a redirect, can be sent again.
    """

    @wraps(view)
    def guarded(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if "csrfmiddlewaretoken" not in request.POST:
            return view(request, *args, **kwargs)
        files = [(file.name, file.size) for file in request.FILES.values()]
        form = (request.user.pk, request.path, sorted(request.POST.lists()), files)
        key = sha256(ascii(form).encode()).hexdigest()
        while not Submission.objects.get_or_create(key=key)[1]:
            if repeated := _first_result(request, key):
                return repeated
        next_url = ""
        try:
            response = view(request, *args, **kwargs)
            next_url = response.get("Location", "")
            return response
        finally:
            _finish(key, next_url)

    return guarded


def _first_result(request: HttpRequest, key: str) -> HttpResponseBase | None:
    """None where the first request changed nothing."""
    give_up = time.monotonic() + MAX_WAIT
    while first := Submission.objects.filter(key=key).first():
        if first.next_url:
            messages.info(request, "That form was sent twice, and acted on once.")
            return redirect(first.next_url)
        if time.monotonic() > give_up:
            messages.warning(request, "That form was already sent. Check its result before you try again.")
            return redirect("home")
        time.sleep(SECONDS_BETWEEN_LOOKS)
    return None


def _finish(key: str, next_url: str) -> None:
    if next_url:
        Submission.objects.filter(key=key).update(next_url=next_url)
        Submission.objects.filter(created__lt=timezone.now() - timedelta(days=1)).delete()
    else:
        Submission.objects.filter(key=key).delete()
