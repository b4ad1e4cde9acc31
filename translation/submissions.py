"""Forms that are safe to send twice."""

import time
from collections.abc import Callable
from datetime import timedelta
from functools import wraps
from hashlib import sha256
from typing import Any, TypeVar, cast

from django.contrib import messages
from django.db import models
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import redirect
from django.utils import timezone

View = TypeVar("View", bound=Callable[..., HttpResponseBase])

MAX_WAIT = 10  # seconds that a repeated form waits for the first one's result
SECONDS_BETWEEN_LOOKS = 0.1


class Submission(models.Model):
    """A form that was sent, kept for a day so that sending it again changes nothing."""

    key = models.CharField(max_length=64, primary_key=True)
    next_url = models.TextField(blank=True, help_text="Empty while the first request is being handled.")
    created = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.key


def submit_once(view: View) -> View:
    """A form that is sent twice acts once, and both requests are redirected to the same page.

    Django masks the CSRF token anew for each page, so the same fields with the same token are the same
    form. A form that comes back with errors, and not with a redirect, can be sent again.
    """

    @wraps(view)
    def guarded(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if "csrfmiddlewaretoken" not in request.POST:
            return view(request, *args, **kwargs)
        files = [(file.name, file.size) for _, own in request.FILES.lists() for file in own]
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

    return cast(View, guarded)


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
