from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from evaluation.access import instructor_required, own_campaign
from evaluation.campaigns.forms.settings import DeadlineForm
from evaluation.campaigns.progress import campaign_progress, with_progress
from evaluation.campaigns.settings import set_state
from evaluation.campaigns.views.base import page, posted
from evaluation.models import Campaign, Item, Judgment

FLAGS_SHOWN = 20
STATE_MESSAGES = {
    Campaign.State.OPEN: "The campaign is open.",
    Campaign.State.PAUSED: "The campaign is paused. Raters cannot answer until you resume it.",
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
    outputs = campaign.items.filter(kind=Item.Kind.SYSTEM)
    flags = Judgment.objects.filter(assignment__rater__campaign=campaign).exclude(flag="")
    return page(
        request,
        "overview",
        campaign,
        "overview",
        form=form,
        progress=campaign_progress(campaign),
        items=outputs.count(),
        sentences=outputs.values("sentence_key").distinct().count(),
        follow_ups=campaign.follow_ups.managed_by(request.user),
        flag_count=flags.count(),
        flags=flags.select_related("assignment__item", "assignment__rater").order_by("-pk")[:FLAGS_SHOWN],
    )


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
