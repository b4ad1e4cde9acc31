import csv
import io

import pytest
from django.core.management import call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from playwright.sync_api import expect

from evaluation.campaigns import add_raters
from evaluation.campaigns.changes import Change
from evaluation.campaigns.links import join_link, rater_link
from evaluation.campaigns.practice import add_practice_item
from evaluation.campaigns.proposals import propose, work_out
from evaluation.campaigns.tests.campaign_data import make_campaign, make_corpus, rate
from evaluation.models import Campaign, Item

MARKUP = "=<script>alert(1)</script>"


@pytest.fixture
def campaign(instructor):
    """Under way, with a little of everything."""
    campaign = make_campaign(make_corpus(30), instructor, names=["Row A", MARKUP, "W" * 60], control_rate=20)
    add_raters(campaign, places=2)
    add_practice_item(campaign, Item(source="mama yanawa", translation="I come.", explanation="Wrong verb."))
    rate(campaign.raters.first(), 20)
    rate(campaign.raters.all()[1], 3)
    return campaign


def addresses(campaign):
    whole = [
        "",
        "_raters",
        "_links",
        "_joining",
        "_settings",
        "_follow_up",
        "_study",
        "_add_system",
        "_erase",
    ]
    return [
        reverse("campaigns"),
        reverse("campaign_create"),
        *(reverse(f"campaign{name}", args=[campaign.pk]) for name in whole),
        reverse("campaign_rater", args=[campaign.pk, campaign.raters.first().pk]),
        reverse("rater_replace", args=[campaign.pk, campaign.raters.first().pk]),
        reverse("criterion", args=[campaign.pk, campaign.criteria.first().pk]),
        reverse("practice_add", args=[campaign.pk]),
    ]


def test_another_instructor_reaches_nothing_of_it(campaign, make_user, client_for):
    colleague = make_user("colleague", "instructor")
    client = client_for(colleague)
    assert campaign.name not in client.get(reverse("campaigns")).text
    assert {client.get(address).status_code for address in addresses(campaign)[2:]} == {404}
    own = make_campaign(campaign.corpus, colleague, name="Own")
    assert client.post(reverse("rater_drop", args=[own.pk, campaign.raters.first().pk])).status_code == 404


def test_names_stay_text_in_pages_and_in_the_file_of_links(campaign, instructor_client):
    assert not any(MARKUP in instructor_client.get(address).text for address in addresses(campaign))
    file = instructor_client.get(reverse("campaign_links_file", args=[campaign.pk]))
    first, second, *_ = csv.DictReader(io.StringIO(b"".join(file.streaming_content).decode("utf-8-sig")))
    assert (first["Link"], first["Answered"]) == (
        rater_link(campaign.raters.first(), "http://testserver"),
        "19",
    )
    assert second["Rater"] == f"'{MARKUP}"


def test_each_page_of_links_shows_the_real_link(campaign, instructor_client):
    rater = campaign.raters.first()
    own, shared = rater_link(rater, "http://testserver"), join_link(campaign, "http://testserver")
    for route, ids, link in [
        ("campaign_raters", [], own),
        ("campaign_raters", [], shared),
        ("campaign_rater", [rater.pk], own),
        ("campaign_links", [], own),
        ("campaign_joining", [], shared),
    ]:
        assert link in instructor_client.get(reverse(route, args=[campaign.pk, *ids])).text


def test_links_use_the_sites_address_where_the_instructor_is_on_localhost(
    campaign, instructor_client, settings
):
    address = reverse("campaign_joining", args=[campaign.pk])
    assert "this computer only" in instructor_client.get(address, HTTP_HOST="localhost").text
    settings.SITE_URL = "http://class.example"
    assert (
        join_link(campaign, settings.SITE_URL) in instructor_client.get(address, HTTP_HOST="localhost").text
    )


def test_every_page_opens_for_scores_imported_with_ids_alone(instructor_client, tmp_path):
    (tmp_path / "scores.csv").write_text(
        "id,system,rater,criterion,score\n1,a,r,adequacy,4\n1,b,r,adequacy,2\n"
    )
    call_command("import_judgments", "Elsewhere", str(tmp_path / "scores.csv"))
    assert {instructor_client.get(page).status_code for page in addresses(Campaign.objects.get())} == {200}


def test_the_checks_say_too_few_to_tell_and_name_what_is_doubtful(campaign, instructor_client):
    same_answers, few_answers, *_ = (
        instructor_client.get(reverse("campaign_rater", args=[campaign.pk, rater.pk])).context["quality"]
        for rater in campaign.raters.all()
    )
    assert "straight-lining" in same_answers.failed
    assert {finding.check.verdict for finding in few_answers.findings} == {"too few to tell"}


@pytest.mark.parametrize("route", ["campaign", "campaign_progress", "campaign_raters"])
def test_more_raters_take_no_more_queries(campaign, instructor_client, route):
    def queries():
        with CaptureQueriesContext(connection) as made:
            instructor_client.get(reverse(route, args=[campaign.pk]))
        return len(made)

    queries()  # the first visit stores the checks
    before = queries()
    add_raters(campaign, places=10)
    queries()
    assert queries() == before


def test_every_page_passes_axe_and_fits_a_phone(campaign, live_server, page, sign_in, check_axe):
    marking = make_campaign(campaign.corpus, campaign.owner, "Marking", protocol="mqm", side_by_side=True)
    routes = ["campaign_settings", "campaign_scheme", "campaign_references", "practice_add"]
    change = propose(campaign, Change(drop=[campaign.raters.all()[2].pk]))
    work_out(change)
    sign_in(page, campaign.owner)
    page.set_viewport_size({"width": 360, "height": 800})
    others = [change.get_absolute_url(), *(reverse(route, args=[marking.pk]) for route in routes)]
    for number, address in enumerate(addresses(campaign) + others):
        page.emulate_media(color_scheme=("light", "dark")[number % 2])
        assert page.goto(live_server.url + address).ok
        page.evaluate("document.querySelectorAll('details').forEach(part => part.open = true)")
        check_axe(page)
        assert page.evaluate("[...document.images].every(image => image.naturalWidth)"), address
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, address


def test_an_instructor_plans_creates_copies_a_link_and_watches(instructor, live_server, page, sign_in):
    make_corpus(10)
    make_corpus(systems=["gamma"], name="other")
    sign_in(page, instructor)
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.goto(live_server.url + reverse("campaign_create"))
    page.get_by_label("Corpus", exact=True).select_option(label="class")
    expect(page.get_by_role("checkbox", name="beta")).to_be_checked()
    page.get_by_label("Raters per item").fill("4")
    expect(page.locator("#estimate")).to_contain_text("has only 3")
    page.get_by_label("Raters", exact=True).fill("8")
    expect(page.locator("#estimate")).to_contain_text("10 items")
    page.get_by_role("radio", name="Ranking").check()
    with page.expect_popup() as preview:
        page.get_by_role("button", name="Preview").click()
    expect(preview.value.get_by_text("Mother bought a book now.").first).to_be_visible()
    page.get_by_role("radio", name="Scales").check()
    page.get_by_label("Name", exact=True).fill("Week 1")
    page.get_by_role("button", name="Create campaign").click()
    page.get_by_role("button", name="Copy link of Rater 1").click()
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    rater = Campaign.objects.get().raters.first()
    assert page.evaluate("navigator.clipboard.readText()") == rater_link(rater, live_server.url)
    page.clock.install()
    page.get_by_role("link", name="Overview").click()
    expect(page.get_by_text("0 of 80 answered")).to_be_visible()
    rate(rater, 4)
    page.clock.fast_forward(5000)
    expect(page.get_by_text("4 of 80 answered")).to_be_visible()
    expect(page.get_by_text("Nobody has answered yet")).to_have_count(0)
