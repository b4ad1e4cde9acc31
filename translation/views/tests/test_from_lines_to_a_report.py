from playwright.sync_api import expect

from translation.corpus.corrections import accepted_corrections
from translation.corpus.models import Corpus
from translation.corpus.tests.samples import make_lexicon

LINES = [
    "mama kekiriya balanawa",
    "mama potha balanawa",
    *(f"balla putuwa hoyanawa, mama putuwa balanawa, balla mama hoyanawa {number}" for number in range(38)),
]


def test_from_40_pasted_lines_to_a_report_without_typing_an_address(
    page, live_server, sign_in, linguist, word_counts_path, check_axe
):
    def click(role, name, within=page):
        within.get_by_role(role, name=name, exact=True).first.click()

    make_lexicon()
    sign_in(page, linguist)
    page.goto(live_server.url)
    click("link", "Translate")
    page.locator("[name=text]").fill("\n".join(LINES))
    page.get_by_label("System").select_option("rules")
    click("button", "Translate")
    first, second = page.locator("#line-1"), page.locator("#line-2")
    expect(page.locator(".lines tbody tr")).to_have_count(40)

    click("button", "potha", second)
    check_axe(page)
    click("button", "volume", second)
    expect(second.locator(".english")).to_contain_text("volume")

    first.locator(".word.unknown").click()
    click("link", "Add to the lexicon", first)
    page.locator("[name=senses-0-english]").fill("cucumber")
    click("button", "Save")
    expect(first.locator(".english")).to_contain_text("cucumber")
    expect(second.locator(".english")).to_contain_text("volume")

    second.get_by_text("Correct this").click()
    second.get_by_role("textbox").fill("I am reading the book.")
    click("button", "Send to the worklist", second)
    expect(second).to_contain_text("You corrected it to: I am reading the book.")

    click("link", "Save as a corpus")
    page.get_by_label("Name").fill("pasted")
    page.get_by_label("I have checked the English").check()
    click("button", "Save 40 sentences")
    click("link", "Report")
    expect(page.locator("main")).to_contain_text("chrF")
    expect(page.get_by_role("row", name="rules").first).to_be_visible()
    corpus = Corpus.objects.get()
    assert [source for source, references in corpus.pairs() if references] == LINES
    assert accepted_corrections(corpus) == [(LINES[1], "I am reading the book.")]
