"""The manual's two walk-throughs, in Chromium. Raters who add nothing new answer without a browser."""

import re
from collections import Counter
from random import Random

from django.urls import reverse
from django.utils import timezone
from openpyxl import Workbook, load_workbook
from playwright.sync_api import expect

from evaluation.campaigns import claim_place
from evaluation.campaigns.links import rater_link
from evaluation.campaigns.tests.campaign_data import make_campaign, make_corpus, open_assignments
from evaluation.models import Campaign, Judgment
from evaluation.questions import Answer, add_answers

RETURN_LINK = "https://platform.example/submissions/complete?cc="


def careful(item):
    """Sentences differ, beta is worse than alpha, and a degraded copy is worst."""
    if item.kind in ("BAD_REF", "REF"):
        return 1 if item.kind == "BAD_REF" else 5
    return 5 - int(item.sentence_key[1:]) % 3 - item.translation.count(" now")


def answer_directly(rater, count=None):
    criteria = list(rater.campaign.criteria.all())
    answers = {
        each.pk: Answer({c.name: careful(each.item) for c in criteria}, seconds=15, rated_at=timezone.now())
        for each in open_assignments(rater)[:count]
    }
    add_answers(answers, criteria)
    rater.campaign.raters.filter(pk=rater.pk).recount_answers()


def answer_in_browser(page, rater, score):
    """Nobody is failed for a test's speed: the answers before the last are given a reader's time."""
    page.get_by_role("button", name="Start").click()
    page.wait_for_url(re.compile(r"/rate/\d+/\d+/"))  # and for its scripts, which take the keys
    waiting = list(open_assignments(rater))
    for assignment in waiting:
        expect(page.locator("h1")).to_contain_text(f"{assignment.position} of")
        if assignment is waiting[-1]:
            expect(page.locator("#saving")).not_to_contain_text(re.compile("Saving|waiting"))
            Judgment.objects.filter(assignment__rater=rater).update(seconds=15)
        for key in (str(score(assignment.item)), str(score(assignment.item)), "Enter"):
            page.keyboard.press(key)


def download_table(page):
    page.get_by_role("link", name="Raters", exact=True).click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download as a workbook").click()
    with download.value.path().open("rb") as file:
        header, *rows = load_workbook(file).active.values
    return [dict(zip(header, row, strict=True)) for row in rows]


def exclude_and_replace(page, name, details):
    page.get_by_role("link", name="Raters", exact=True).click()
    expect(page.get_by_role("row").filter(has_text="Doubtful")).to_have_text([re.compile(name)])
    page.get_by_role("link", name=name, exact=True).click()
    page.get_by_role("button", name="Exclude from the report").click()
    for label, text in details.items():
        page.get_by_label(label).fill(text)
    page.get_by_role("button", name="Continue").click()
    expect(page.locator(".loads tbody tr")).to_have_count(1)
    page.get_by_role("button", name="Confirm").click()
    expect(page.get_by_text("Done.")).to_be_visible()


def judgments_per_output():
    counted = Judgment.objects.counted().filter(assignment__item__kind="SYSTEM")
    return Counter(counted.values_list("assignment__item__sentence_key", "assignment__item__entries"))


def test_a_class_runs_from_a_roster_through_absentees_and_a_cheat_to_a_sheet_of_marks(
    instructor, live_server, page, new_context, sign_in, tmp_path
):
    make_corpus(30)
    roster = {f"{number:04d}": f"Student {number}" for number in range(1, 31)}
    book = Workbook()
    for row in [["Translation studies: class list"], [], ["Index No", "Name"], *roster.items()]:
        book.active.append(row)
    book.save(tmp_path / "class.xlsx")
    sign_in(page, instructor)
    page.goto(live_server.url + reverse("campaign_create"))
    page.get_by_label("Name", exact=True).fill("Week 3")
    page.get_by_label("Raters per item").fill("6")
    page.get_by_text("Use a class list").click()
    page.get_by_label("Class list as a file").set_input_files(tmp_path / "class.xlsx")
    expect(page.get_by_text("30 names, from Student 1 to Student 30, with Index No")).to_be_visible()
    expect(page.locator("#estimate")).to_contain_text("12 items")
    page.get_by_role("button", name="Create campaign").click()
    expect(page.get_by_role("button", name="Copy link of Student 30")).to_be_visible()

    campaign = Campaign.objects.get()
    cheat, *others = campaign.raters.all()
    quick, slow = others[:17], others[17:26]
    phone = new_context().new_page()
    phone.goto(rater_link(cheat, live_server.url))
    answer_in_browser(phone, cheat, lambda item: 3)
    expect(phone.get_by_text(cheat.completion_code)).to_be_visible()
    for rater in quick + slow:
        answer_directly(rater, 2 if rater in slow else None)

    page.reload()
    page.get_by_role("button", name="Drop those who have not started").click()
    expect(page.locator(".loads tbody tr")).to_have_count(3 + 9)
    expect(page.get_by_role("row", name="Student 19 12 16 +4")).to_be_visible()
    page.get_by_role("button", name="Confirm").click()
    expect(page.get_by_text("Done.")).to_be_visible()
    for rater in slow:
        answer_directly(rater)
    exclude_and_replace(page, "Student 1", {"The new rater's name": "Student 31", "Index No": "0031"})
    answer_directly(campaign.raters.last())

    table = download_table(page)
    assert {row["Index No"]: row["rater"] for row in table} == roster | {"0031": "Student 31"}
    assert [(row["status"], row["assigned"], row["answered"], row["excluded"] or "") for row in table] == [
        ("replaced", 12, 12, "yes"),
        *[("finished", 12, 12, "")] * 17,
        *[("finished", 16, 16, "")] * 9,
        *[("dropped", 0, 0, "")] * 3,
        ("finished", 12, 12, ""),
    ]
    assert (table[0]["straight_lining"], table[1]["minutes"]) == ("fail", 3)
    assert list(judgments_per_output().values()) == [6] * 60


def test_a_paid_study_runs_from_the_platforms_link_to_its_return_link_and_replaces_a_random_clicker(
    instructor, live_server, page, new_context, sign_in
):
    campaign = make_campaign(make_corpus(18), instructor, raters=3, control_rate=50)
    sign_in(page, instructor)
    page.goto(live_server.url + reverse("campaign_settings", args=[campaign.pk]))
    page.get_by_role("link", name="Set up a study").click()
    address = page.get_by_label("Study address").input_value()
    page.get_by_label("Consent text").fill("You may **stop** at any time.")
    page.get_by_label("Background questions").fill("First language")
    page.get_by_label("Return link").fill(RETURN_LINK + "C1GOOD")
    page.get_by_label("Code for failed checks").fill("C1FAILED")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("codes are saved")).to_be_visible()

    own = new_context().new_page()

    def take_part(participant, score=None):
        own.context.clear_cookies()
        own.goto(address.replace("{{%PROLIFIC_PID%}}", participant) + "&STUDY_ID=s1&SESSION_ID=x")
        own.get_by_role("checkbox").check(force=True)
        own.get_by_label("First language").fill("Tamil")
        own.get_by_role("button", name="Join").click()
        own.get_by_role("button", name="Start").wait_for()
        rater = campaign.raters.get(participant_id=participant)
        if score is None:
            answer_directly(rater, rater.total - 1)
        answer_in_browser(own, rater, score or careful)
        return own.get_by_role("link", name="Return to the study").get_attribute("href")

    random = Random(1)
    answer_directly(claim_place(campaign, "", "5f01"))
    assert take_part("5f02") == RETURN_LINK + "C1GOOD"
    assert take_part("5f03", lambda item: random.randint(1, 5)) == RETURN_LINK + "C1FAILED"
    exclude_and_replace(page, "5f03", {})
    assert take_part("5f04") == RETURN_LINK + "C1GOOD"

    table = download_table(page)[1:]
    assert [(row["participant_id"], row["completion_code"]) for row in table] == [
        ("5f02", "C1GOOD"),
        ("5f03", "C1FAILED"),
        ("5f04", "C1GOOD"),
    ]
    assert all(row["consented_at"] and row["First language"] == "Tamil" for row in table)
    assert table[1]["time"] == "pass"
    assert list(judgments_per_output().values()) == [2] * 36
