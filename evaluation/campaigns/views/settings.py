from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from evaluation.access import instructor_required, own_campaign, submit_once
from evaluation.campaigns import settings as rules
from evaluation.campaigns.forms.base import errors_into
from evaluation.campaigns.forms.scheme import SchemeForm
from evaluation.campaigns.forms.settings import CriterionForm, SettingsForm
from evaluation.campaigns.forms.study import StudyForm
from evaluation.campaigns.links import prolific_link
from evaluation.campaigns.views.base import back_to_settings, page, posted, refusal_as_message
from evaluation.campaigns.views.links import base_url
from evaluation.campaigns.views.practice import practice_summary
from evaluation.models import Criterion
from evaluation.models.frozen import freeze, frozen_texts
from evaluation.reports.scope import ReportScope


@instructor_required
def settings(request: HttpRequest, pk: int) -> HttpResponse:
    campaign = own_campaign(request, pk)
    form = SettingsForm(posted(request), campaign)
    if form.is_valid():
        with errors_into(form):
            rules.save_settings(form.instance)
            return back_to_settings(request, pk, "The settings are saved.")
    criteria = list(campaign.criteria.all())
    may_unlock = form.fixed and not rules.has_answers(campaign)
    return page(
        request,
        "settings",
        campaign,
        "settings",
        form=form,
        criteria=criteria,
        severities=list(campaign.scheme.severities.items()),
        practice=practice_summary(campaign, criteria),
        started=list(campaign.raters.started()) if may_unlock else [],
    )


@instructor_required
@require_POST
@submit_once
def unlock(request: HttpRequest, pk: int) -> HttpResponse:
    with refusal_as_message(request):
        rules.unlock(own_campaign(request, pk))
        messages.success(request, "The settings are unlocked, until a rater opens an item again.")
    return redirect("campaign_settings", pk)


@instructor_required
@submit_once
def criterion(request: HttpRequest, pk: int, criterion_id: int | None = None) -> HttpResponse:
    campaign = own_campaign(request, pk)
    found = Criterion(campaign=campaign)
    if criterion_id is not None:
        found = get_object_or_404(campaign.criteria, pk=criterion_id)
    form = CriterionForm(posted(request), found)
    if form.is_valid():
        with errors_into(form):
            rules.save_criterion(found)
            return back_to_settings(request, pk, f"The criterion {found} is saved.")
    return page(request, "criterion", campaign, "settings", form=form, criterion=found)


@instructor_required
@require_POST
@submit_once
def criterion_removal(request: HttpRequest, pk: int, criterion_id: int) -> HttpResponse:
    found = get_object_or_404(own_campaign(request, pk).criteria, pk=criterion_id)
    with refusal_as_message(request):
        rules.remove_criterion(found)
        messages.success(request, f"The criterion {found} is removed.")
    return redirect("campaign_settings", pk)


@instructor_required
def scheme(request: HttpRequest, pk: int) -> HttpResponse:
    campaign = own_campaign(request, pk)
    if not campaign.asks_spans:
        return redirect("campaign_settings", pk)
    form = SchemeForm(posted(request), campaign)
    if form.is_valid():
        with errors_into(form):
            rules.save_scheme(campaign, form.scheme())
            return back_to_settings(request, pk, "The kinds of error are saved.")
    return page(request, "scheme", campaign, "settings", form=form)


@instructor_required
def study(request: HttpRequest, pk: int) -> HttpResponse:
    campaign = own_campaign(request, pk)
    form = StudyForm(posted(request), campaign)
    if form.is_valid():
        for name, value in form.cleaned_data.items():
            setattr(campaign, name, value)
        campaign.save(update_fields=list(form.cleaned_data))
        return back_to_settings(request, pk, "The consent, questions and codes are saved.")
    link = prolific_link(campaign, base_url(request))
    return page(request, "study", campaign, "settings", form=form, link=link)


@instructor_required
@submit_once
def references(request: HttpRequest, pk: int) -> HttpResponse:
    campaign = own_campaign(request, pk)
    frozen = frozen_texts(campaign)
    if frozen is None:
        raise Http404("This campaign has no corpus.")
    if request.method == "POST":
        freeze(campaign)
        messages.success(request, "The automatic scores now use the corpus as it is today.")
        return redirect("campaign_references", pk)
    newer = {"changed": frozen.outdated(), "outputs": ReportScope.of(campaign).newer_outputs}
    return page(request, "references", campaign, "settings", frozen=frozen, **newer)


@instructor_required
@require_POST
@submit_once
def delete(request: HttpRequest, pk: int) -> HttpResponse:
    campaign = own_campaign(request, pk)
    name = campaign.name
    with refusal_as_message(request):
        rules.delete_campaign(campaign)
        messages.success(request, f"{name} is deleted.")
        return redirect("campaigns")
    return redirect("campaign_settings", pk)
