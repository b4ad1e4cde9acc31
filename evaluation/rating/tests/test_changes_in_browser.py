"""In a browser, only a deliberate act changes an answer, and only by its own rater."""

import re

from playwright.sync_api import expect

from evaluation.campaigns.links import join_link
from evaluation.rating.tests.rating_data import (
    add_rater,
    answers_of,
    expect_heading,
    expect_status,
    make_rater,
    press,
    start,
    stored,
)


def centre(locator, across=0.5):
    box = locator.bounding_box()
    return box["x"] + box["width"] * across, box["y"] + box["height"] / 2


def swipe(page, x, y, across, down):
    finger = page.context.new_cdp_session(page)
    for step in range(9):
        point = {"x": x + across * step / 8, "y": y + down * step / 8}
        finger.send(
            "Input.dispatchTouchEvent",
            {"type": "touchMove" if step else "touchStart", "touchPoints": [point]},
        )
    finger.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def double_tap(page, x, y):
    """The events carry their own times, so a slow machine cannot stretch it."""
    finger, now = page.context.new_cdp_session(page), page.evaluate("Date.now() / 1000")
    for step, kind in enumerate(["touchStart", "touchEnd"] * 2):
        points = [{"x": x, "y": y}] if kind == "touchStart" else []
        finger.send(
            "Input.dispatchTouchEvent", {"type": kind, "touchPoints": points, "timestamp": now + step / 15}
        )
        if step == 1:
            expect_heading(page, "Item 2 of 3")


def test_drafts_are_kept_and_the_header_says_that_they_are_not_saved(new_page):
    rater = make_rater()
    page = start(new_page(), rater)
    press(page, "4", "2", "Enter")
    expect_status(page)
    press(page, "1", "n", "h", "m")
    expect_status(page, "Not saved yet")
    page.get_by_role("link", name="My answers").click()
    expect_status(page, "Not saved yet")
    page.get_by_role("link", name="Carry on rating").click()
    expect(page.get_by_role("radio", name="1 none of the meaning")).to_be_checked()
    expect(page.get_by_label("Note")).to_have_value("hm")
    page.get_by_role("radio", name="3 acceptable").check()
    press(page, "Enter")
    expect_status(page)

    page.get_by_role("link", name="Back").click()
    press(page, "5")
    page.get_by_role("link", name="Back").click()
    expect_heading(page, "Item 1 of 4")
    expect_status(page, "Not saved yet")
    assert stored(rater) == {1: (4, 2), 2: (1, 3)}
    page.get_by_role("link", name="Open it").click()
    expect(page.get_by_role("radio", name="5 all of it")).to_be_checked()
    press(page, "Enter")
    expect_heading(page, "Item 3 of 4")
    expect_status(page)
    page.go_back()
    expect_heading(page, "Item 2 of 4")
    assert (stored(rater), answers_of(rater)[1].note) == ({1: (4, 2), 2: (5, 3)}, "hm")


def test_a_page_left_open_on_another_device_asks_before_it_replaces_an_answer(new_page):
    rater = make_rater()
    left_open, page = start(new_page(), rater), start(new_page(), rater)
    press(page, "1", "2", "n", "o", "k", "Escape", "Enter", "3", "3", "Enter")
    expect_status(page)
    press(left_open, "5", "5", "Enter")
    expect(left_open.locator(".conflict")).to_contain_text("adequacy 1; fluency 2")
    expect_heading(left_open, "Item 3 of 4")
    expect_status(left_open, "Not saved yet")
    assert stored(rater) == {1: (1, 2), 2: (3, 3)}
    left_open.get_by_role("button", name="Use the new answer").click()
    expect_status(left_open)
    assert (stored(rater), answers_of(rater)[0].note) == ({1: (5, 5), 2: (3, 3)}, "ok")

    press(left_open, "2", "2", "Enter")
    expect_status(left_open)
    page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")
    expect_heading(page, "Item 4 of 4")


def test_on_a_phone_a_scroll_sets_no_slider_and_a_double_tap_scores_nothing(new_page):
    rater = make_rater(items=3, scale=(0, 100))
    page = start(new_page(phone=True), rater)
    sliders, numbers = page.locator("[type=range]"), page.get_by_role("spinbutton")
    page.touchscreen.tap(*centre(sliders.first))
    expect(numbers.first).to_have_value("50")
    swipe(page, *centre(sliders.first, 0.9), across=3, down=-120)
    swipe(page, *centre(sliders.last, 0.9), across=3, down=120)
    expect(numbers.first).to_have_value("50")
    expect(numbers.last).to_have_value("")
    swipe(page, *centre(sliders.last), across=140, down=4)
    expect(numbers.last).to_have_value("100")

    # The next item has a slider just where Next is now.
    x, y = centre(page.get_by_role("button", name="Next"))
    page.evaluate(
        """(y) => document.getElementById("answer").addEventListener("shown", () => {
            const slider = document.querySelector("[type=range]");
            Object.assign(slider.style, { position: "fixed", top: `${y - 22}px`, width: "90%", zIndex: 9 });
        })""",
        y,
    )
    double_tap(page, x, y)
    expect_status(page)
    expect(numbers.first).to_have_value("")
    assert stored(rater) == {1: (50, 100)}


def test_the_number_field_and_the_tags_by_keyboard_and_wheel(new_page):
    rater = make_rater(scale=(0, 100))
    page = start(new_page(), rater)
    numbers = page.get_by_role("spinbutton")
    press(page, "1", "0")
    numbers.first.hover()
    page.mouse.wheel(0, -300)
    expect(numbers.first).not_to_be_focused()
    expect(numbers.first).to_have_value("10")
    numbers.last.click()
    press(page, "9", "Backspace", "Backspace")
    expect(numbers.first).to_be_focused()
    press(page, "Enter", "2", "0", "Enter")
    expect_heading(page, "Item 2 of 4")
    press(page, "Backspace", "7", "Enter", "n", "Tab", "Enter")
    expect(page.get_by_role("checkbox", name="word choice")).to_be_checked()
    press(page, "Enter")
    expect_heading(page, "Item 2 of 4")

    for slider in page.locator("[type=range]").all():
        slider.click()
    page.get_by_role("button", name="Next").click()
    expect_status(page)
    assert (stored(rater), answers_of(rater)[0].errors) == ({1: (7, 20), 2: (50, 50)}, ("word choice",))


def test_fluency_first_confirms_then_reveals_then_locks(new_page):
    rater = make_rater(scale=(0, 100), fluency_first=True)
    page = start(new_page(), rater)
    source, fluency = page.get_by_text("mama gedara yanawa 1"), page.get_by_role("spinbutton", name="Fluency")
    page.locator("[type=range]").first.click()
    expect(fluency).to_have_value("50")
    expect(source).to_be_hidden()
    press(page, "8", "0", "Enter")
    expect(source).to_be_visible()
    page.reload()
    expect(source).to_be_visible()
    page.locator("[type=range]").first.click(force=True)
    expect(fluency).to_be_disabled()
    page.get_by_role("spinbutton", name="Adequacy").click()
    press(page, "3", "0", "Enter")
    expect(page.get_by_text("mama gedara yanawa 2")).to_be_hidden()
    press(page, "Backspace")
    expect(fluency).to_be_disabled()
    expect_status(page)
    assert stored(rater) == {1: (30, 80)}


def test_a_student_signs_out_of_a_shared_computer_and_comes_back_on_another(new_page, network):
    campaign = make_rater().campaign
    add_rater(campaign, "Rater 2")
    campaign.raters.update(free=True)
    page = new_page()
    page.goto(join_link(campaign, ""))
    page.get_by_label("Your name").fill("Kamala Silva")
    page.get_by_role("button", name="Join").click()
    code = page.locator("b.private").inner_text()
    rater = campaign.raters.get(name="Kamala Silva")
    expect(page.get_by_text(f"/r/{rater.token}/")).to_be_visible()
    page.get_by_role("button", name="Start").click()
    expect(page.locator("#keys")).to_be_visible()
    press(page, "4", "4", "Enter")
    expect_status(page)
    tab = page.context.new_page()
    tab.goto(page.url)
    page.get_by_role("button", name="Sign out").click()
    for each in (page, tab):
        expect_heading(each, "Signed out")
    while "/join/" not in page.url:
        page.go_back()
        expect(page.get_by_role("button", name=re.compile("Start|Carry on|Next"))).to_have_count(0)
        assert rater.token not in page.url + page.content()

    other = new_page()
    other.goto(join_link(campaign, ""))
    other.get_by_label("Your name").fill("kamala  silva")
    other.get_by_role("button", name="Join").click()
    for typed in ["AAAAAAAA", code.lower()]:
        expect(other.get_by_role("alert")).to_contain_text("return code")
        other.get_by_label("Return code").fill(typed)
        other.get_by_role("button", name="Come back").click()
    expect(other.get_by_text("You have answered 1 of 4.")).to_be_visible()
    assert campaign.raters.free_places().count() == 1
    expect_heading(start(page, rater), "Item 2 of 4")

    # The class's link, too, sends what waits.
    start(other, rater)
    network.cut()
    press(other, "3", "3", "Enter")
    expect_status(other, "1 unsaved")
    other.close()
    network.mend()
    other = other.context.new_page()
    other.goto(join_link(campaign, ""))
    expect(other.get_by_text("You have answered 2 of 4.")).to_be_visible()
