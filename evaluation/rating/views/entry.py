"""Coming in by a private link or the class's join link, and leaving. A GET changes nothing, so a chat
program's link preview can neither sign in nor join."""

from http import HTTPStatus

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from evaluation.models import Campaign, Rater
from evaluation.models.campaigns import new_token
from evaluation.rating.joining import join_campaign
from evaluation.rating.signed_in import SignedInRater
from evaluation.rating.views.access import COOKIE, rater_of, rater_required, remember
from translation.common.errors import UserError

CLASS_FULL = "This link has no free place. If you joined before, ask your instructor for your own link."


@never_cache
def welcome(request: HttpRequest, token: str) -> HttpResponse:
    rater = Rater.objects.select_related("campaign").filter(token=token).first()
    if rater is None:
        return _unknown_link(request)
    if request.method != "POST":
        return render(request, "rating/welcome.html", {"rater": rater, "campaign": rater.campaign})
    home = reverse("rate", args=[rater.pk])
    response = redirect(home)
    remember(response, rater, home)
    return response


@never_cache
def join(request: HttpRequest, token: str) -> HttpResponse:
    campaign = Campaign.objects.filter(join_token=token).first()
    if campaign is None:
        return _unknown_link(request)
    name, form_id, error = request.POST.get("name", ""), request.POST.get("form_id") or new_token(), ""
    if request.method == "POST":
        try:
            rater = join_campaign(campaign, name, form_id)
        except UserError as refusal:
            error = str(refusal)
        else:
            response = redirect("rater_link", rater.token)
            # A student who scans the code again is offered their own link.
            remember(response, rater, request.path)
            return response
    context = {
        "campaign": campaign,
        "returning": campaign.raters.filter(token=request.COOKIES.get(COOKIE, "")).first(),
        "refusal": "" if campaign.join_open and campaign.raters.free_places().exists() else CLASS_FULL,
        "name": name,
        "form_id": form_id,
        "error": error,
    }
    return render(
        request, "rating/join.html", context, status=HTTPStatus.BAD_REQUEST if error else HTTPStatus.OK
    )


@require_POST
@rater_required
def sign_out(request: HttpRequest, signed_in: SignedInRater) -> HttpResponse:
    home = reverse("rate", args=[signed_in.rater_id])
    response = redirect(home)
    for path in (home, reverse("join", args=[rater_of(signed_in).campaign.join_token])):
        response.delete_cookie(COOKIE, path, samesite="Lax")
    return response


def _unknown_link(request: HttpRequest) -> HttpResponse:
    return render(request, "rating/unknown_link.html", status=HTTPStatus.NOT_FOUND)
