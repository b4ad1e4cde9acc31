"""Where a rater stands: the next item or the end, their own answers, and feedback on practice."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from evaluation.models import Judgment
from evaluation.rating.shown_items import card_at, open_cards, texts, title
from evaluation.rating.signed_in import SignedInRater
from evaluation.rating.views.access import rater_of, rater_page, rater_required

ANSWERS_PER_PAGE = 50


@rater_required
def home(request: HttpRequest, seat: SignedInRater) -> HttpResponse:
    coming = open_cards(seat, count=1)
    if coming and not seat.refusal:
        return redirect(reverse("rate_item", args=[seat.rater_id, coming[0]["position"]], query=request.GET))
    return rater_page(request, rater_of(seat), "shut" if coming else "end", {})


@rater_required
def answers(request: HttpRequest, seat: SignedInRater) -> HttpResponse:
    judgments = (
        Judgment.objects.filter(assignment__rater=seat.rater_id)
        .select_related("assignment__item")
        .prefetch_related("scores__criterion")
        .order_by("-assignment__position")
    )
    page = Paginator(judgments, ANSWERS_PER_PAGE).get_page(request.GET.get("page"))
    rows = [
        {
            "position": each.assignment.position,
            "title": title(seat, each.assignment.position),
            "texts": texts(each.assignment.item.translation),
            "judgment": each,
        }
        for each in page
    ]
    return rater_page(request, rater_of(seat), "answers", {"page": page, "rows": rows})


@rater_required
def feedback(request: HttpRequest, seat: SignedInRater, position: int) -> HttpResponse:
    card = card_at(seat, position)
    answered = Judgment.objects.select_related("assignment__item")
    judgment = answered.filter(assignment=card["assignment"]).first() if card and card["practice"] else None
    if judgment is None:
        return redirect("rate", seat.rater_id)
    rater, item = rater_of(seat), judgment.assignment.item
    scores = judgment.content()["scores"]
    rows = [
        {
            "name": criterion.name,
            "score": scores.get(criterion.name),
            "expected": item.expected_range(criterion),
        }
        for criterion in rater.campaign.criteria.all()
    ]
    return rater_page(
        request, rater, "feedback", {"card": card, "rows": rows, "explanation": item.explanation}
    )
