from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from evaluation.campaigns.settings import save_criterion
from evaluation.campaigns.tests.campaign_data import make_campaign, make_corpus, rate
from evaluation.models import Campaign, Judgment
from translation.common.errors import UserError
from translation.corpus.models import Reference

SHOWN = {"name": "Week 1", "show_source": "on", "show_references": "on"}


@pytest.fixture
def campaign(instructor):
    return make_campaign(owner=instructor)


@pytest.fixture
def post(instructor_client, campaign):
    def send(route, data=None, *ids):
        page = instructor_client.post(reverse(route, args=[campaign.pk, *ids]), data, follow=True)
        if Campaign.objects.exists():
            campaign.refresh_from_db()
        return page.text

    return send


def practice(campaign, low=1, high=2):
    ends = {f"{end}_{c.pk}": n for c in campaign.criteria.all() for end, n in [("from", low), ("to", high)]}
    return {"source": "mama yanawa", "translation": "I come.", "explanation": "Wrong verb.", **ends}


def test_pausing_closing_and_reopening(campaign, post):
    post("campaign_pause")
    assert "paused" in campaign.refusal()
    post("campaign_close")
    assert "closed" in campaign.refusal()
    post("campaign_open")
    assert campaign.refusal() == ""


def test_a_deadline_closes_the_campaign_until_it_is_reopened(campaign, post):
    assert "has passed" in post("campaign", {"deadline": "2001-01-01T10:00"})
    post("campaign", {"deadline": "2999-01-01T10:00"})
    assert campaign.deadline.year == 2999 and campaign.refusal() == ""
    Campaign.objects.update(deadline=timezone.now() - timedelta(minutes=1))
    assert "deadline passed" in Campaign.objects.get().refusal()
    post("campaign_open")
    assert campaign.refusal() == ""


def test_what_raters_see_is_fixed_by_the_first_answer(campaign, post):
    assert "could not judge adequacy" in post("campaign_settings", {"name": "Week 1"})
    post("campaign_settings", {"name": "Week 1", "show_source": "on"})
    assert not campaign.show_references
    rate(campaign.raters.first(), 1)
    post("campaign_settings", {**SHOWN, "instructions": "Take care."})
    assert (campaign.show_references, campaign.instructions) == (False, "Take care.")


def test_a_hidden_source_never_leaves_an_item_with_nothing_to_compare(instructor_client):
    corpus = make_corpus(3)
    Reference.objects.filter(sentence__key="s2").delete()
    hidden = make_campaign(corpus, name="Hidden", show_source=False)
    assert set(hidden.items.values_list("sentence_key", flat=True)) == {"s1", "s3"}
    address = reverse("campaign_settings", args=[make_campaign(corpus).pk])
    page = instructor_client.post(address, {"name": "Week 1", "show_references": "on"})
    assert "Some sentences have no reference" in page.text
    assert Campaign.objects.get(name="Week 1").show_source


def test_references_that_serve_as_controls_stay_hidden(instructor_client):
    campaign = make_campaign(make_corpus(30, references=1), control_rate=20, show_references=False)
    page = instructor_client.post(reverse("campaign_settings", args=[campaign.pk]), SHOWN)
    assert "must stay hidden" in page.text
    assert not Campaign.objects.get().show_references


def test_a_criterion_is_added_as_a_slider_and_removed(campaign, post):
    post("criterion_add", {"name": "Style", "scale": "0-100", "descriptions": "Stiff\r\nNatural\r\n"})
    style = campaign.criteria.get(name="style")
    assert style.is_slider and style.points == [(0, "Stiff"), (100, "Natural")]
    for criterion in campaign.criteria.all():
        page = post("criterion_remove", None, criterion.pk)
    assert "at least one criterion" in page and list(campaign.criteria.all()) == [style]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ({"name": "Fluency"}, "already a criterion"),
        ({"name": "BLEU"}, "automatic score"),
        ({"scale": "3-3"}, "does not rise"),
        ({"scale": "0-99999"}, "too long"),
        ({"descriptions": "a\nb\nc"}, "There are 3 lines, and this scale takes 5"),
    ],
)
def test_a_bad_criterion_is_refused(campaign, post, data, cause):
    assert cause in post("criterion_add", {"name": "style", "scale": "1-5", **data})
    assert campaign.criteria.count() == 2


def test_only_wording_changes_once_there_are_answers(campaign, post):
    rate(campaign.raters.first(), 1)
    adequacy = campaign.criteria.first()
    post("criterion", {"name": "other", "scale": "1-7", "question": "Is it all there?"}, adequacy.pk)
    adequacy.refresh_from_db()
    assert (adequacy.name, adequacy.highest, adequacy.question) == ("adequacy", 5, "Is it all there?")
    assert "cannot change" in post("criterion_remove", None, adequacy.pk)
    assert "cannot change" in post("criterion_add", {"name": "style", "scale": "1-5"})
    adequacy.highest = 7
    with pytest.raises(UserError, match="cannot change"):
        save_criterion(adequacy)


def test_practice_comes_first_for_those_who_have_not_begun_and_never_counts(campaign, post):
    begun, fresh, _ = campaign.raters.all()
    rate(begun, 1)
    post("practice_add", practice(campaign))
    assert [(r.total, r.practice) for r in campaign.raters.all()] == [(8, 0), (9, 1), (9, 1)]
    item = fresh.assignments.get(position=1).item
    assert item.expected_range(campaign.criteria.first()) == (1, 2)
    rate(fresh, 2)
    assert Judgment.objects.counted().count() == 2
    post("practice_remove", None, item.pk)
    assert Judgment.objects.count() == 3
    assert sorted(fresh.assignments.filter(withdrawn=False).values_list("position", flat=True)) == list(
        range(1, 9)
    )
    assert [(r.total, r.answered) for r in campaign.raters.all()] == [(8, 1), (8, 1), (8, 0)]


@pytest.mark.parametrize(
    ("low", "high", "cause"), [(4, 2, "lower score first"), (1, 6, "less than or equal")]
)
def test_an_expected_range_lies_on_the_scale(campaign, post, low, high, cause):
    assert cause in post("practice_add", practice(campaign, low, high))
    assert not campaign.items.filter(kind="PRACTICE").exists()


def test_a_new_scale_asks_for_new_expected_scores(campaign, post):
    post("practice_add", practice(campaign))
    page = post("criterion", {"name": "adequacy", "scale": "0-100"}, campaign.criteria.first().pk)
    assert page.count("needs expected scores") == 1


def test_only_a_campaign_without_answers_can_be_deleted(campaign, post, instructor_client):
    rate(campaign.raters.first(), 1)
    assert "cannot be deleted" in post("campaign_delete")
    mistake = make_campaign(campaign.corpus, name="Mistake", control_rate=20)
    instructor_client.post(reverse("campaign_delete", args=[mistake.pk]))
    assert list(Campaign.objects.all()) == [campaign]


def test_late_answers_count_when_the_instructor_says_so(campaign, post):
    rate(campaign.raters.first(), 1)
    post("campaign_pause")
    rate(campaign.raters.first(), 2)
    assert Judgment.objects.counted().count() == 1
    assert "2 answers arrived during a pause" in post("campaign_late", {"count": "yes"})
    assert Judgment.objects.counted().count() == 3
