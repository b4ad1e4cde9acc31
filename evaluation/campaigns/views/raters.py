from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_POST

from evaluation.access import instructor_required, own_campaign, submit_once
from evaluation.campaigns import raters as people
from evaluation.campaigns.forms.base import errors_into
from evaluation.campaigns.forms.changes import AddRatersForm
from evaluation.campaigns.links import join_link, rater_link
from evaluation.campaigns.progress import CampaignProgress, campaign_progress, rater_progress
from evaluation.campaigns.quality import CHECKS
from evaluation.campaigns.rater_table import rater_rows, rater_sheet
from evaluation.campaigns.views.base import own_rater, page, posted, refusal_as_message
from evaluation.campaigns.views.changes import propose
from evaluation.campaigns.views.links import Link, base_url
from evaluation.models import Rater
from evaluation.reports import pending_checks
from translation.files.downloads import download

RATERS_PER_PAGE = 50


@instructor_required
@submit_once
def raters(request: HttpRequest, pk: int) -> HttpResponse:
    campaign, base = own_campaign(request, pk), base_url(request)
    form = AddRatersForm(posted(request), request.FILES)
    if form.is_valid():
        with errors_into(form):
            return propose(campaign, form.change())
    progress = campaign_progress(campaign)
    shown = Paginator(rater_rows(campaign, progress), RATERS_PER_PAGE).get_page(request.GET.get("page"))
    return page(
        request,
        "raters",
        campaign,
        "raters",
        form=form,
        progress=progress,
        rows=shown,
        checks=[title for title, _ in CHECKS.values()],
        links=[(row.rater, rater_link(row.rater, base)) for row in shown if not row.rater.dropped],
        join_link=join_link(campaign, base),
        site=Link(base),
    )


@instructor_required
def download_table(request: HttpRequest, pk: int) -> HttpResponseBase:
    """A large campaign's checks are first brought up to date by a job, which then comes back here."""
    campaign, kind = own_campaign(request, pk), request.GET.get("format", "xlsx")
    again = reverse("campaign_raters_file", args=[pk], query={"format": kind, "computed": 1})
    if "computed" not in request.GET and (job := pending_checks(campaign, again)):
        return redirect(job)
    return download(rater_sheet(campaign, fresh=False), f"{campaign.name} raters", kind)


@instructor_required
def rater(request: HttpRequest, pk: int, rater_id: int) -> HttpResponse:
    found = own_rater(request, pk, rater_id)
    (row,) = rater_rows(found.campaign, CampaignProgress([rater_progress(found)]))
    return page(
        request,
        "rater",
        found.campaign,
        "raters",
        rater=found,
        row=row,
        background=list(found.background.items()),
        progress=row.progress,
        details=list(zip(found.campaign.roster_columns, row.details, strict=True)),
        link=rater_link(found, base_url(request)),
        quality=row.quality,
    )


@instructor_required
@require_POST
def exclude(request: HttpRequest, pk: int, rater_id: int, excluded: bool) -> HttpResponse:
    found = own_rater(request, pk, rater_id)
    people.set_excluded(found, excluded)
    if not excluded:
        messages.success(request, f"The report counts the answers of {found} again.")
        return _back_to(found)
    messages.success(request, f"The report leaves out the answers of {found}. Nothing was deleted.")
    return (
        redirect("rater_replace", pk, rater_id) if rater_progress(found).needs_replacing else _back_to(found)
    )


@instructor_required
@require_POST
@submit_once
def new_link(request: HttpRequest, pk: int, rater_id: int) -> HttpResponse:
    found = own_rater(request, pk, rater_id)
    people.replace_link(found)
    messages.success(request, f"The old link no longer works. Send {found} the new one; their answers stay.")
    return _back_to(found)


@instructor_required
@require_POST
def rename(request: HttpRequest, pk: int, rater_id: int) -> HttpResponse:
    found = own_rater(request, pk, rater_id)
    with refusal_as_message(request):
        people.rename_rater(found, request.POST.get("name", ""))
        messages.success(request, "The name is saved.")
    return _back_to(found)


@instructor_required
def erase(request: HttpRequest, pk: int, rater_id: int | None = None) -> HttpResponse:
    """One rater's personal details, or everybody's. It cannot be undone, so a page asks first."""
    campaign = own_campaign(request, pk)
    found = None if rater_id is None else own_rater(request, pk, rater_id)
    if request.method != "POST":
        return page(request, "erase", campaign, "raters", rater=found)
    people.erase_details([found] if found else list(campaign.raters.all()), request.user)
    messages.success(request, "The personal details are erased. The answers stay, under a pseudonym.")
    return _back_to(found) if found else redirect("campaign_raters", pk)


def _back_to(rater: Rater) -> HttpResponse:
    return redirect("campaign_rater", rater.campaign_id, rater.pk)
