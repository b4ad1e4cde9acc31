from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.cache import add_never_cache_headers

from evaluation.access import own_campaign
from evaluation.models import Campaign, Rater
from translation.common.errors import UserError


def page(request: HttpRequest, name: str, campaign: Campaign, tab: str, **context: Any) -> HttpResponse:
    response = render(request, f"campaigns/{name}.html", {"campaign": campaign, "tab": tab, **context})
    # Progress goes stale, and private links must not stay in a classroom computer's cache.
    add_never_cache_headers(response)
    return response


def own_rater(request: HttpRequest, pk: int, rater_id: int) -> Rater:
    return get_object_or_404(own_campaign(request, pk).raters, pk=rater_id)


def back_to_settings(request: HttpRequest, pk: int, message: str) -> HttpResponse:
    messages.success(request, message)
    return redirect("campaign_settings", pk)


def posted(request: HttpRequest) -> Any:
    return request.POST if request.method == "POST" else None


@contextmanager
def refusal_as_message(request: HttpRequest) -> Iterator[None]:
    try:
        yield
    except UserError as error:
        messages.error(request, str(error))
