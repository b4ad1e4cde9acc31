"""Giving answers in a browser: by key, by slider, and with JavaScript off."""

from playwright.sync_api import expect

from evaluation.models import Judgment
from evaluation.rating.shown_items import ITEMS_AHEAD
from evaluation.rating.tests.rating_data import make_rater, press, start, stored


def expect_saved(page):
    expect(page.locator("#saving")).to_have_text("Saved")


def test_an_item_takes_three_keys_and_the_page_never_reloads(page, live_server):
    rater = make_rater(items=ITEMS_AHEAD + 3)
    start(page, live_server, rater)
    page.evaluate("window.sameDocument = true")
    for position in range(1, rater.total):
        expect(page.locator(".translation div")).to_have_text(f"I go home {position}.")
        press(page, str(position % 5 + 1), "3", "Enter")
    assert page.evaluate("window.sameDocument")
    press(page, str(rater.total % 5 + 1), "3", "Enter")
    expect(page.get_by_text(rater.completion_code)).to_be_visible()
    assert stored(rater) == {position: (position % 5 + 1, 3) for position in range(1, rater.total + 1)}


def test_enter_names_a_missing_score_and_digits_in_a_note_are_text(page, live_server):
    rater = make_rater()
    start(page, live_server, rater)
    press(page, "4", "Enter")
    expect(page.locator("#missing")).to_have_text("Choose a score for fluency.")
    press(page, "n", "1", "Enter", "2", "Escape", "5", "Enter")
    expect_saved(page)
    assert (stored(rater), Judgment.objects.get().note) == ({1: (4, 5)}, "1\n2")
    expect(page.get_by_label("Note")).to_have_value("")


def test_the_back_button_shows_the_earlier_answer_to_revise(page, live_server):
    rater = make_rater()
    start(page, live_server, rater)
    press(page, "4", "2", "Enter", "1")
    page.go_back()
    expect(page.get_by_role("radio", name="4 most of it")).to_be_checked()
    press(page, "5", "Enter")
    expect(page.locator("h1")).to_have_text("Item 2 of 4")
    expect(page.get_by_role("radio", name="1 none of the meaning")).to_be_checked()
    expect_saved(page)
    assert stored(rater) == {1: (5, 2)}


def test_fluency_first_reveals_the_rest_after_the_first_key(page, live_server):
    rater = make_rater(fluency_first=True)
    start(page, live_server, rater)
    for number in (1, 2):
        source = page.get_by_text(f"mama gedara yanawa {number}")
        expect(source).to_be_hidden()
        press(page, "2")
        expect(source).to_be_visible()
        press(page, "5", "Enter")
    expect_saved(page)
    assert stored(rater) == {1: (5, 2), 2: (5, 2)}


def test_sliders_start_unset_and_take_a_click_or_typed_digits(page, live_server):
    rater = make_rater(scale=(0, 100))
    start(page, live_server, rater)
    press(page, "7", "5", "Enter", "0", "Enter")
    expect(page.locator(".unset")).to_have_count(2)
    for slider in page.locator("[type=range]").all():
        slider.click()
    page.get_by_role("button", name="Next").dblclick()
    expect_saved(page)
    expect(page.locator("#missing")).to_be_empty()
    assert stored(rater) == {1: (75, 0), 2: (50, 50)}


def test_practice_shows_its_feedback_before_the_next_item(page, live_server):
    start(page, live_server, make_rater(practice=1))
    press(page, "1", "3", "Enter")
    expect(page.get_by_text("too low")).to_be_visible()
    expect(page.get_by_role("link", name="Next")).to_be_focused()
    press(page, "Enter")
    expect(page.locator("h1")).to_have_text("Item 1 of 3")


def test_rating_works_without_javascript(new_context, live_server):
    rater = make_rater(items=1, fluency_first=True)
    page = new_context(java_script_enabled=False).new_page()
    start(page, live_server, rater)
    for point in ["5 flawless", "3 much of it"]:
        page.get_by_role("radio", name=point).check()
        page.get_by_role("button", name="Next").click()
    expect(page.get_by_text(rater.completion_code)).to_be_visible()
    assert stored(rater) == {1: (3, 5)}
