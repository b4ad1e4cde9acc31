"""Every rater page fits a phone, can be touched and read, and is light."""

import gzip
import re
from random import Random
from string import ascii_lowercase

from django.urls import reverse
from playwright.sync_api import expect

from evaluation.campaigns.links import join_link, rater_link
from evaluation.campaigns.tests.campaign_data import make_campaign, make_corpus, upload
from evaluation.models import Campaign
from evaluation.rating.tests.rating_data import add_rater, item_url, make_rater, press, send, signed_in, start

SMALL_TARGETS = """[...document.querySelectorAll("a, button, input, textarea, select, summary")]
    .filter((each) => each.checkVisibility() && !each.closest(".guidelines p"))
    .filter((each) => Math.min(each.offsetWidth, each.offsetHeight) < 44)
    .map((each) => each.outerHTML)"""


def test_every_page_on_a_phone(new_page, check_axe):
    def check(scheme="light"):
        page.emulate_media(color_scheme=scheme)
        page.evaluate("document.querySelectorAll('details').forEach((each) => (each.open = true))")
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, page.url
        assert page.evaluate(SMALL_TARGETS) == [], page.url
        check_axe(page)

    def visit(*paths):
        for path in paths:
            page.goto(path)
            check()

    rater = make_rater(items=3, practice=1, instructions="# Guide\n\nRead [this](https://example.org) twice.")
    campaign = rater.campaign
    campaign.items.filter(sentence_key="key-2").update(translation="long" * 200, source="word " * 300)
    finished = add_rater(campaign, "Kamala" * 20)
    for position in (1, 2, 3):
        send(signed_in(finished), finished, position, note="note" * 50, errors=["tense"])
    campaign.criteria.filter(name="fluency").update(
        lowest=0, highest=100, anchors=[[33, "some"], [66, "most"]]
    )
    page = start(new_page(phone=True), finished)
    check()
    visit(reverse("rate_answers", args=[finished.pk]), reverse("rate_feedback", args=[finished.pk, 1]))
    visit(item_url(finished, 2))
    check("dark")
    campaign.raters.filter(pk=add_rater(campaign, "Rater 3").pk).update(free=True)
    questions = [{"question": "First language?"}, {"question": "Age?", "choices": ["18-30", "over 30"]}]
    Campaign.objects.update(consent="We keep your **scores**.", background_questions=questions)
    visit(join_link(campaign, ""), rater_link(rater, ""))


def test_language_and_direction_come_from_the_corpus_and_an_empty_output_says_so(new_page):
    corpus = make_corpus(3, systems=())
    corpus.source_language, corpus.target_language = "en", "ar"
    corpus.save()
    upload(corpus, "x", ["WhatsApp لا يعمل هذا اليوم."] * 3)
    rater = make_campaign(corpus, raters=1).raters.get()
    rater.campaign.items.filter(assignments__position=3).update(translation=" ")
    page = start(new_page(), rater)
    for _ in range(2):  # as the server made it, and as the script does
        for text in page.locator(".translation div p, .references p, .correction").all():
            expect(text).to_have_css("direction", "rtl")
            expect(text).to_have_attribute("lang", "ar")
        expect(page.locator(".source p")).to_have_attribute("lang", "en")
        expect(page.get_by_text("The translation is empty.")).to_be_hidden()
        press(page, "1", "1", "Enter")
    expect(page.get_by_text("The translation is empty.")).to_be_visible()
    expect(page.locator("#saving")).to_have_text("Saved")
    page.get_by_role("link", name="My answers").click()
    expect(page.locator("p[lang=ar][dir=rtl]")).to_have_count(2)
    assert "Sin" not in page.locator("body").inner_text()


def test_the_heaviest_rating_page_weighs_under_60_kb_with_all_that_it_loads(db):
    corpus = make_corpus(40, systems=["alpha"], document_length=20)
    rater, random = make_campaign(corpus, protocol="mqm", by_document=True, raters=1).raters.get(), Random(1)
    for item in rater.campaign.items.all():
        # Thirty words each, of letters at random, which pack worse than any language.
        item.source, item.translation, reference = (
            "".join(random.choices(ascii_lowercase, k=180)) for _ in "abc"
        )
        item.sinhala, item.references = "".join(random.choices("අකගචටතදනපබමයරලවසහාිුෙෝ", k=150)), [reference]
        item.save()
    client = signed_in(rater)
    sizes, waiting = {}, [item_url(rater, 1), reverse("rate_worker")]
    while waiting:
        response = client.get(address := waiting.pop(), headers={"Accept-Encoding": "gzip"})
        sizes[address] = len(body := response.getvalue())
        text = (gzip.decompress(body) if response.has_header("Content-Encoding") else body).decode()
        imports = [f"/static/rating/{name}" for name in re.findall(r'from "\./(.*?)"', text)]
        waiting += {*imports, *re.findall(r'"(/static/.*?)"', text)} - sizes.keys() - {*waiting}
    assert len(sizes) > 15 and sum(sizes.values()) < 60_000
