from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from evaluation.access import instructor_required, own_campaign
from evaluation.campaigns import jobs
from evaluation.campaigns import raters as people
from evaluation.campaigns.design import class_list
from evaluation.campaigns.forms.base import errors_into
from evaluation.campaigns.forms.settings import AddRatersForm
from evaluation.campaigns.links import join_link, rater_link
from evaluation.campaigns.progress import RaterProgress, campaign_progress
from evaluation.campaigns.quality import rater_quality
from evaluation.campaigns.replanning import slow_to_replan
from evaluation.campaigns.views.base import page, posted, refusal_as_message
from evaluation.campaigns.views.links import Link, base_url
from evaluation.models import Campaign, Rater
from translation.background.jobs import start_job


@instructor_required
def raters(request: HttpRequest, pk: int) -> HttpResponse:
    campaign, base = own_campaign(request, pk), base_url(request)
    form = AddRatersForm(posted(request), label_suffix="")
    if form.is_valid():
        with errors_into(form):
            values = form.cleaned_data
            return _add(request, campaign, class_list(values["names"]), values["places"] or 0)
    progress = campaign_progress(campaign)
    quality = rater_quality(campaign) if progress.answered else {}
    return page(
        request,
        "raters",
        campaign,
        "raters",
        form=form,
        progress=progress,
        rows=[(each, rater_link(each.rater, base), quality.get(each.rater.pk)) for each in progress.raters],
        join_link=join_link(campaign, base),
        site=Link(base),
    )


@instructor_required
def rater(request: HttpRequest, pk: int, rater_id: int) -> HttpResponse:
    found = _own_rater(request, pk, rater_id)
    return page(
        request,
        "rater",
        found.campaign,
        "raters",
        rater=found,
        progress=RaterProgress(found),
        link=rater_link(found, base_url(request)),
        quality=rater_quality(found.campaign)[found.pk],
    )


@instructor_required
@require_POST
def exclude(request: HttpRequest, pk: int, rater_id: int, excluded: bool) -> HttpResponse:
    found = _own_rater(request, pk, rater_id)
    people.set_excluded(found, excluded)
    message = (
        "leaves out the scores of {}. Nothing was deleted." if excluded else "counts the scores of {} again."
    )
    messages.success(request, f"The report {message.format(found)}")
    return redirect("campaign_raters", pk) if "from_list" in request.POST else _back_to(found)


@instructor_required
@require_POST
def new_link(request: HttpRequest, pk: int, rater_id: int) -> HttpResponse:
    found = _own_rater(request, pk, rater_id)
    people.replace_link(found)
    messages.success(request, f"The old link no longer works. Send {found} the new one; their answers stay.")
    return _back_to(found)


@instructor_required
@require_POST
def rename(request: HttpRequest, pk: int, rater_id: int) -> HttpResponse:
    found = _own_rater(request, pk, rater_id)
    with refusal_as_message(request):
        people.rename_rater(found, request.POST.get("name", ""))
        messages.success(request, "The name is saved.")
    return _back_to(found)


@instructor_required
@require_POST
def drop(request: HttpRequest, pk: int, rater_id: int) -> HttpResponse:
    found = _own_rater(request, pk, rater_id)
    if slow_to_replan(found.campaign):
        return redirect(start_job(f"Dropping {found}", jobs.drop_raters, campaign=pk, raters=[found.pk]))
    with refusal_as_message(request):
        moved = people.drop_raters(found.campaign, [found])
        messages.success(request, f"{found} is dropped, and their answers stay. {_moved(moved)}")
    return _back_to(found)


@instructor_required
@require_POST
def bring_back(request: HttpRequest, pk: int, rater_id: int) -> HttpResponse:
    found = _own_rater(request, pk, rater_id)
    if slow_to_replan(found.campaign):
        return redirect(start_job(f"Bringing {found} back", jobs.bring_back, rater=found.pk))
    messages.success(request, f"{found} is back. {_moved(people.bring_back(found))}")
    return _back_to(found)


@instructor_required
@require_POST
def drop_absent(request: HttpRequest, pk: int) -> HttpResponse:
    campaign = own_campaign(request, pk)
    absent = campaign_progress(campaign).not_started
    if slow_to_replan(campaign):
        title, ids = "Dropping those who have not started", [each.pk for each in absent]
        return redirect(start_job(title, jobs.drop_raters, campaign=pk, raters=ids))
    with refusal_as_message(request):
        moved = people.drop_raters(campaign, absent)
        messages.success(request, f"Those who had not started are dropped. {_moved(moved)}")
    return redirect("campaign_raters", pk)


def _add(request: HttpRequest, campaign: Campaign, names: list[str], places: int) -> HttpResponse:
    if slow_to_replan(campaign):
        people.new_raters(campaign, names, places)  # refused now, while the form still holds the list
        arguments = {"names": names, "seats": places, "head_count": campaign.raters.count()}
        return redirect(start_job("Adding raters", jobs.add_raters, campaign=campaign.pk, **arguments))
    messages.success(request, f"Added. {_moved(people.add_raters(campaign, names, places))}")
    return redirect("campaign_raters", campaign.pk)


def _own_rater(request: HttpRequest, pk: int, rater_id: int) -> Rater:
    return get_object_or_404(own_campaign(request, pk).raters, pk=rater_id)


def _back_to(rater: Rater) -> HttpResponse:
    return redirect("campaign_rater", rater.campaign_id, rater.pk)


def _moved(items: int) -> str:
    if not items:
        return "No open item needed to move."
    return f"{items:,} open {'item' if items == 1 else 'items'} moved."
