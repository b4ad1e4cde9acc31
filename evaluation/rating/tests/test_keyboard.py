"""Giving answers in a browser: by key, and with JavaScript off."""

from playwright.sync_api import expect

from evaluation.rating.shown_items import ITEMS_AHEAD
from evaluation.rating.tests.rating_data import answers_of, expect_heading, make_rater, press, start, stored


def test_an_item_takes_three_keys_and_the_page_never_reloads(new_page):
    guidelines = "Read it **twice**."
    rater = make_rater(items=ITEMS_AHEAD + 4, practice=1, instructions=guidelines, error_tags=["register"])
    page = start(new_page(), rater)
    page.evaluate("window.sameDocument = true")
    press(page, "g", "5")
    expect(page.get_by_text("twice")).to_be_visible()
    press(page, "Escape", "1", "Enter")
    expect(page.locator("#missing")).to_have_text("Choose a score for fluency.")
    press(page, "n", "1", "Enter", "2")
    page.get_by_role("checkbox", name="register").check()
    press(page, "3", "Enter")
    expect(page.get_by_text("too low")).to_be_visible()
    press(page, "Enter")
    expect_heading(page, f"Item 1 of {ITEMS_AHEAD + 3}")
    expect(page.get_by_label("Note")).to_have_value("")
    for position in range(2, rater.total + 1):
        expect(page.locator(".translation div")).to_have_text(f"I go home {position}.")
        assert page.evaluate("window.sameDocument")
        press(page, str(position % 5 + 1), "3", "Enter")
    expect(page.get_by_text(rater.completion_code)).to_be_visible()
    assert stored(rater) == {1: (1, 3)} | {at: (at % 5 + 1, 3) for at in range(2, rater.total + 1)}
    assert (answers_of(rater)[0].note, answers_of(rater)[0].errors) == ("1\n2", ("register",))


def test_a_minus_sign_counts_on_points_and_on_a_slider(new_page):
    rater = make_rater(items=1, scale=(-3, 3))
    rater.campaign.criteria.filter(name="adequacy").update(lowest=-50, highest=50)
    page = start(new_page(), rater)
    press(page, "-", "7", "Enter", "-", "2", "Enter")
    expect_heading(page, "Thank you")
    assert stored(rater) == {1: (-7, -2)}


def test_rating_works_without_javascript(new_page):
    rater = make_rater(items=1, fluency_first=True)
    page = start(new_page(java_script_enabled=False), rater)
    page.get_by_role("radio", name="5 flawless").check()
    page.get_by_role("button", name="Confirm").click()
    expect(page.get_by_role("radio", name="2 poor")).to_be_disabled()
    page.get_by_role("radio", name="3 much of it").check()
    page.get_by_role("button", name="Next").click()
    expect(page.get_by_text(rater.completion_code)).to_be_visible()
    assert stored(rater) == {1: (3, 5)}
