"""The one request of the page's script: store an answer, and return the items that come next."""

from http import HTTPStatus

from django.http import HttpRequest, JsonResponse
from django.views.decorators.http import require_POST

from evaluation.rating.errors import NotSaved
from evaluation.rating.forms import read_answer, read_time, whole_number
from evaluation.rating.recording import Recorded, record_judgment
from evaluation.rating.shown_items import open_items
from evaluation.rating.views.access import SIGNED_OUT, signed_in_rater


@require_POST
def send(request: HttpRequest, rater_id: int) -> JsonResponse:
    signed_in = signed_in_rater(request, rater_id)
    if signed_in is None:
        return JsonResponse({"error": SIGNED_OUT}, status=HTTPStatus.FORBIDDEN)
    form = request.POST
    assignment, after, count = (whole_number(form.get(name, "")) for name in ("assignment", "after", "count"))
    try:
        outcome = record_judgment(
            signed_in, assignment, read_answer(signed_in, form), read_time(form, "shown")
        )
    except NotSaved as error:
        return JsonResponse({"error": str(error)}, status=error.status)
    reply = {
        "outcome": outcome,
        "answered": signed_in.answered + (outcome is Recorded.STORED),
        "total": signed_in.total,
        "items": open_items(signed_in, after, count),
    }
    return JsonResponse(reply)
