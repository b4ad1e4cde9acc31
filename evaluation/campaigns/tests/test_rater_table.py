import pytest
from django.urls import reverse
from django.utils import timezone

from evaluation.campaigns import create_follow_up, replace_rater
from evaluation.campaigns.completion import completion
from evaluation.campaigns.rater_table import rater_sheet
from evaluation.campaigns.tests.campaign_data import make_campaign, make_corpus, rate, upload
from evaluation.models import Campaign, Judgment


@pytest.fixture
def campaign(instructor):
    roster = {
        "names": ["Row A", "Row B"],
        "detail_columns": ["Index", "Status"],
        "details": [["007", "part"], ["012", ""]],
    }
    campaign = make_campaign(make_corpus(6), instructor, **roster)
    rate(campaign.raters.first(), score=lambda item: 1 + item.pk % 5, rated_at=timezone.now())
    campaign.raters.filter(name="Row A").update(participant_id="5f3a", background={"First language": "Tamil"})
    return campaign


def rows(campaign, **options):
    sheet = rater_sheet(campaign, **options)
    return [dict(zip(sheet.header, row, strict=True)) for row in sheet.rows]


def test_the_sheet_has_each_raters_work_and_the_rosters_columns_but_no_link(campaign):
    rate(campaign.raters.last(), 2, score=lambda item: 3)
    replace_rater(campaign.raters.last(), "Row C", exclude=True)
    table = rows(campaign)
    assert list(table[0])[:8] == [
        "rater",
        "status",
        "assigned",
        "answered",
        "flagged",
        "minutes",
        "finished_at",
        "excluded",
    ]
    shown = "rater", "status", "assigned", "answered", "excluded", "replaces", "Index", "Status (roster)"
    assert [tuple(row[name] for name in shown) for row in table] == [
        ("Row A", "finished", 12, 12, "", "", "007", "part"),
        ("Row B", "replaced", 2, 2, "yes", "", "012", ""),
        ("Row C", "not started", 12, 0, "", "Row B", "", ""),
    ]
    assert [bool(row["finished_at"]) for row in table] == [True, False, False]
    assert not any(rater.token in str(table) for rater in campaign.raters.all())


def test_a_pseudonymous_sheet_keeps_background_answers_and_names_nobody(campaign):
    text = str(rows(campaign, pseudonyms=True))
    assert "Tamil" in text
    assert not any(word in text for word in ("Row A", "007", "5f3a", campaign.raters.first().completion_code))


def test_erasing_keeps_the_answers_and_reaches_the_follow_ups(campaign, instructor_client):
    upload(campaign.corpus, "alpha", ["Changed."])
    follow_up = create_follow_up(campaign)
    rater = campaign.raters.first()
    instructor_client.post(reverse("rater_erase", args=[campaign.pk, rater.pk]))
    for each in (campaign, follow_up):
        text = str(rows(each))
        assert "Row B" in text and not any(word in text for word in ("Row A", "'007'", "5f3a", "Tamil"))
    assert Judgment.objects.counted().filter(assignment__rater__name=rater.pseudonym).count() == 12


def test_a_rater_who_flags_everything_earns_only_the_code_for_failed_checks(campaign):
    rater = campaign.raters.last()
    rate(rater, flag="source")
    assert completion(rater) == ("", "")
    Campaign.objects.update(
        completion_code="GOOD", failed_code="BAD", return_link="https://example.org/?cc=GOOD"
    )
    assert completion(campaign.raters.model.objects.get(pk=rater.pk)) == (
        "BAD",
        "https://example.org/?cc=BAD",
    )
