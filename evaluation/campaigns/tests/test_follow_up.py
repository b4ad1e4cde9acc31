import pytest
from django.urls import reverse

from evaluation.campaigns import create_follow_up
from evaluation.campaigns.practice import add_practice_item
from evaluation.campaigns.tests.campaign_data import make_campaign, make_corpus, rate, upload
from evaluation.models import Campaign, Item
from translation.common.errors import UserError
from translation.models import Run

pytestmark = pytest.mark.django_db


def improve(corpus, system, keys):
    outputs = Run.objects.current(corpus).get(system__name=system).outputs.order_by("sentence")
    upload(corpus, system, [f"Better: {o.text}" if o.sentence.key in keys else o.text for o in outputs])


def contents(campaign):
    rows = campaign.items.filter(kind="SYSTEM").values_list("sentence_key", "entries__name", "translation")
    return sorted(rows)


def test_only_changed_outputs_are_rated_with_their_old_versions():
    campaign = make_campaign(names=["Row A", "Row B"])
    first_items = contents(campaign)
    improve(campaign.corpus, "alpha", {"s1"})
    follow_up = create_follow_up(campaign)
    assert contents(follow_up) == [
        ("s1", "alpha (after)", "Better: Mother bought a book."),
        ("s1", "alpha (before)", "Mother bought a book."),
    ]
    after, before = follow_up.entries.all()
    assert (after.before, before.run) == (before, campaign.entries.get(name="alpha").run)
    assert (follow_up.follows, follow_up.name) == (campaign, "Week 1, follow-up 1")
    assert contents(campaign) == first_items


def test_settings_practice_and_trusted_raters_carry_over_with_new_links():
    campaign = make_campaign(names=["Row A", "Row B", "Row C"], scale="1-7", instructions="Take care.")
    add_practice_item(
        campaign, Item(translation="Trial.", expected={str(campaign.criteria.last().pk): [2, 3]})
    )
    campaign.raters.filter(name="Row C").update(excluded=True)
    Campaign.objects.update(state="closed")
    improve(campaign.corpus, "beta", {"s1", "s2"})
    follow_up = create_follow_up(Campaign.objects.get())
    assert (follow_up.refusal(), follow_up.instructions) == ("", "Take care.")
    assert [(r.name, r.total) for r in follow_up.raters.all()] == [("Row A", 5), ("Row B", 5)]
    assert not campaign.raters.filter(token__in=follow_up.raters.values("token"))
    fluency = follow_up.criteria.last()
    assert (fluency.highest, follow_up.items.get(kind="PRACTICE").expected_range(fluency)) == (7, (2, 3))
    assert campaign.criteria.count() == 2 and campaign.items.filter(kind="PRACTICE").count() == 1


def test_sentences_outside_the_sample_or_with_an_edited_source_are_left_out():
    campaign = make_campaign(make_corpus(10), sample=3)
    edited, *sampled = sorted({key for key, _, _ in contents(campaign)})
    campaign.corpus.sentences.filter(key=edited).update(source="wena ekak")
    improve(campaign.corpus, "alpha", {f"s{number}" for number in range(1, 11)})
    assert {key for key, _, _ in contents(create_follow_up(campaign))} == set(sampled)


def test_a_second_follow_up_starts_from_the_first_and_covers_every_system():
    campaign = make_campaign()
    improve(campaign.corpus, "alpha", {"s1"})
    first = create_follow_up(campaign)
    improve(campaign.corpus, "alpha", {"s2"})
    improve(campaign.corpus, "beta", {"s3"})
    second = create_follow_up(first)
    assert second.name == "Week 1, follow-up 2"
    assert {(key, name.split()[0]) for key, name, _ in contents(second)} == {("s2", "alpha"), ("s3", "beta")}


def test_nothing_changed_is_said_and_nothing_is_made():
    with pytest.raises(UserError, match="No translation has changed"):
        create_follow_up(make_campaign())
    assert Campaign.objects.count() == 1


def test_one_action_makes_it_once_and_its_pages_are_blind(
    instructor_client, client, django_capture_on_commit_callbacks
):
    campaign = make_campaign()
    improve(campaign.corpus, "alpha", {"s1", "s2", "s3"})
    for _ in range(2):
        with django_capture_on_commit_callbacks(execute=True):
            job = instructor_client.post(reverse("campaign_follow_up", args=[campaign.pk]))
        follow_up = campaign.follow_ups.get()
        assert instructor_client.get(job.url).url == reverse("campaign_raters", args=[follow_up.pk])
    rater = follow_up.raters.first()
    rate(rater, 1)
    page = client.post(reverse("rater_link", args=[rater.token]), follow=True).text
    assert "Mother" in page and not any(word in page for word in ("alpha", "(before)", "(after)"))
