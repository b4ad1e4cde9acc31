from datetime import datetime
from functools import lru_cache

from django.contrib import messages
from django.db.models import Exists, OuterRef, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from evaluation.access import instructor_required, own_campaign
from evaluation.campaigns.forms.settings import DeadlineForm
from evaluation.campaigns.progress import campaign_progress, with_progress
from evaluation.campaigns.settings import set_count_late, set_state
from evaluation.campaigns.views.base import page, posted
from evaluation.models import Assignment, Campaign, Item, Judgment

FLAGS_SHOWN = 20
STATE_MESSAGES = {
    Campaign.State.OPEN: "The campaign is open.",
    Campaign.State.PAUSED: "The campaign is paused. Raters get no items until you resume it.",
    Campaign.State.CLOSED: "The campaign is closed. You can reopen it at any time.",
}


@instructor_required
def campaigns(request: HttpRequest) -> HttpResponse:
    own = Campaign.objects.managed_by(request.user).select_related("corpus")
    return render(request, "campaigns/list.html", {"campaigns": with_progress(own.order_by("-pk"))})


@instructor_required
def overview(request: HttpRequest, pk: int) -> HttpResponse:
    campaign = own_campaign(request, pk)
    form = DeadlineForm(posted(request), campaign)
    if form.is_valid():
        campaign.deadline = form.cleaned_data["deadline"]
        campaign.save(update_fields=["deadline"])
        messages.success(request, "The deadline is set." if campaign.deadline else "There is no deadline.")
        return redirect(campaign)
    items, sentences = _size(pk, campaign.created, campaign.plan_version)
    flags = _rare(Judgment.objects.exclude(flag=""), campaign)
    latest = Judgment.objects.filter(pk__in=flags[-FLAGS_SHOWN:]).order_by("-pk")
    return page(
        request,
        "overview",
        campaign,
        "overview",
        form=form,
        progress=campaign_progress(campaign),
        items=items,
        sentences=sentences,
        late=len(_rare(Judgment.objects.arrived_late(), campaign)),
        follow_ups=campaign.follow_ups.managed_by(request.user),
        flag_count=len(flags),
        flags=latest.select_related("assignment__item", "assignment__rater"),
    )


@lru_cache(maxsize=256)
def _size(campaign: int, created: datetime, plan_version: int) -> tuple[int, int]:
    """Its items and sentences. The other arguments say when they must be counted again."""
    outputs = Item.objects.filter(campaign=campaign, kind=Item.Kind.SYSTEM)
    return outputs.count(), outputs.values("sentence_key").distinct().count()


def _rare(judgments: QuerySet[Judgment], campaign: Campaign) -> list[int]:
    """Asked so that the database starts from the few such judgments, not from all of the campaign's."""
    own = Assignment.objects.filter(pk=OuterRef("assignment"), rater__campaign=campaign)
    return sorted(judgments.filter(Exists(own)).values_list("pk", flat=True))


@instructor_required
def progress(request: HttpRequest, pk: int) -> HttpResponse:
    """The part of the overview that the page asks for again and again."""
    campaign = own_campaign(request, pk)
    return page(request, "progress", campaign, "overview", progress=campaign_progress(campaign))


@instructor_required
@require_POST
def change_state(request: HttpRequest, pk: int, state: Campaign.State) -> HttpResponse:
    campaign = own_campaign(request, pk)
    set_state(campaign, state)
    messages.success(request, STATE_MESSAGES[state])
    return redirect(campaign)


@instructor_required
@require_POST
def count_late(request: HttpRequest, pk: int) -> HttpResponse:
    campaign, counted = own_campaign(request, pk), request.POST.get("count") == "yes"
    set_count_late(campaign, counted)
    messages.success(
        request, "Late answers count." if counted else "Late answers are kept, but do not count."
    )
    return redirect(campaign)
