"""The one request of the page's script: store an answer, and return the items that come next."""

from http import HTTPStatus

from django.http import HttpRequest, JsonResponse
from django.views.decorators.http import require_POST

from evaluation.rating.errors import NotSaved
from evaluation.rating.forms import read_answer, whole_number
from evaluation.rating.recording import Recorded, record_judgment
from evaluation.rating.shown_items import open_cards
from evaluation.rating.views.access import SIGNED_OUT, signed_in_seat


@require_POST
def send(request: HttpRequest, rater_id: int) -> JsonResponse:
    seat = signed_in_seat(request, rater_id)
    if seat is None:
        return JsonResponse({"error": SIGNED_OUT}, status=HTTPStatus.FORBIDDEN)
    form = request.POST
    assignment, after, count = (whole_number(form.get(name, "")) for name in ("assignment", "after", "count"))
    try:
        outcome = record_judgment(seat, assignment, read_answer(seat, form))
    except NotSaved as error:
        return JsonResponse({"error": str(error)}, status=error.status)
    reply = {
        "outcome": outcome,
        "answered": seat.answered + (outcome is Recorded.STORED),
        "total": seat.total,
        "cards": open_cards(seat, after, count),
    }
    return JsonResponse(reply)
