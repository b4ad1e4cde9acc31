from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from evaluation.access import instructor_required, own_campaign
from evaluation.campaigns.forms.base import errors_into
from evaluation.campaigns.forms.practice import PracticeForm
from evaluation.campaigns.forms.settings import CriterionForm, SettingsForm
from evaluation.campaigns.practice import (
    add_practice_item,
    practice_items,
    remove_practice_screen,
    suggest_practice,
)
from evaluation.campaigns.settings import delete_campaign, remove_criterion, save_criterion, save_settings
from evaluation.campaigns.views.base import page, posted, refusal_as_message
from evaluation.models import Criterion, Item


@instructor_required
def settings(request: HttpRequest, pk: int) -> HttpResponse:
    campaign = own_campaign(request, pk)
    form = SettingsForm(posted(request), campaign)
    if form.is_valid():
        with errors_into(form):
            save_settings(form.instance)
            return _done(request, pk, "The settings are saved.")
    criteria = list(campaign.criteria.all())
    practice = [
        (item, [(criterion, item.expected_range(criterion)) for criterion in criteria])
        for item in practice_items(campaign)
    ]
    return page(request, "settings", campaign, "settings", form=form, criteria=criteria, practice=practice)


@instructor_required
def criterion(request: HttpRequest, pk: int, criterion_id: int | None = None) -> HttpResponse:
    campaign = own_campaign(request, pk)
    found = Criterion(campaign=campaign)
    if criterion_id is not None:
        found = get_object_or_404(campaign.criteria, pk=criterion_id)
    form = CriterionForm(posted(request), found)
    if form.is_valid():
        with errors_into(form):
            save_criterion(found)
            return _done(request, pk, f"The criterion {found} is saved.")
    return page(request, "criterion", campaign, "settings", form=form, criterion=found)


@instructor_required
@require_POST
def criterion_removal(request: HttpRequest, pk: int, criterion_id: int) -> HttpResponse:
    found = get_object_or_404(own_campaign(request, pk).criteria, pk=criterion_id)
    with refusal_as_message(request):
        remove_criterion(found)
        messages.success(request, f"The criterion {found} is removed.")
    return redirect("campaign_settings", pk)


@instructor_required
def practice_item(request: HttpRequest, pk: int, item_id: int | None = None) -> HttpResponse:
    campaign = own_campaign(request, pk)
    if item_id is not None:
        item = get_object_or_404(practice_items(campaign), pk=item_id)
    else:
        item = (suggest_practice(campaign) or [Item()])[0] if request.method == "GET" else Item()
    form = PracticeForm(posted(request), campaign, item)
    if form.is_valid():
        if item.pk:
            item.save()
        else:
            add_practice_item(campaign, item)
        return _done(request, pk, "The practice item is saved.")
    return page(request, "practice_item", campaign, "settings", form=form, item=item)


@instructor_required
@require_POST
def practice_removal(request: HttpRequest, pk: int, item_id: int) -> HttpResponse:
    remove_practice_screen([get_object_or_404(practice_items(own_campaign(request, pk)), pk=item_id)])
    return _done(request, pk, "The practice item is removed.")


@instructor_required
@require_POST
def delete(request: HttpRequest, pk: int) -> HttpResponse:
    campaign = own_campaign(request, pk)
    with refusal_as_message(request):
        delete_campaign(campaign)
        messages.success(request, f"{campaign} is deleted.")
        return redirect("campaigns")
    return redirect("campaign_settings", pk)


def _done(request: HttpRequest, pk: int, message: str) -> HttpResponse:
    messages.success(request, message)
    return redirect("campaign_settings", pk)
