"""The whole loop in a browser: a low rating, the worklist, an edit, and a follow-up's report."""

from playwright.sync_api import expect

from evaluation.campaigns.links import rater_link
from evaluation.models import Campaign
from evaluation.reports import campaign_report
from evaluation.worklist.tests.worklist_data import NAME, make_campaign
from translation.corpus.tests.samples import make_lexicon


def rate_everything(page, campaign, base_url):
    """As a rater who knows that පුටුව should be "seat" here."""
    rater = campaign.raters.get()
    page.goto(rater_link(rater, base_url))
    page.get_by_role("button", name="Start").click()
    expect(page.locator("#keys")).to_be_visible()
    for assignment in rater.assignments.order_by("position"):
        text = assignment.item.translation
        expect(page.locator(".translation div")).to_have_text(text)
        if "chair" in text:
            page.get_by_text("Add a note").click()
            page.get_by_label("Note", exact=True).fill("It is a seat on a bus")
            page.keyboard.press("Escape")
        for key in ("2" if "chair" in text else "5", "5", "Enter"):
            page.keyboard.press(key)
    expect(page.get_by_role("heading", name="Thank you")).to_be_visible()


def test_a_low_rating_leads_to_an_edit_whose_follow_up_scores_better(
    word_counts_path, live_server, new_context, sign_in, linguist, instructor
):
    make_lexicon()
    campaign = make_campaign(systems=["rules"])
    rater, page = new_context().new_page(), new_context().new_page()
    rate_everything(rater, campaign, live_server.url)

    sign_in(page, linguist)
    page.goto(live_server.url)
    page.get_by_role("navigation").get_by_role("link", name="Worklist").click()
    finding = page.locator(".finding").first
    expect(finding).to_contain_text("It is a seat on a bus")
    expect(page.locator("body")).not_to_contain_text(NAME)
    finding.get_by_role("link", name="Edit පුටුව").click()
    page.get_by_label("English", exact=True).first.fill("seat")
    page.get_by_role("button", name="Save and see what changed").click()
    expect(page.locator(".result")).to_contain_text("1 of 4 translations changed. chrF rose")
    expect(page.locator("del").first).to_have_text("chair")
    expect(page.locator("ins").first).to_have_text("seat")
    expect(page.get_by_role("link", name="Follow up")).to_have_count(0)

    sign_in(page, instructor)
    page.reload()
    page.get_by_role("link", name="Follow up").click()
    page.get_by_role("button", name="Make the follow-up").click()
    expect(page.get_by_role("heading", name="follow-up 1")).to_be_visible()
    follow_up = Campaign.objects.get(follows=campaign)
    assert follow_up.items.count() == 2
    rate_everything(rater, follow_up, live_server.url)

    page.get_by_role("link", name="Report", exact=True).click()
    for name, mean in (("rules (before)", 2), ("rules (after)", 5)):
        expect(
            page.get_by_role("row").filter(has_text=name).filter(has_text=f"{mean}.00").first
        ).to_be_visible()
        assert campaign_report(follow_up)["systems"][name]["human"]["adequacy"]["mean"] == mean
