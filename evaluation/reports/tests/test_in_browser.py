from playwright.sync_api import expect

from evaluation.models import Judgment
from evaluation.reports.scope import ReportScope


def test_reading_a_report(live_server, page, sign_in, instructor, campaign, check_axe):
    def look(width, theme):
        page.set_viewport_size({"width": width, "height": 800})
        page.emulate_media(color_scheme=theme)

    def check():
        check_axe(page)
        assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]

    Judgment.objects.update(note="Reads well.", errors=["tense"])
    look(360, "dark")
    sign_in(page, instructor)
    page.goto(live_server.url + ReportScope.of(campaign).url())
    expect(page.get_by_text("On adequacy, good ranks first")).to_be_visible()
    expect(page.get_by_role("region", name="Warnings")).to_contain_text("There are few judgments")
    ranking = page.locator("#ranking-adequacy")
    ranking.get_by_role("link", name="Mean", exact=True).click()
    expect(ranking.locator("tbody tr").first).to_contain_text("poor")
    plot = page.locator("#means-adequacy img")
    plot.scroll_into_view_if_needed()
    assert plot.evaluate("image => image.decode().then(() => image.naturalWidth)") > 0
    check()

    page.get_by_role("navigation", name="Report").get_by_role("link", name="Sentences").click()
    page.get_by_label("Words or id").fill("monkey")
    page.get_by_role("button", name="Search").click()
    expect(page.get_by_role("heading", name="8 translations")).to_be_visible()
    check()

    look(1280, "light")
    page.get_by_role("link", name="Side by side").click()
    expect(page.get_by_text("good wins 12")).to_be_visible()
    check()

    page.get_by_role("link", name="Overview").click()
    expect(page.get_by_role("region", name="Is it enough yet?")).to_contain_text("Told apart")
