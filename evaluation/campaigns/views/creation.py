from dataclasses import asdict

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from evaluation.access import instructor_required, own_campaign, submit_once
from evaluation.campaigns import jobs
from evaluation.campaigns.design import check_campaign_name
from evaluation.campaigns.follow_up import runs_to_follow
from evaluation.campaigns.forms.base import errors_into
from evaluation.campaigns.forms.creation import CampaignForm, chosen_corpus
from evaluation.campaigns.views.base import page
from translation.background.jobs import start_job
from translation.common.errors import UserError


@instructor_required
def create(request: HttpRequest) -> HttpResponse:
    """The form is also sent at each keystroke, for its estimate, and that writes nothing."""
    return submit_once(_create)(request) if "create" in request.POST else _create(request)


def _create(request: HttpRequest) -> HttpResponse:
    corpus = chosen_corpus(request.POST.get("corpus") or request.GET.get("corpus"))
    if corpus is None:
        return render(request, "campaigns/create.html")
    form = CampaignForm(request.POST or CampaignForm.first_values(), corpus, request.FILES)
    estimate, problem = None, ""
    try:
        estimate = form.estimate()
    except UserError as error:
        problem = str(error)
    if "create" not in request.POST or form.relisted:
        form.errors.pop("name", None)
    elif estimate and form.is_valid():
        name, design = form.cleaned_data["name"], form.design()
        with errors_into(form, "name"):
            check_campaign_name(name)
            arguments = {
                "name": name,
                "corpus": corpus.pk,
                "design": asdict(design),
                "owner": request.user.pk,
            }
            return redirect(start_job(f"Making {name}", jobs.make_campaign, **arguments))
    return render(request, "campaigns/create.html", {"form": form, "estimate": estimate, "problem": problem})


@instructor_required
@submit_once
def follow_up(request: HttpRequest, pk: int) -> HttpResponse:
    campaign = own_campaign(request, pk)
    if request.method == "POST":
        title = f"Making a follow-up to {campaign}"
        return redirect(start_job(title, jobs.make_follow_up, campaign=pk, owner=request.user.pk))
    return page(request, "follow_up", campaign, "overview", systems=sorted(runs_to_follow(campaign)))
