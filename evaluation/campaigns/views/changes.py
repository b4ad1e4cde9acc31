"""Changing raters or systems, in two steps: the page first says whose load changes."""

from dataclasses import replace

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from evaluation.access import instructor_required, own_campaign, submit_once
from evaluation.campaigns import jobs, proposals
from evaluation.campaigns.changes import Change
from evaluation.campaigns.forms.base import errors_into
from evaluation.campaigns.forms.changes import AddSystemForm, ReplaceForm
from evaluation.campaigns.progress import campaign_progress
from evaluation.campaigns.views.base import own_rater, page, posted, refusal_as_message
from evaluation.models import Campaign, ProposedChange
from translation.background.jobs import start_job


def propose(campaign: Campaign, change: Change) -> HttpResponse:
    """Raises UserError where the change is impossible."""
    return _work_out(proposals.propose(campaign, change))


def _work_out(proposal: ProposedChange) -> HttpResponse:
    if proposals.is_slow(proposal):
        return redirect(
            start_job("Working out whose load changes", jobs.preview_change, proposal=proposal.pk)
        )
    proposals.work_out(proposal)
    return redirect(proposal)


def _propose_or_refuse(request: HttpRequest, campaign: Campaign, change: Change) -> HttpResponse:
    with refusal_as_message(request):
        return propose(campaign, change)
    return redirect("campaign_raters", campaign.pk)


@instructor_required
@submit_once
def change(request: HttpRequest, pk: int, change_id: int) -> HttpResponse:
    campaign = own_campaign(request, pk)
    proposal = get_object_or_404(campaign.proposed_changes, pk=change_id)
    asked = proposals.change_of(proposal)
    if request.method == "POST":
        with refusal_as_message(request):
            return _decide(request, proposal, asked)
        return redirect("campaign_raters", pk)
    named = campaign.raters.filter(pk__in=[*asked.drop, asked.bring_back or 0, asked.replace or 0])
    context = {"proposal": proposal, "change": asked, "effect": proposals.effect_of(proposal), "named": named}
    if proposal.applied and asked.replace:
        context["replacement"] = campaign.raters.filter(replaces=asked.replace).first()
    return page(request, "change", campaign, "raters", **context)


def _decide(request: HttpRequest, proposal: ProposedChange, asked: Change) -> HttpResponse:
    if proposal.applied:
        return redirect(proposal)
    if "reassign" in request.POST:
        return propose(proposal.campaign, replace(asked, reassign=request.POST["reassign"] == "yes"))
    if proposals.is_outdated(proposal):
        messages.warning(request, "The campaign changed meanwhile, so nothing was done. Look at this again.")
        return _work_out(proposal)
    if proposals.is_slow(proposal):
        return redirect(start_job("Changing the raters' lists", jobs.apply_change, proposal=proposal.pk))
    proposals.carry_out(proposal)
    return redirect(proposal)


@instructor_required
@require_POST
@submit_once
def drop(request: HttpRequest, pk: int, rater_id: int) -> HttpResponse:
    found = own_rater(request, pk, rater_id)
    return _propose_or_refuse(request, found.campaign, Change(drop=[found.pk]))


@instructor_required
@require_POST
@submit_once
def bring_back(request: HttpRequest, pk: int, rater_id: int) -> HttpResponse:
    found = own_rater(request, pk, rater_id)
    return _propose_or_refuse(request, found.campaign, Change(bring_back=found.pk))


@instructor_required
@require_POST
@submit_once
def drop_absent(request: HttpRequest, pk: int) -> HttpResponse:
    campaign = own_campaign(request, pk)
    if absent := [rater.pk for rater in campaign_progress(campaign).not_started]:
        return _propose_or_refuse(request, campaign, Change(drop=absent, only_absent=True))
    messages.info(request, "Everybody has started.")
    return redirect("campaign_raters", pk)


@instructor_required
@submit_once
def replace_rater(request: HttpRequest, pk: int, rater_id: int) -> HttpResponse:
    found = own_rater(request, pk, rater_id)
    form = ReplaceForm(posted(request), found)
    if form.is_valid():
        with errors_into(form):
            return propose(found.campaign, form.change())
    return page(request, "replace", found.campaign, "raters", form=form, rater=found)


@instructor_required
@submit_once
def add_system(request: HttpRequest, pk: int) -> HttpResponse:
    campaign = own_campaign(request, pk)
    form = AddSystemForm(posted(request), campaign)
    if form.is_valid():
        with errors_into(form):
            return propose(campaign, form.change())
    return page(request, "add_system", campaign, "overview", form=form)
