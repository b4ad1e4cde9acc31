"""One item a page. This form is the whole of rating without JavaScript, and the script builds on it."""

from http import HTTPStatus
from typing import Any

from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.urls import reverse
from django.utils import timezone

from evaluation.models import Criterion, Judgment
from evaluation.rating.answers import MAX_TEXT_LENGTH
from evaluation.rating.errors import ItemMoved, NotSaved
from evaluation.rating.forms import filled_in, milliseconds, read_answer, score_field, whole_number
from evaluation.rating.recording import record_judgment
from evaluation.rating.shown_items import CARDS_AHEAD, ShownItem, card_at, card_of, open_cards
from evaluation.rating.signed_in import Scale, SignedInRater
from evaluation.rating.views.access import rater_of, rater_page, rater_required


@rater_required
def item(request: HttpRequest, seat: SignedInRater, position: int) -> HttpResponse:
    if request.method == "POST":
        return _submit(request, seat)
    card = card_at(seat, position)
    if card is None or seat.refusal:
        return redirect("rate", seat.rater_id)
    judgment = Judgment.objects.filter(assignment=card["assignment"]).first()
    form = filled_in(judgment) if judgment else QueryDict()
    return _form_page(request, seat, card, form, revealed=judgment is not None)


def _submit(request: HttpRequest, seat: SignedInRater) -> HttpResponse:
    form = request.POST
    # Positions change when the instructor moves work, so the form says which item the rater saw.
    card = card_of(seat, whole_number(form.get("assignment", "")))
    if card is None:
        return rater_page(request, rater_of(seat), "moved", {"error": ItemMoved()}, ItemMoved.status)
    answer = read_answer(seat, form)
    try:
        if "reveal" in form:
            answer.check_scores(_scales_asked_first(seat))
            return _form_page(request, seat, card, form, revealed=True)
        outcome = record_judgment(seat, card["assignment"], answer)
    except NotSaved as error:
        return _form_page(request, seat, card, form, revealed="reveal" not in form, error=error)
    return redirect(f"{_page_after(seat, card)}?answer={outcome}")


def _scales_asked_first(seat: SignedInRater) -> list[Scale]:
    criteria = Criterion.objects.filter(campaign__raters=seat.rater_id, asked_first=True)
    return [Scale(*row) for row in criteria.values_list("pk", "name", "lowest", "highest")]


def _page_after(seat: SignedInRater, card: ShownItem) -> str:
    if card["practice"]:
        return reverse("rate_feedback", args=[seat.rater_id, card["position"]])
    if coming := open_cards(seat, count=1):
        return reverse("rate_item", args=[seat.rater_id, coming[0]["position"]])
    return reverse("rate", args=[seat.rater_id])


def _form_page(
    request: HttpRequest,
    seat: SignedInRater,
    card: ShownItem,
    form: QueryDict,
    revealed: bool,
    error: NotSaved | None = None,
) -> HttpResponse:
    rater = rater_of(seat)
    campaign = rater.campaign
    questions = [_question(criterion, form) for criterion in campaign.criteria.all()]
    first = [each for each in questions if campaign.fluency_first and each["criterion"].asked_first]
    concealed = bool(first) and not revealed
    context = {
        "card": card,
        "form": form,
        "error": error,
        "shown": form.get("shown") or milliseconds(timezone.now()),
        "first_questions": first,
        "questions": [each for each in questions if each not in first],
        "concealed": concealed,
        "visible": None if concealed else card,
        "error_tags": [(tag, tag in form.getlist("errors")) for tag in Judgment.Error.values],
        "has_details": any(form.get(name) for name in ("note", "errors", "correction", "flag")),
        "longest_text": MAX_TEXT_LENGTH,
        "script": {"card": card, "cards": open_cards(seat), "ahead": CARDS_AHEAD},
    }
    return rater_page(request, rater, "item", context, error.status if error else HTTPStatus.OK)


def _question(criterion: Criterion, form: QueryDict) -> dict[str, Any]:
    field = score_field(criterion.pk)
    return {"criterion": criterion, "field": field, "value": form.get(field, "")}
