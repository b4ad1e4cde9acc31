"""Where a rater stands: the next item or the end, their own answers, and feedback on practice."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from evaluation.models import Judgment
from evaluation.questions import stored_answers
from evaluation.rating.shown_items import item_at, open_items, texts, title
from evaluation.rating.signed_in import SignedInRater
from evaluation.rating.views.access import rater_of, rater_page, rater_required

ANSWERS_PER_PAGE = 50


@rater_required
def home(request: HttpRequest, signed_in: SignedInRater) -> HttpResponse:
    coming = open_items(signed_in, count=1)
    if coming and not signed_in.refusal:
        return redirect(
            reverse("rate_item", args=[signed_in.rater_id, coming[0]["position"]], query=request.GET)
        )
    return rater_page(request, rater_of(signed_in), "closed" if coming else "end", {})


@rater_required
def answers(request: HttpRequest, signed_in: SignedInRater) -> HttpResponse:
    judgments = (
        Judgment.objects.filter(assignment__rater=signed_in.rater_id)
        .select_related("assignment__item")
        .prefetch_related("scores__criterion")
        .order_by("-assignment__position")
    )
    page = Paginator(judgments, ANSWERS_PER_PAGE).get_page(request.GET.get("page"))
    rows = [
        {
            "position": each.assignment.position,
            "title": title(signed_in, each.assignment.position),
            "texts": texts(each.assignment.item.translation),
            "judgment": each,
        }
        for each in page
    ]
    return rater_page(request, rater_of(signed_in), "answers", {"page": page, "rows": rows})


@rater_required
def feedback(request: HttpRequest, signed_in: SignedInRater, position: int) -> HttpResponse:
    item = item_at(signed_in, position)
    answered = Judgment.objects.select_related("assignment__item")
    judgment = answered.filter(assignment=item["assignment"]).first() if item and item["practice"] else None
    if item is None or judgment is None:
        return redirect("rate", signed_in.rater_id)
    rater, practice = rater_of(signed_in), judgment.assignment.item
    scores = stored_answers(answered.filter(pk=judgment.pk))[item["assignment"]].scores
    rows = [
        {
            "name": criterion.name,
            "score": scores.get(criterion.name),
            "expected": practice.expected_range(criterion),
        }
        for criterion in rater.campaign.criteria.all()
    ]
    return rater_page(
        request, rater, "feedback", {"item": item, "rows": rows, "explanation": practice.explanation}
    )
