"""Round the whole loop in Chromium, against the real server and its worker."""

import csv
import re

import pytest
from playwright.sync_api import expect

CORPUS = """id,source,sinhala,reference
1,mama potha kiyawanawa,මම පොත කියවනවා,I am reading the book.
2,mama gedara yanawa,මම ගෙදර යනවා,I am going home.
"""
ITEMS = 4  # two sentences by two systems
PATIENCE = 60_000


@pytest.fixture
def server(browser, site, tmp_path):
    (tmp_path / "corpus.csv").write_text(CORPUS, encoding="utf-8")
    site.command("import_corpus", "small", tmp_path / "corpus.csv")
    expect.set_options(timeout=PATIENCE)
    with site.serve() as running:
        yield running
    expect.set_options(timeout=None)


@pytest.fixture
def open_page(new_context):
    def opened(url, **options):
        page = new_context(**options).new_page()
        page.set_default_timeout(PATIENCE)
        page.goto(url)
        return page

    return opened


def follow(page, *links):
    for name in links:
        page.get_by_role("link", name=name, exact=True).first.click()


def press(page, name):
    page.get_by_role("button", name=name, exact=True).first.click()


def choose_password(page):
    for field in page.locator("[type=password]").all():
        field.fill("a long phrase")
    press(page, "Save and sign in")
    return page


def create_campaign(page):
    """Returns the raters' links."""
    follow(page, "Corpora", "small", "New campaign")
    page.get_by_label("Name", exact=True).fill("Loop")
    for box in page.locator("#systems [name=systems]").all():
        box.set_checked(box.get_attribute("value") in ("dictionary", "rules"))
    page.get_by_label("Raters", exact=True).fill("2")
    press(page, "Create campaign")
    follow(page, "Raters")
    links = page.get_by_role("link", name="Open the link of")
    expect(links).to_have_count(2)
    return [link.get_attribute("href") for link in links.all()]


def rate_all(page, answer):
    press(page, "Start")
    for position in range(1, ITEMS + 1):
        expect(page.get_by_role("heading", level=1)).to_contain_text(f"{position} of {ITEMS}")
        page.wait_for_load_state()
        answer(page)
    expect(page.get_by_role("heading", level=1)).to_have_text("Thank you")


def by_keyboard(page):
    for key in ("5", "4", "Enter"):
        page.keyboard.press(key)


def by_touch(page):
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    for question, point in zip(page.locator(".question").all(), (2, 1), strict=True):
        question.locator("label").nth(point - 1).tap()
    page.get_by_role("button", name="Next").tap()


def sheet(page):
    follow(page, "Files")
    with page.expect_download() as download:
        follow(page, "Sheet CSV")
    with download.value.path().open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def change_sense(page, server):
    page.goto(f"{server.url}/admin/corpus/lexeme/?q=පොත")
    page.locator("#result_list").get_by_role("link", name="පොත", exact=True).click()
    page.locator("[name=senses-0-english]").fill("tome")
    page.locator("[name=_save]").first.click()
    expect(page.locator(".messagelist")).to_contain_text("changed successfully")


def run_again(page, server):
    page.goto(server.url)
    follow(page, "Corpora", "small")
    page.wait_for_load_state()
    corpus = page.url
    for box in page.locator("[name=systems]").all():
        box.set_checked(box.get_attribute("value") == "rules")
    press(page, "Run systems")
    page.wait_for_url(lambda url: "/jobs/" not in url)
    page.goto(corpus)
    follow(page, "rules")


def test_translate_rate_report_export_mend_and_translate_again(site, server, open_page):
    welcome = re.search(r"/welcome/\S+", site.command("setup"))[0]
    instructor = choose_password(open_page(server.url + welcome))
    first, second = create_campaign(instructor)
    campaign = instructor.url

    at_a_desk = open_page(first)
    rate_all(at_a_desk, by_keyboard)
    rate_all(open_page(second, viewport={"width": 360, "height": 740}, has_touch=True), by_touch)

    follow(instructor, "Report")
    for criterion, mean in (("adequacy", "3.50"), ("fluency", "2.50")):
        table = instructor.locator("figure", has=instructor.locator("h3", has_text=criterion)).first
        expect(table.get_by_role("row", name="rules").first).to_contain_text(mean)
    rows = sheet(instructor)
    assert sorted((row["Adequacy"], row["Fluency"]) for row in rows) == [("2", "1")] * 4 + [("5", "4")] * 4
    assert "මම පොත කියවනවා" in {row["Sinhala"] for row in rows}

    follow(instructor, "People")
    instructor.get_by_label("Username").fill("linguist")
    press(instructor, "Make their link")
    linguist = choose_password(open_page(instructor.locator("#link").input_value()))
    change_sense(linguist, server)
    run_again(linguist, server)
    expect(linguist.locator("main")).to_contain_text("I am reading the tome.")

    instructor.goto(campaign)
    assert sheet(instructor) == rows
    at_a_desk.goto(re.sub(r"(/rate/\d+/).*", r"\1answers/", at_a_desk.url))
    expect(at_a_desk.locator("main")).to_contain_text("I am reading the book.")
    expect(at_a_desk.locator("main")).not_to_contain_text("tome")
