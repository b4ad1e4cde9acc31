"""Where a rater stands: the next item or the end, their own answers, and what goes with one item."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from evaluation.campaigns.completion import completion
from evaluation.models import Assignment, Item, Judgment
from evaluation.questions import Texts, latest_answers
from evaluation.rating.describing import describe
from evaluation.rating.feedback import column_label, feedback
from evaluation.rating.forms import whole_number
from evaluation.rating.neighbours import neighbours
from evaluation.rating.shown_items import item_title, items_of, row_at, screen_at, texts
from evaluation.rating.signed_in import SignedInRater
from evaluation.rating.views.access import rater_of, rater_page, rater_required
from evaluation.rating.views.items import next_position

ANSWERS_PER_PAGE = 50


@rater_required
def home(request: HttpRequest, signed_in: SignedInRater) -> HttpResponse:
    """`?open=` names an assignment, for a link to a draft: positions can change."""
    wanted = items_of(signed_in, [whole_number(request.GET["open"])]) if "open" in request.GET else []
    coming = next_position(signed_in)
    position = next((item.position for item in wanted if item.position), coming)
    if position and not signed_in.refusal:
        query = {"answer": request.GET["answer"]} if "answer" in request.GET else None
        return redirect(reverse("rate_item", args=[signed_in.rater_id, position], query=query))
    rater = rater_of(signed_in)
    late = signed_in.refusal and Judgment.objects.filter(assignment__rater=rater).arrived_late().count()
    if coming:
        return rater_page(request, rater, "closed", {"late": late})
    earned = completion(rater) if rater.total > rater.practice and not rater.dropped else None
    return rater_page(
        request, rater, "end", {"late": late, "completion": earned, "script": {"finished": True}}
    )


@rater_required
def answers(request: HttpRequest, signed_in: SignedInRater) -> HttpResponse:
    answered = Assignment.objects.filter(rater=signed_in.rater_id, done=True, position__isnull=False)
    paginator = Paginator(answered.select_related("item").order_by("-position"), ANSWERS_PER_PAGE)
    page = paginator.get_page(request.GET.get("page"))
    given = latest_answers(Judgment.objects.filter(assignment__in=[each.pk for each in page]))
    rows = [
        {
            "position": each.position,
            "title": item_title(signed_in, each.position),
            "texts": texts(signed_in.target_language, each.item.translation),
            "phrases": describe(signed_in.questions, answer, Texts(each.item.source, each.item.translation)),
            "late": answer.late,
        }
        for each in page
        if each.position and (answer := given.get(each.pk))
    ]
    return rater_page(request, rater_of(signed_in), "answers", {"page": page, "rows": rows})


@rater_required
def feedback_page(request: HttpRequest, signed_in: SignedInRater, position: int) -> HttpResponse:
    row = row_at(screen_at(signed_in, position), position)
    if not row or not all(item["practice"] and "saved" in item for item in row):
        return redirect("rate", signed_in.rater_id)
    context = {
        "item": row[0],
        "columns": [(column_label(column, len(row)), item) for column, item in enumerate(row)],
        "feedback": feedback(signed_in, [item["assignment"] for item in row]),
    }
    return rater_page(request, rater_of(signed_in), "feedback", context)


@rater_required
def neighbours_page(request: HttpRequest, signed_in: SignedInRater, position: int) -> HttpResponse:
    """`?of=` names the assignment that the rater's page shows, in case its position has changed."""
    if "of" in request.GET:
        position = next((s.position for s in items_of(signed_in, [whole_number(request.GET["of"])])), 0) or 0
    row = row_at(screen_at(signed_in, position), position)
    if not row or signed_in.owes_consent:
        return redirect("rate", signed_in.rater_id)
    items = Item.objects.filter(assignments__in=[item["assignment"] for item in row])
    sentences = neighbours(signed_in, list(items.order_by("assignments__position")))
    return rater_page(request, rater_of(signed_in), "neighbours", {"item": row[0], "sentences": sentences})
