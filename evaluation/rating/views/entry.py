"""Coming in by a private link or the class's join link, and leaving. A GET changes nothing, so a chat
program's link preview can neither sign in nor take a seat."""

from http import HTTPStatus

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from evaluation.models import Campaign, Rater
from evaluation.models.campaigns import new_token
from evaluation.rating.joining import take_seat
from evaluation.rating.signed_in import SignedInRater
from evaluation.rating.views.access import COOKIE, rater_of, rater_required, remember
from translation.common.errors import UserError

NO_SEAT = "This link has no free seat. If you joined before, ask your instructor for your own link."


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
    name, ticket, error = request.POST.get("name", ""), request.POST.get("ticket") or new_token(), ""
    if request.method == "POST":
        try:
            rater = take_seat(campaign, name, ticket)
        except UserError as refusal:
            error = str(refusal)
        else:
            response = redirect("rater_link", rater.token)
            # A student who scans the code again is offered the same seat.
            remember(response, rater, request.path)
            return response
    context = {
        "campaign": campaign,
        "returning": campaign.raters.filter(token=request.COOKIES.get(COOKIE, "")).first(),
        "refusal": "" if campaign.join_open and campaign.raters.free_seats().exists() else NO_SEAT,
        "name": name,
        "ticket": ticket,
        "error": error,
    }
    return render(
        request, "rating/join.html", context, status=HTTPStatus.BAD_REQUEST if error else HTTPStatus.OK
    )


@require_POST
@rater_required
def sign_out(request: HttpRequest, seat: SignedInRater) -> HttpResponse:
    home = reverse("rate", args=[seat.rater_id])
    response = redirect(home)
    for path in (home, reverse("join", args=[rater_of(seat).campaign.join_token])):
        response.delete_cookie(COOKIE, path, samesite="Lax")
    return response


def _unknown_link(request: HttpRequest) -> HttpResponse:
    return render(request, "rating/unknown_link.html", status=HTTPStatus.NOT_FOUND)
