"""One item a page. This form is the whole of rating without JavaScript, and the script builds on it."""

from http import HTTPStatus

from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.urls import reverse
from django.utils import timezone

from evaluation.models import Criterion, Judgment
from evaluation.questions import InvalidAnswer, Scale, stored_answer
from evaluation.questions.base import MAX_TEXT_LENGTH
from evaluation.rating.errors import Invalid, ItemMoved, NotSaved
from evaluation.rating.forms import filled_in, milliseconds, read_answer, read_time, whole_number
from evaluation.rating.recording import record_judgment
from evaluation.rating.shown_items import ITEMS_AHEAD, ShownItem, item_at, item_of, open_items
from evaluation.rating.signed_in import SignedInRater
from evaluation.rating.views.access import rater_of, rater_page, rater_required


@rater_required
def item_page(request: HttpRequest, signed_in: SignedInRater, position: int) -> HttpResponse:
    if request.method == "POST":
        return _submit(request, signed_in)
    item = item_at(signed_in, position)
    if item is None or signed_in.refusal:
        return redirect("rate", signed_in.rater_id)
    answer = stored_answer(item["assignment"])
    form = filled_in(signed_in, answer) if answer else QueryDict()
    return _form_page(request, signed_in, item, form, revealed=answer is not None)


def _submit(request: HttpRequest, signed_in: SignedInRater) -> HttpResponse:
    form = request.POST
    # Positions change when the instructor moves work, so the form says which item the rater saw.
    item = item_of(signed_in, whole_number(form.get("assignment", "")))
    if item is None:
        return rater_page(request, rater_of(signed_in), "moved", {"error": ItemMoved()}, ItemMoved.status)
    answer = read_answer(signed_in, form)
    try:
        if "reveal" in form:
            for scale in _scales_asked_first(signed_in):
                scale.check(answer)
            return _form_page(request, signed_in, item, form, revealed=True)
        outcome = record_judgment(signed_in, item["assignment"], answer, read_time(form, "shown"))
    except InvalidAnswer as error:
        return _form_page(request, signed_in, item, form, revealed=False, error=Invalid(error))
    except NotSaved as error:
        return _form_page(request, signed_in, item, form, revealed=True, error=error)
    return redirect(f"{_page_after(signed_in, item)}?answer={outcome}")


def _scales_asked_first(signed_in: SignedInRater) -> list[Scale]:
    criteria = Criterion.objects.filter(campaign__raters=signed_in.rater_id, asked_first=True)
    return [Scale(*row) for row in criteria.values_list("pk", "name", "lowest", "highest")]


def _page_after(signed_in: SignedInRater, item: ShownItem) -> str:
    if item["practice"]:
        return reverse("rate_feedback", args=[signed_in.rater_id, item["position"]])
    if coming := open_items(signed_in, count=1):
        return reverse("rate_item", args=[signed_in.rater_id, coming[0]["position"]])
    return reverse("rate", args=[signed_in.rater_id])


def _form_page(
    request: HttpRequest,
    signed_in: SignedInRater,
    item: ShownItem,
    form: QueryDict,
    revealed: bool,
    error: NotSaved | None = None,
) -> HttpResponse:
    rater = rater_of(signed_in)
    campaign = rater.campaign
    questions = [
        {"question": question, "criterion": criterion, "value": form.get(question.field, "")}
        for question, criterion in zip(signed_in.questions, campaign.criteria.all(), strict=True)
    ]
    first = [each for each in questions if campaign.fluency_first and each["criterion"].asked_first]
    concealed = bool(first) and not revealed
    context = {
        "item": item,
        "form": form,
        "error": error,
        "shown": form.get("shown") or milliseconds(timezone.now()),
        "first_questions": first,
        "questions": [each for each in questions if each not in first],
        "concealed": concealed,
        "visible": None if concealed else item,
        "error_tags": [(tag, tag in form.getlist("errors")) for tag in Judgment.Error.values],
        "has_details": any(form.get(name) for name in ("note", "errors", "correction", "flag")),
        "max_length": MAX_TEXT_LENGTH,
        "script": {"item": item, "items": open_items(signed_in), "ahead": ITEMS_AHEAD},
    }
    return rater_page(request, rater, "item", context, error.status if error else HTTPStatus.OK)
