"""Every rater page fits a phone, can be touched and read, and is light."""

from random import Random
from string import ascii_lowercase

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from evaluation.campaigns.links import join_link, rater_link
from evaluation.models import Campaign
from evaluation.rating.tests.rating_data import add_rater, item_url, make_rater, press, send, signed_in, start

PHONE = {"width": 360, "height": 740}
SMALL_TARGETS = """[...document.querySelectorAll("a, button, input, textarea, summary")]
    .filter((each) => each.checkVisibility())
    .filter((each) => Math.min(each.offsetWidth, each.offsetHeight) < 44)
    .map((each) => each.outerHTML)"""


@pytest.fixture
def check(check_axe):
    def check_page(page):
        page.evaluate("document.querySelectorAll('details').forEach((each) => (each.open = true))")
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"], page.url
        assert page.evaluate(SMALL_TARGETS) == [], page.url
        check_axe(page)

    return check_page


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_every_page_on_a_phone(new_context, live_server, check, theme):
    rater = make_rater(items=3, practice=1, instructions="Read each sentence twice.")
    rater.campaign.items.filter(sentence_key="key-2").update(translation="long" * 200, source="word " * 300)
    finished = add_rater(rater.campaign, "Kamala" * 20)
    for position in (1, 2, 3):
        send(signed_in(finished), finished, position, note="note" * 50, errors=["tense"])
    rater.campaign.raters.filter(pk=add_rater(rater.campaign, "Rater 3").pk).update(free=True)
    page = new_context(viewport=PHONE, color_scheme=theme).new_page()

    def visit(*paths):
        for path in paths:
            page.goto(live_server.url + path)
            check(page)

    visit(join_link(rater.campaign, ""), rater_link(rater, ""), "/r/replaced/", item_url(rater, 1))
    start(page, live_server, finished)
    visit(*(reverse(name, args=[finished.pk]) for name in ["rate", "rate_answers"]))
    visit(reverse("rate_feedback", args=[finished.pk, 1]), item_url(finished, 2))
    start(page, live_server, rater)
    Campaign.objects.update(state="paused")
    press(page, "1", "2", "Enter")
    expect(page.locator("#trouble")).to_be_visible()
    check(page)
    visit(reverse("rate", args=[rater.pk]))


@pytest.mark.parametrize("scale", [(0, 100), (0, 10)])
def test_other_scales_on_a_phone(new_context, live_server, check, scale):
    page = new_context(viewport=PHONE).new_page()
    start(page, live_server, make_rater(scale=scale))
    check(page)


def test_right_to_left_text_runs_that_way_and_an_empty_output_says_so(page, live_server):
    rater = make_rater()
    rater.campaign.items.filter(sentence_key="key-2").update(translation="أنا ذاهب إلى البيت.")
    rater.campaign.items.filter(sentence_key="key-3").update(translation=" ")
    start(page, live_server, rater)
    press(page, "1", "1", "Enter")
    expect(page.locator(".translation div p")).to_have_css("direction", "rtl")
    expect(page.get_by_text("The translation is empty.")).to_be_hidden()
    press(page, "1", "1", "Enter")
    expect(page.get_by_text("The translation is empty.")).to_be_visible()
    expect(page.locator("#saving")).to_have_text("Saved")


def test_the_rating_page_weighs_under_50_kb_with_all_that_it_loads(new_context, live_server):
    rater, random = make_rater(items=50), Random(1)
    for item in rater.campaign.items.all():
        # Thirty words each, of letters at random, which pack worse than any language.
        item.source, item.translation, reference = (
            "".join(random.choices(ascii_lowercase, k=180)) for _ in "abc"
        )
        item.sinhala, item.references = "".join(random.choices("අකගචටතදනපබමයරලවසහාිුෙෝ", k=150)), [reference]
        item.save()
    context = new_context(service_workers="block")
    context.add_cookies([{"name": "rater", "value": rater.token, "url": live_server.url}])
    page, responses = context.new_page(), []
    page.on("response", lambda response: responses.append(response))
    page.goto(live_server.url + item_url(rater, 1))
    expect(page.locator("#keys")).to_be_visible()
    responses.append(context.request.get(live_server.url + reverse("rate_worker")))
    assert len(responses) > 5
    assert sum(int(response.headers["content-length"]) for response in responses) < 50_000
