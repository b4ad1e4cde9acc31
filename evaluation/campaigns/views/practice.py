from collections.abc import Sequence
from typing import NamedTuple

from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.http import require_POST

from evaluation.access import instructor_required, own_campaign, submit_once
from evaluation.campaigns.forms.practice import PracticeForm
from evaluation.campaigns.practice import (
    add_practice_item,
    is_held,
    practice_screens,
    remove_practice_screen,
    save_practice_screen,
    suggest_practice,
)
from evaluation.campaigns.views.base import back_to_settings, page, posted
from evaluation.models import Campaign, Criterion, Item
from evaluation.questions import spans_from_json


class Expected(NamedTuple):
    item: Item
    said: list[str]
    lacking: list[str]


def practice_summary(campaign: Campaign, criteria: Sequence[Criterion]) -> list[list[Expected]]:
    return [[_expected(campaign, item, criteria) for item in items] for items in practice_screens(campaign)]


def _expected(campaign: Campaign, item: Item, criteria: Sequence[Criterion]) -> Expected:
    said = [f"rank {item.expected_rank}"] if item.expected_rank else []
    lacking = []
    if (spans := spans_from_json(item.expected_spans)) is not None:
        scheme = campaign.scheme
        said += [f"{s.severity} “{s.marked(item.source, item.translation) or '…'}”" for s in spans] or [
            "no errors"
        ]
        categories = scheme.categories or ("",)
        if any(span.severity not in scheme.severities or span.category not in categories for span in spans):
            lacking.append("expects a kind of error that was removed")
    for criterion in criteria:
        if scores := item.expected_range(criterion):
            said.append(f"{criterion} {scores[0]} to {scores[1]}")
        else:
            lacking.append(f"{criterion} needs expected scores")
    return Expected(item, said, lacking)


@instructor_required
@submit_once
def practice_item(request: HttpRequest, pk: int, item_id: int | None = None) -> HttpResponse:
    campaign = own_campaign(request, pk)
    if item_id is not None:
        items = _screen(campaign, item_id)
    else:
        items = suggest_practice(campaign) if request.method == "GET" else []
    form = PracticeForm(posted(request), campaign, items, fixed=item_id is not None and is_held(items))
    if form.is_valid():
        if form.is_new:
            add_practice_item(campaign, *form.screen)
        else:
            save_practice_screen(form.screen)
        return back_to_settings(request, pk, "The practice item is saved.")
    return page(request, "practice_item", campaign, "settings", form=form, item=form.items[0])


@instructor_required
@require_POST
@submit_once
def practice_removal(request: HttpRequest, pk: int, item_id: int) -> HttpResponse:
    remove_practice_screen(_screen(own_campaign(request, pk), item_id))
    return back_to_settings(request, pk, "The practice item is removed.")


def _screen(campaign: Campaign, item_id: int) -> list[Item]:
    for items in practice_screens(campaign):
        if items[0].pk == item_id:
            return items
    raise Http404("There is no such practice item.")
