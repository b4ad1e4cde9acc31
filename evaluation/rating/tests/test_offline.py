"""In a browser, no answer is lost or doubled, whatever the network and the instructor do."""

from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone
from playwright.sync_api import Error, expect

from evaluation.campaigns import add_raters, drop_raters
from evaluation.campaigns.tests.campaign_data import make_campaign, make_corpus
from evaluation.models import Assignment, Campaign, Judgment, Rater, Revision
from evaluation.rating.tests.rating_data import (
    add_rater,
    answers_of,
    expect_heading,
    expect_status,
    fields,
    make_rater,
    press,
    start,
    stored,
)


def rate_three(page):
    press(page, "1", "2", "Enter", "3", "4", "Enter", "5", "5", "Enter")
    expect_status(page, "3 unsaved")


def test_answers_outlast_a_closed_tab_and_are_sent_as_soon_as_the_link_is_opened(new_page, network):
    rater = make_rater(items=6, practice=1)
    page = start(new_page(), rater)
    assert page.evaluate("navigator.serviceWorker") is None
    network.cut()
    press(page, "1", "3", "Enter")
    expect(page.get_by_text("The tense is off")).to_be_visible()
    press(page, "Enter", "3", "4", "Enter", "5", "5", "Enter")
    expect_heading(page, "Item 3 of 5")
    expect_status(page, "3 unsaved")
    with pytest.raises(Error, match="net::"):
        page.reload()
    page.close()
    assert stored(rater) == {}

    network.mend()
    Rater.objects.update(token="new-link")
    page = page.context.new_page()
    page.goto("/r/new-link/")
    expect(page.get_by_text("You have answered 2 of 5.")).to_be_visible()
    assert stored(rater) == {1: (1, 3), 2: (3, 4), 3: (5, 5)}
    assert not Revision.objects.exists()


def test_with_a_service_worker_the_page_and_its_draft_outlast_a_reload(new_page, network):
    rater = make_rater(items=5)
    page = start(new_page(secure=True), rater)
    page.wait_for_function("() => navigator.serviceWorker.controller")
    network.cut()
    rate_three(page)
    press(page, "2")
    page.reload()
    expect_heading(page, "Item 4 of 5")
    expect(page.locator(".points :checked")).to_have_count(1)
    press(page, "2", "1", "Enter", "4", "4", "Enter")
    expect(page.locator("#waiting")).to_be_visible()
    expect(page.get_by_text(rater.completion_code)).to_have_count(0)

    network.mend(page)
    expect(page.get_by_text(rater.completion_code)).to_be_visible()
    assert stored(rater) == {1: (1, 2), 2: (3, 4), 3: (5, 5), 4: (2, 1), 5: (4, 4)}


def test_answers_to_items_that_were_moved_meanwhile_are_stored_and_the_page_follows_the_plan(
    new_page, network
):
    campaign = make_campaign(make_corpus(8), raters=2, per_item=1)
    rater, other = campaign.raters.all()
    held = list(rater.assignments.order_by("position").values_list("pk", flat=True))
    page = start(new_page(), rater)
    network.cut()
    for _ in range(7):
        press(page, "2", "4", "Enter")
    expect_status(page, "7 unsaved")
    add_raters(campaign, ["Kamala", "Sunil", "Ravi"])
    assert Assignment.objects.filter(pk__in=held[:7], withdrawn=True).exists()
    network.mend(page)
    expect(page.get_by_text("You have answered every item")).to_be_visible()
    assert sorted(Judgment.objects.values_list("assignment", flat=True)) == sorted(held[:7])

    start(page, other)
    before = other.assignments.exclude(position=None).count()
    drop_raters(campaign, list(campaign.raters.filter(name__in=["Kamala", "Sunil", "Ravi"])))
    other.refresh_from_db()
    assert other.total > before
    press(page, "1", "1", "Enter")
    expect_heading(page, f"Item 2 of {other.total}")
    expect(page.locator(".translation div")).to_have_text(other.assignments.get(position=2).item.translation)


def test_answers_that_arrive_after_the_deadline_are_stored_as_late_and_rating_stops(new_page, network):
    rater = make_rater(items=6, deadline=timezone.now() + timedelta(hours=1))
    page = start(new_page(), rater)
    network.cut()
    rate_three(page)
    page.evaluate("() => { const now = Date.now; Date.now = () => now() + 3600_000 }")
    press(page, "2", "2", "Enter")
    expect(page.get_by_text("The deadline has passed.")).to_be_visible()
    Campaign.objects.update(deadline=timezone.now() - timedelta(seconds=1))
    network.mend(page)
    expect_heading(page, "Rating has stopped")
    expect(page.get_by_text("4 of your answers arrived while")).to_be_visible()
    assert stored(rater) == {1: (1, 2), 2: (3, 4), 3: (5, 5), 4: (2, 2)}
    assert [answer.late for answer in answers_of(rater)] == [True] * 4


def test_a_lost_reply_full_storage_and_two_raters_in_one_browser(new_page, network):
    rater = make_rater()
    other = add_rater(rater.campaign, "Kamala")
    page = start(new_page(), rater)
    tab = page.context.new_page()
    tab.add_init_script("Storage.prototype.setItem = () => { throw new Error('full') }")
    start(tab, other)
    network.loses_replies = True
    press(page, "1", "2", "Enter")
    press(tab, "5", "5", "Enter")
    expect_status(page, "1 unsaved")
    expect(tab.locator("#trouble")).to_contain_text("keep it open")
    network.mend(page, tab)
    for each in (page, tab):
        expect_status(each)
        expect_heading(each, "Item 2 of 4")
    assert (stored(rater), stored(other)) == ({1: (1, 2)}, {1: (5, 5)})
    assert not Revision.objects.exists()


def test_answers_that_a_page_of_release_1_0_0_left_waiting_are_sent(new_page):
    rater = make_rater()
    prefix = f"sinmt:{int(rater.campaign.created.timestamp())}:{rater.pk}:"
    given = int(timezone.now().timestamp() * 1000) - 60_000
    storage = []
    # As that release wrote them. The third is a change to the first.
    for step, (position, score, rest) in enumerate(
        [(1, 2, ""), (2, 3, "&errors=tense&note=a+b"), (1, 5, "")]
    ):
        form = fields(rater, position, score, score)
        assignment = form.pop("assignment")
        scores = "&".join(f"{name}={value}" for name, value in form.items())
        at = given + 5000 * step
        entry = f'{{"assignment":{assignment},"fields":"{scores}{rest}","shown":{at - 4000},"given":{at}}}'
        storage.append({"name": f"{prefix}{assignment}:{at}", "value": entry})
    page = new_page(
        storage_state={
            "cookies": [],
            "origins": [{"origin": "http://classroom.test", "localStorage": storage}],
        }
    )
    page.goto(reverse("rater_link", args=[rater.token]))
    expect(page.get_by_text("You have answered 2 of 4.")).to_be_visible()
    assert stored(rater) == {1: (5, 5), 2: (3, 3)}
    second = answers_of(rater)[1]
    assert (second.errors, second.note, second.seconds) == (("tense",), "a b", 4)
    assert page.evaluate("localStorage.length") == 0
