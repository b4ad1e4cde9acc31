"""The site's own pages, in Chromium at a phone's width."""

from django.contrib.auth.models import User
from django.urls import reverse
from playwright.sync_api import expect

from sinmt_site.people import first_instructor, welcome_link
from translation.models import Job


def test_the_first_instructor_chooses_a_password_and_invites(live_server, page, check_axe):
    def check():
        check_axe(page)
        assert page.evaluate("document.documentElement.scrollWidth") <= 360

    page.set_viewport_size({"width": 360, "height": 700})
    for path in (reverse("home"), reverse("login"), "/nowhere/"):
        page.goto(live_server.url + path)
        check()
    page.goto(welcome_link(first_instructor(), live_server.url))
    check()
    for field in page.locator("[type=password]").all():
        field.fill("a long phrase")
    page.get_by_role("button", name="Save and sign in").click()
    check()
    page.get_by_role("link", name="People").click()
    page.get_by_label("Username").fill("colleague")
    page.get_by_role("button", name="Make their link").click()
    link = page.locator("#link").input_value()
    page.reload()
    expect(page.locator("#link")).to_have_value(link)
    check()
    page.get_by_role("link", name="Back to people").click()
    check()
    expect(page.get_by_role("button", name="Remove colleague")).to_be_in_viewport(ratio=1)
    assert User.objects.get(username="colleague").groups.get().name == "Linguists"


def test_the_job_page_follows_the_job(live_server, page, sign_in, linguist, check_axe):
    job = Job.objects.create(title="Counting")
    sign_in(page, linguist)
    page.goto(live_server.url + job.get_absolute_url())
    check_axe(page)
    Job.objects.update(state=Job.State.RUNNING, done=3, total=4)
    expect(page.get_by_role("progressbar")).to_have_attribute("value", "3")
    Job.objects.update(state=Job.State.DONE, next_url=reverse("password"))
    expect(page.get_by_role("heading", name="Change password")).to_be_visible()
