"""A rater's sign-in: the link's token, in a cookie that only that rater's own pages receive.

So there is no session to look up, a replaced link signs its holder out at once, and one browser can hold
several raters' links without an answer reaching the wrong one.
"""

from collections.abc import Callable, Sequence
from datetime import timedelta
from functools import wraps
from http import HTTPStatus
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.gzip import gzip_page

from evaluation.campaigns.links import rater_link
from evaluation.models import Assignment, Rater
from evaluation.rating.forms import milliseconds
from evaluation.rating.markdown import markdown
from evaluation.rating.signed_in import SignedInRater, find_rater

COOKIE = "rater"
SIGNED_OUT = "You are not signed in. Open your private link again, or ask your instructor for a new one."


def remember(response: HttpResponse, rater: Rater, path: str) -> None:
    response.set_cookie(
        COOKIE,
        rater.token,
        max_age=timedelta(days=365),
        path=path,
        secure=settings.SESSION_COOKIE_SECURE,
        httponly=True,
        samesite="Lax",
    )


def forget(response: HttpResponse, paths: Sequence[str]) -> None:
    for path in paths:
        response.delete_cookie(COOKIE, path, samesite="Lax")
        # A response files its cookies by name, so the next would replace this one.
        response.cookies[path] = response.cookies.pop(COOKIE)


def signed_in_rater(request: HttpRequest, rater_id: int) -> SignedInRater | None:
    signed_in = find_rater(request.COOKIES.get(COOKIE, ""))
    return signed_in if signed_in and signed_in.rater_id == rater_id else None


def rater_required(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """Gives the view the signed-in rater in place of the address's id."""

    @wraps(view)
    def guarded(request: HttpRequest, rater_id: int, **arguments: int) -> HttpResponse:
        if signed_in := signed_in_rater(request, rater_id):
            return view(request, signed_in, **arguments)
        # The page holds what was posted, to be sent again after signing in.
        fields = [field for field in request.POST.lists() if field[0] != "csrfmiddlewaretoken"]
        context = {"advice": SIGNED_OUT, "fields": fields}
        return render(request, "rating/signed_out.html", context, status=HTTPStatus.FORBIDDEN)

    return gzip_page(never_cache(guarded))


def rater_of(signed_in: SignedInRater) -> Rater:
    return Rater.objects.select_related("campaign").get(pk=signed_in.rater_id)


def progress(rater_id: int, answered: int, total: int, practice: int) -> dict[str, int]:
    """What raters are told leaves practice out."""
    if practice:
        answered -= Assignment.objects.filter(rater=rater_id, position__lte=practice, done=True).count()
    return {"answered": answered, "total": total - practice}


def rater_page(
    request: HttpRequest, rater: Rater, template: str, context: dict[str, Any], status: int = HTTPStatus.OK
) -> HttpResponse:
    """Every such page has the script, so that any of them sends the answers that are still waiting."""
    campaign = rater.campaign
    script = {
        "home": reverse("rate", args=[rater.pk]),
        "send": reverse("rate_send", args=[rater.pk]),
        "signedOut": reverse("rate_signed_out"),
        "worker": reverse("rate_worker"),
        # A new site at the same address counts its raters from 1 again.
        "outbox": f"sinmt:{int(campaign.created.timestamp())}:{rater.pk}:",
        "now": milliseconds(timezone.now()),
        "answered": rater.answered,
        "total": rater.total,
        "plan": campaign.plan_version,
        **context.get("script", {}),
    }
    context = {
        **context,
        "rater": rater,
        "campaign": campaign,
        "guidelines": markdown(campaign.instructions),
        **progress(rater.pk, rater.answered, rater.total, rater.practice),
        "private_link": rater_link(rater, request.build_absolute_uri("/")),
        "script": script,
    }
    return render(request, f"rating/{template}.html", context, status=status)
