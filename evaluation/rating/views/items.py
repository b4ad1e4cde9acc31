"""One sentence a page. This form is the whole of rating without JavaScript, and the script builds on it."""

from collections.abc import Sequence
from http import HTTPStatus

from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.urls import reverse
from django.utils import timezone

from evaluation.models import Rater
from evaluation.questions import InvalidAnswer
from evaluation.rating.admission import AdmissionForm
from evaluation.rating.describing import describe_conflict
from evaluation.rating.errors import Invalid, NoConsent, NotSaved, UnknownItem
from evaluation.rating.feedback import with_feedback
from evaluation.rating.form_page import document_context, form_context, starting_fields
from evaluation.rating.forms import (
    column_fields,
    column_prefix,
    milliseconds,
    read_row,
    read_time,
    whole_number,
)
from evaluation.rating.recording import record_row
from evaluation.rating.revising import Recorded
from evaluation.rating.shown_items import (
    ITEMS_AHEAD,
    ShownItem,
    items_of,
    open_items,
    row_at,
    screen_at,
    show,
)
from evaluation.rating.signed_in import SignedInRater
from evaluation.rating.views.access import rater_of, rater_page, rater_required

# Without JavaScript it holds the scores that were confirmed before the source was shown, against Back.
CONFIRMED_COOKIE = "confirmed"
USUAL_COLUMNS = 3


@rater_required
def item_page(request: HttpRequest, signed_in: SignedInRater, position: int) -> HttpResponse:
    if request.method == "POST":
        return _submit(request, signed_in)
    row = row_at(screen := screen_at(signed_in, position), position)
    if not row or signed_in.refusal:
        return redirect("rate", signed_in.rater_id)
    rater = rater_of(signed_in)
    if AdmissionForm(rater.campaign, rater).fields:
        return redirect("rate_consent", rater.pk)
    if not signed_in.started:
        Rater.objects.filter(pk=rater.pk).mark_started()
    fields, revealed = starting_fields(row), all("saved" in item for item in row)
    if not revealed and (confirmed := _confirmed(request, row[0]["assignment"])):
        revealed = True
        for own, scores in zip(fields, column_fields(confirmed), strict=False):
            _overwrite(own, scores)
    return _form_page(request, signed_in, rater, screen, row, fields, revealed)


def _submit(request: HttpRequest, signed_in: SignedInRater) -> HttpResponse:
    form = request.POST.copy()
    # Positions change when the instructor moves work, so the form says which items the rater saw.
    assignments = [whole_number(fields.get("assignment", "")) for fields in column_fields(form)]
    stored = items_of(signed_in, assignments)
    if len(stored) < len(assignments):
        return _not_saved(request, signed_in, UnknownItem())
    if signed_in.owes_consent and not signed_in.started:
        return _not_saved(request, signed_in, NoConsent())
    if "reveal" in form:
        _overwrite(form, _confirmed(request, assignments[0]))

    def form_again(revealed: bool, error: NotSaved | None = None) -> HttpResponse:
        # A withdrawn item is shown as the last one, which it becomes when it is answered.
        placed = [item._replace(position=item.position or signed_in.total + 1) for item in stored]
        row = show(signed_in, placed)
        screen = screen_at(signed_in, row[0]["position"]) or row
        row = row_at(screen, row[0]["position"]) if _holds(screen, assignments) else row
        fields = column_fields(form)
        return _form_page(request, signed_in, rater_of(signed_in), screen, row, fields, revealed, error)

    try:
        given = read_row(signed_in.questions, form)
        if "reveal" in form:
            for each in given:
                for scale in signed_in.asked_first:
                    scale.check(each.answer)
            return _confirm(form_again(revealed=True), signed_in, form)
        outcome = record_row(signed_in, given, read_time(form, "shown")).outcome
    except InvalidAnswer as error:
        return form_again("reveal" not in form, Invalid(error))
    except NotSaved as error:
        return form_again(revealed=True, error=error)
    if outcome is Recorded.CONFLICT:
        context = describe_conflict(signed_in, given)
        return rater_page(request, rater_of(signed_in), "conflict", context, HTTPStatus.CONFLICT)
    return redirect(f"{_page_after(signed_in, stored[0].position)}?answer={outcome}")


def _holds(screen: Sequence[ShownItem], assignments: Sequence[int]) -> bool:
    first = next((item["position"] for item in screen if item["assignment"] == assignments[0]), 0)
    return [item["assignment"] for item in row_at(screen, first)] == assignments


def _not_saved(request: HttpRequest, signed_in: SignedInRater, error: NotSaved) -> HttpResponse:
    return rater_page(request, rater_of(signed_in), "not_saved", {"error": error}, error.status)


def _confirm(response: HttpResponse, signed_in: SignedInRater, form: QueryDict) -> HttpResponse:
    confirmed = QueryDict(mutable=True)
    for column, fields in enumerate(column_fields(form)):
        for name in ["assignment", *(scale.field for scale in signed_in.asked_first)]:
            confirmed[column_prefix(column) + name] = fields.get(name, "")
    home = reverse("rate", args=[signed_in.rater_id])
    response.set_cookie(CONFIRMED_COOKIE, confirmed.urlencode(), path=home, httponly=True, samesite="Lax")
    return response


def _confirmed(request: HttpRequest, assignment: int) -> QueryDict:
    confirmed = QueryDict(request.COOKIES.get(CONFIRMED_COOKIE))
    return confirmed if confirmed.get("assignment") == str(assignment) else QueryDict()


def _overwrite(form: QueryDict, confirmed: QueryDict) -> None:
    for name, values in confirmed.lists():
        form.setlist(name, values)


def _page_after(signed_in: SignedInRater, position: int | None) -> str:
    if position and position <= signed_in.practice:
        return reverse("rate_feedback", args=[signed_in.rater_id, position])
    if coming := next_position(signed_in):
        return reverse("rate_item", args=[signed_in.rater_id, coming])
    return reverse("rate", args=[signed_in.rater_id])


def next_position(signed_in: SignedInRater) -> int | None:
    return next((item["row"] for item in open_items(signed_in, count=1) if "saved" not in item), None)


def _form_page(
    request: HttpRequest,
    signed_in: SignedInRater,
    rater: Rater,
    screen: list[ShownItem],
    row: list[ShownItem],
    fields: Sequence[QueryDict],
    revealed: bool,
    error: NotSaved | None = None,
) -> HttpResponse:
    campaign = rater.campaign
    context = form_context(signed_in, campaign, campaign.criteria.all(), row, fields, revealed)
    ahead = ITEMS_AHEAD * (max(len(row), USUAL_COLUMNS) if context["side_by_side"] else 1)
    coming = [] if signed_in.refusal else open_items(signed_in, count=ahead)
    held = {item["assignment"] for item in coming}
    context |= document_context(signed_in, screen, row[0]["row"]) | {
        "error": error,
        "shown": request.POST.get("shown") or milliseconds(timezone.now()),
        "script": {
            "current": row[0]["assignment"],
            "items": with_feedback(signed_in, coming),
            "others": with_feedback(signed_in, [item for item in screen if item["assignment"] not in held]),
            "ahead": ahead,
            "deadline": campaign.deadline and milliseconds(campaign.deadline),
        },
    }
    return rater_page(request, rater, "item", context, error.status if error else HTTPStatus.OK)
