"""A campaign's downloads, and the upload of judgments."""

from django.db.models import Count, Q
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase, StreamingHttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from evaluation.access import instructor_required, own_campaign
from evaluation.files.exports import LAYOUTS, campaign_sheet, rater_sheet
from evaluation.models import Item
from evaluation.reports import pending_checks, pending_job
from translation.files.downloads import download


@instructor_required
def files(request: HttpRequest, pk: int) -> HttpResponse:
    campaign = own_campaign(request, pk)
    is_open = Q(
        assignments__done=False,
        assignments__withdrawn=False,
        assignments__item__kind__in=set(Item.Kind) - {Item.Kind.PRACTICE},
    )
    context = {
        "campaign": campaign,
        "tab": "files",
        "layouts": {name: layout for name, layout in LAYOUTS.items() if layout.suits(campaign)},
        "criteria": campaign.criteria.all(),
        "raters": campaign.raters.annotate(open=Count("assignments", filter=is_open))
        .filter(open__gt=0)
        .order_by("pk"),
        "ready": "computed" in request.GET and LAYOUTS.get(request.GET.get("layout", "")),
    }
    return render(request, "files/campaign.html", context)


@instructor_required
def export(request: HttpRequest, pk: int) -> HttpResponseBase:
    campaign = own_campaign(request, pk)
    layout = request.GET.get("layout", "sheet")
    if layout not in LAYOUTS or not LAYOUTS[layout].suits(campaign):
        raise Http404("There is no such layout.")
    pending = {"summary": pending_job, "raters": pending_checks}.get(layout)
    if pending and "computed" not in request.GET:
        ready = f"{reverse('campaign_files', args=[pk])}?{request.GET.urlencode()}&computed=1"
        if job := pending(campaign, ready):
            return redirect(job)
    criterion = request.GET.get("criterion", "")
    if criterion and not campaign.criteria.filter(name=criterion).exists():
        raise Http404("There is no such criterion.")
    sheet = campaign_sheet(
        campaign,
        layout,
        fresh=False,
        unrated="unrated" in request.GET,
        whole="whole" in request.GET,
        pseudonyms="pseudonyms" in request.GET,
        criterion=criterion,
    )
    return download(
        sheet, f"{campaign.name}-{layout}", request.GET.get("format") or LAYOUTS[layout].text_format
    )


@instructor_required
def export_rater(request: HttpRequest, pk: int, rater: int) -> StreamingHttpResponse:
    found = get_object_or_404(own_campaign(request, pk).raters, pk=rater)
    return download(
        rater_sheet(found), f"{found.campaign.name}-{found.name}", request.GET.get("format", "xlsx")
    )
