"""Who may open a linguist's page, and how often anyone may open a public one."""

import time
from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

from django.conf import settings
from django.contrib.auth.decorators import login_required, permission_required
from django.core.cache import cache
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import render

View = TypeVar("View", bound=Callable[..., HttpResponseBase])


def linguist_required(view: View) -> View:
    """Instructors hold the linguist's permissions too."""
    return login_required(permission_required("corpus.change_lexeme", raise_exception=True)(view))


def rate_limited(view: View) -> View:
    """Limit visitors who are not signed in, by address. Each process counts for itself, in memory."""

    @wraps(view)
    def limited(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        minute, second = divmod(int(time.time()), 60)
        key = f"requests:{request.META.get('REMOTE_ADDR')}:{minute}"
        cache.add(key, 0, timeout=120)
        if request.user.is_authenticated or cache.incr(key) <= settings.TRANSLATIONS_PER_MINUTE:
            return view(request, *args, **kwargs)
        context = {"title": "Too many translations", "advice": "Try again in a minute, or sign in."}
        response = render(request, "error.html", context, status=429)
        response["Retry-After"] = 60 - second
        return response

    return cast(View, limited)
