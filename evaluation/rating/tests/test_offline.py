"""In a browser, nothing is lost or doubled when the network, the sign-in or the campaign stops."""

import pytest
from playwright.sync_api import Error, expect

from evaluation.campaigns import add_raters
from evaluation.models import Campaign, Judgment, Rater, Revision
from evaluation.rating.tests.rating_data import add_rater, item_url, make_rater, press, start, stored


def rate_three_offline(page):
    page.on("dialog", lambda dialog: dialog.accept())
    page.context.set_offline(True)
    press(page, "1", "2", "Enter", "3", "4", "Enter", "5", "5", "Enter")
    expect(page.locator("h1")).to_have_text("Item 4 of 5")
    expect(page.locator("#saving")).to_have_text("3 unsaved")


def test_answers_given_with_the_network_cut_outlast_a_reload_and_are_stored_once(new_context, live_server):
    rater = make_rater(items=5)
    # As on a classroom's plain HTTP.
    page = new_context(service_workers="block").new_page()
    start(page, live_server, rater)
    rate_three_offline(page)
    assert stored(rater) == {}
    with pytest.raises(Error, match="DISCONNECTED"):
        page.reload()

    page.context.set_offline(False)
    page = page.context.new_page()
    page.goto(f"{live_server.url}/rate/{rater.pk}/")
    expect(page.locator("#saving")).to_have_text("Saved")
    expect(page.locator("h1")).to_have_text("Item 4 of 5")
    assert stored(rater) == {1: (1, 2), 2: (3, 4), 3: (5, 5)}
    assert not Revision.objects.exists()


def test_with_a_service_worker_the_page_itself_outlasts_the_reload(page, live_server):
    rater = make_rater(items=5)
    start(page, live_server, rater)
    page.evaluate("navigator.serviceWorker.ready.then(() => true)")
    rate_three_offline(page)
    page.reload()
    expect(page.locator("h1")).to_have_text("Item 4 of 5")
    expect(page.locator(".points :checked")).to_have_count(0)
    press(page, "2", "2", "Enter")
    expect(page.locator("#saving")).to_have_text("4 unsaved")

    page.context.set_offline(False)
    expect(page.locator("#saving")).to_have_text("Saved")
    assert stored(rater) == {1: (1, 2), 2: (3, 4), 3: (5, 5), 4: (2, 2)}


def test_the_completion_code_waits_for_the_last_answer_to_be_stored(page, live_server):
    rater = make_rater(items=2)
    start(page, live_server, rater)
    page.context.set_offline(True)
    press(page, "1", "2", "Enter", "Backspace", "5", "5", "Enter", "3", "4", "Enter")
    expect(page.locator("#waiting")).to_be_visible()
    page.context.set_offline(False)
    expect(page.get_by_text(rater.completion_code)).to_be_visible()
    assert stored(rater) == {1: (5, 5), 2: (3, 4)}


def test_an_answer_whose_reply_was_lost_is_not_called_saved_and_is_not_doubled(page, live_server):
    rater = make_rater()
    start(page, live_server, rater)
    page.route("**/send/", lambda route: (route.fetch(), route.abort()))
    press(page, "1", "2", "Enter")
    expect(page.locator("#saving")).to_have_text("1 unsaved")
    page.unroute_all(behavior="wait")
    expect(page.locator("#saving")).to_have_text("Saved")
    assert Judgment.objects.get().version == 1


def test_answers_wait_out_a_pause(page, live_server):
    rater = make_rater()
    start(page, live_server, rater)
    Campaign.objects.update(state="paused")
    press(page, "1", "2", "Enter")
    expect(page.locator("#trouble")).to_contain_text("is paused")
    Campaign.objects.update(state="open")
    expect(page.locator("#saving")).to_have_text("Saved")
    assert stored(rater) == {1: (1, 2)}


def test_answers_wait_for_a_new_link(page, live_server):
    rater = make_rater()
    start(page, live_server, rater)
    Rater.objects.update(token="new-token")
    press(page, "1", "2", "Enter")
    expect(page.locator("#trouble")).to_contain_text("Open your private link again")
    page.close()

    page = page.context.new_page()
    start(page, live_server, Rater.objects.get())
    expect(page.locator("#saving")).to_have_text("Saved")
    assert stored(rater) == {1: (1, 2)}


def test_of_two_tabs_the_later_answer_stands_and_both_carry_on(page, live_server):
    rater = make_rater()
    start(page, live_server, rater)
    other = page.context.new_page()
    other.goto(live_server.url + item_url(rater, 1))
    press(page, "1", "1", "Enter", "2", "2", "Enter", "3", "3", "Enter")
    expect(page.locator("#saving")).to_have_text("Saved")
    press(other, "5", "5", "Enter")
    expect(other.locator("h1")).to_have_text("Item 4 of 4")
    assert stored(rater) == {1: (5, 5), 2: (2, 2), 3: (3, 3)}


def test_two_raters_in_one_browser_keep_their_own_answers(page, live_server):
    first = make_rater()
    second = add_rater(first.campaign, "Kamala")
    other = page.context.new_page()
    start(page, live_server, first)
    start(other, live_server, second)
    for tab, score in [(page, "1"), (other, "5")]:
        press(tab, score, score, "Enter")
        expect(tab.locator("#saving")).to_have_text("Saved")
    assert (stored(first), stored(second)) == ({1: (1, 1)}, {1: (5, 5)})


def test_a_rater_is_told_of_an_item_that_was_moved_away(page, live_server):
    rater = make_rater(items=1)
    start(page, live_server, rater)
    rater.assignments.all().delete()
    press(page, "1", "2", "Enter")
    expect(page.locator("#trouble")).to_contain_text("another rater")
    expect(page.get_by_role("link", name="Carry on")).to_be_visible()


def test_a_page_follows_the_plan_when_the_instructor_adds_a_rater(page, live_server):
    rater = make_rater(items=8)
    start(page, live_server, rater)
    add_raters(rater.campaign, ["Kamala"])
    press(page, "1", "2", "Enter")
    expect(page.locator("h1")).to_have_text("Item 2 of 4")
    shown = rater.assignments.get(position=2).item.translation
    expect(page.locator(".translation div")).to_have_text(shown)
    assert stored(rater) == {1: (1, 2)}


def test_rating_works_where_the_browser_stores_nothing(page, live_server):
    rater = make_rater()
    page.add_init_script("Storage.prototype.setItem = () => { throw new Error('full') }")
    start(page, live_server, rater)
    page.context.set_offline(True)
    press(page, "1", "2", "Enter")
    expect(page.locator("#trouble")).to_contain_text("keep it open")
    page.context.set_offline(False)
    expect(page.locator("#saving")).to_have_text("Saved")
    assert stored(rater) == {1: (1, 2)}
