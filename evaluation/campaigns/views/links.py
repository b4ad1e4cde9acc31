"""Giving links out: on paper, on a projector, in a file."""

from typing import NamedTuple
from urllib.parse import urlsplit

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, StreamingHttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from evaluation.access import instructor_required, own_campaign, submit_once
from evaluation.campaigns.links import join_link, rater_link
from evaluation.campaigns.progress import campaign_progress
from evaluation.campaigns.raters import replace_join_link, set_joining
from evaluation.campaigns.views.base import page
from translation.common.tabular import Sheet
from translation.files.downloads import download


class Link(NamedTuple):
    url: str

    @property
    def is_local(self) -> bool:
        return urlsplit(self.url).hostname in ("localhost", "127.0.0.1", "::1", "0.0.0.0")

    @property
    def qr_code(self) -> str:
        import segno

        # On white in either theme: many phones cannot read a light code on a dark ground.
        return str(segno.make(self.url, error="m", micro=False).svg_data_uri(light="#fff", omitsize=True))


def base_url(request: HttpRequest) -> str:
    """The address that the instructor uses, unless only their own computer can reach it."""
    own = request.build_absolute_uri("/")
    return str(settings.SITE_URL) if Link(own).is_local and not Link(settings.SITE_URL).is_local else own


@instructor_required
def print_links(request: HttpRequest, pk: int) -> HttpResponse:
    campaign, base = own_campaign(request, pk), base_url(request)
    links = [(rater, Link(rater_link(rater, base))) for rater in campaign.raters.filter(dropped=False)]
    return page(request, "printed_links", campaign, "raters", links=links, site=Link(base))


@instructor_required
def download_links(request: HttpRequest, pk: int) -> StreamingHttpResponse:
    campaign, base = own_campaign(request, pk), base_url(request)
    rows = [
        (
            p.rater.name,
            rater_link(p.rater, base),
            p.status,
            p.answered,
            p.total,
            campaign.completion_code or p.rater.completion_code,
        )
        for p in campaign_progress(campaign).raters
    ]
    header = ("Rater", "Link", "Status", "Answered", "Items", "Completion_Code")
    return download(Sheet(header, rows, "Links"), f"{campaign.name} links", "csv")


@instructor_required
def show_join_link(request: HttpRequest, pk: int) -> HttpResponse:
    campaign = own_campaign(request, pk)
    link = Link(join_link(campaign, base_url(request)))
    places = campaign.raters.free_places().count()
    return page(request, "join_link", campaign, "raters", link=link, site=link, places=places)


@instructor_required
@require_POST
def switch_joining(request: HttpRequest, pk: int, allowed: bool) -> HttpResponse:
    set_joining(own_campaign(request, pk), allowed)
    messages.success(request, "The join link works." if allowed else "The join link is switched off.")
    return redirect("campaign_raters", pk)


@instructor_required
@require_POST
@submit_once
def new_join_link(request: HttpRequest, pk: int) -> HttpResponse:
    replace_join_link(own_campaign(request, pk))
    messages.success(request, "The join link is replaced. Those who have joined keep their places.")
    return redirect("campaign_raters", pk)
