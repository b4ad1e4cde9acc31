"""The join link, for a class or a crowd platform. A GET changes nothing."""

from http import HTTPStatus

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from evaluation.models import Campaign, Rater
from evaluation.models.campaigns import new_token
from evaluation.rating.admission import AdmissionForm
from evaluation.rating.forms import clean_text
from evaluation.rating.joining import (
    NameTaken,
    join_as_participant,
    join_by_name,
    joining_refusal,
    participant_id,
    returning_rater,
)
from evaluation.rating.views.access import COOKIE, rater_page, remember
from evaluation.rating.views.entry import unknown_link
from translation.common.errors import UserError


@never_cache
def join(request: HttpRequest, token: str) -> HttpResponse:
    campaign = Campaign.objects.filter(join_token=token).first()
    if campaign is None:
        return unknown_link(request)
    participant = participant_id(request.GET)
    own = {"participant_id": participant} if participant else {"token": request.COOKIES.get(COOKIE, "")}
    returning = campaign.raters.filter(**own).first()
    has_code = "return_code" in request.POST
    is_joining = request.method == "POST" and not has_code
    admission = AdmissionForm(campaign, data=request.POST if is_joining else None)
    name, form_id = clean_text(request.POST.get("name", "")), request.POST.get("form_id") or new_token()
    rater, error = None, None
    try:
        if has_code:
            rater = returning_rater(campaign, name, request.POST.get("return_code", ""))
        elif is_joining and participant and returning:
            rater = returning
        elif admission.is_valid() and participant:
            rater = join_as_participant(campaign, participant, admission)
        elif admission.is_valid():
            rater = join_by_name(campaign, name, form_id, admission)
    except UserError as refusal:
        error = refusal
    if rater:
        return _joined(request, rater)
    context = {
        "campaign": campaign,
        "participant": participant,
        "returning": returning,
        "refusal": joining_refusal(campaign),
        "admission": admission,
        "name": name,
        "form_id": form_id,
        "error": error,
        "asks_code": has_code or isinstance(error, NameTaken),
    }
    status = HTTPStatus.BAD_REQUEST if error or admission.errors else HTTPStatus.OK
    if returning:  # their answers may be waiting in this browser
        return rater_page(request, returning, "join_again", context, status)
    return render(request, "rating/join.html", context, status=status)


def _joined(request: HttpRequest, rater: Rater) -> HttpResponse:
    response = redirect("rater_link", rater.token)
    # A student who scans the code again is offered their own link.
    remember(response, rater, request.path)
    return response
