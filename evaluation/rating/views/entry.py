"""Coming in by a private link, and leaving. A GET changes nothing, so a chat program's link preview cannot
sign in."""

from http import HTTPStatus

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from evaluation.models import Rater
from evaluation.rating.admission import AdmissionForm
from evaluation.rating.signed_in import SignedInRater
from evaluation.rating.views.access import SIGNED_OUT, forget, rater_of, rater_page, rater_required, remember


@never_cache
def welcome(request: HttpRequest, token: str) -> HttpResponse:
    rater = Rater.objects.select_related("campaign").filter(token=token).first()
    if rater is None:
        return unknown_link(request)
    if request.method != "POST":
        return rater_page(request, rater, "welcome", {"by_link": True})
    home = reverse("rate", args=[rater.pk])
    response = redirect(home)
    remember(response, rater, home)
    return response


@rater_required
def welcome_again(request: HttpRequest, signed_in: SignedInRater) -> HttpResponse:
    """What the browser's history holds in place of the private link, which would sign anyone in."""
    return rater_page(request, rater_of(signed_in), "welcome", {})


@rater_required
def admission(request: HttpRequest, signed_in: SignedInRater) -> HttpResponse:
    rater = rater_of(signed_in)
    form = AdmissionForm(rater.campaign, rater, request.POST if request.method == "POST" else None)
    if form.is_valid():
        form.save(rater)
    elif form.fields:
        status = HTTPStatus.BAD_REQUEST if form.errors else HTTPStatus.OK
        return rater_page(request, rater, "consent", {"admission": form}, status)
    return redirect("rate", rater.pk)


@require_POST
@rater_required
def sign_out(request: HttpRequest, signed_in: SignedInRater) -> HttpResponse:
    home = reverse("rate", args=[signed_in.rater_id])
    response = redirect("rate_signed_out")
    forget(response, [home, reverse("join", args=[rater_of(signed_in).campaign.join_token])])
    return response


def signed_out(request: HttpRequest) -> HttpResponse:
    return render(request, "rating/signed_out.html", {"advice": SIGNED_OUT})


def unknown_link(request: HttpRequest) -> HttpResponse:
    return render(request, "rating/unknown_link.html", status=HTTPStatus.NOT_FOUND)
