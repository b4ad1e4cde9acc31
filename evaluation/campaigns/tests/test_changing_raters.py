from collections import Counter
from itertools import pairwise
from random import Random

import pytest
from django.urls import reverse

from evaluation.campaigns import add_raters, claim_place, drop_raters
from evaluation.campaigns.links import rater_link
from evaluation.campaigns.practice import add_practice_item
from evaluation.campaigns.raters import bring_back
from evaluation.campaigns.tests.campaign_data import make_campaign, make_corpus, rate
from evaluation.models import Assignment, Campaign, Item, Judgment
from translation.common.errors import UserError

pytestmark = pytest.mark.django_db


def own_list(rater):
    return list(rater.assignments.order_by("position").select_related("item"))


def answers():
    return set(Judgment.objects.values_list("pk", "assignment", "assignment__rater", "assignment__item"))


def assert_sound(campaign):
    outputs = Assignment.objects.filter(item__kind="SYSTEM")
    assert set(Counter(outputs.values_list("item", flat=True)).values()) == {campaign.per_item}
    assert outputs.values("item").distinct().count() == campaign.items.filter(kind="SYSTEM").count()
    for rater in campaign.raters.all():
        own = own_list(rater)
        assert [each.position for each in own] == list(range(1, rater.total + 1))
        assert rater.answered == sum(each.done for each in own)
        assert all(each.item.kind == "PRACTICE" for each in own[: rater.practice])
        waiting = [each.item for each in own if not each.done]
        assert not (rater.dropped and waiting)
        assert {item.original_id for item in waiting} <= {None, *(each.item_id for each in own)}
        assert all(one.sentence_key != other.sentence_key for one, other in pairwise(waiting))
    totals = [rater.total for rater in campaign.raters.filter(dropped=False)]
    assert max(totals) - min(totals) <= 1


@pytest.mark.parametrize("seed", range(6))
def test_the_rules_hold_while_people_rate_come_and_go(seed):
    random = Random(seed)
    corpus = make_corpus(random.randint(40, 60), systems=["alpha", "beta", "gamma"][: random.randint(2, 3)])
    campaign = make_campaign(corpus, raters=random.randint(4, 6), control_rate=seed % 2 * 20, seed=seed)
    add_practice_item(campaign, Item(translation="A trial."))
    for step in range(4):
        active = list(campaign.raters.filter(dropped=False))
        for rater in random.sample(active, 2):
            rate(rater, random.randint(1, 4))
        before = answers()
        if step == 3:
            bring_back(campaign.raters.filter(dropped=True).first())
        elif step == 1:
            drop_raters(campaign, [random.choice(active)])
        else:
            add_raters(campaign, places=random.randint(1, 2))
        assert answers() == before
        assert_sound(campaign)


def test_what_a_raters_browser_holds_stays_in_place_when_others_join():
    campaign = make_campaign(make_corpus(60))
    rater = campaign.raters.first()
    rate(rater, 3)
    before = own_list(rater)
    assert add_raters(campaign, ["Late"]) >= 60
    assert len(own_list(rater)) == 60
    assert own_list(rater)[:18] == before[:18]


def test_a_drop_that_would_leave_too_few_changes_nothing(instructor_client):
    campaign = make_campaign(raters=2)
    rater = campaign.raters.first()
    page = instructor_client.post(reverse("rater_drop", args=[campaign.pk, rater.pk]), follow=True)
    assert "Add a rater first" in page.text
    assert [(r.dropped, r.total) for r in campaign.raters.all()] == [(False, 12), (False, 12)]


def test_those_who_did_not_come_are_dropped_together(instructor_client):
    campaign = make_campaign(raters=4)
    for rater in campaign.raters.all()[:2]:
        rate(rater, 1)
    instructor_client.post(reverse("campaign_drop_absent", args=[campaign.pk]))
    assert [rater.total for rater in campaign.raters.all()] == [12, 12, 0, 0]


@pytest.mark.parametrize(
    ("names", "cause"),
    [
        ("rater 1", "already a rater"),
        ("Row A\nrow a", "twice"),
        ("x" * 201, "longer than"),
        (" ", "at least"),
    ],
)
def test_a_bad_class_list_adds_nobody(instructor_client, names, cause):
    campaign = make_campaign()
    assert (
        cause in instructor_client.post(reverse("campaign_raters", args=[campaign.pk]), {"names": names}).text
    )
    assert campaign.raters.count() == 3


def test_joining_takes_the_next_unused_place_and_retires_its_old_link():
    campaign = make_campaign()
    used, second, third = campaign.raters.all()
    rate(used, 1)
    place = claim_place(campaign, "  Row  A ")
    assert (place.pk, place.name) == (second.pk, "Row A") and place.token != second.token
    with pytest.raises(UserError, match="already a rater"):
        claim_place(campaign, "row a")
    assert campaign.raters.get(pk=third.pk).token == third.token
    claim_place(campaign, "Row B")
    with pytest.raises(UserError, match="Every place"):
        claim_place(campaign, "Row C")


@pytest.mark.parametrize(
    ("change", "cause"), [({"state": "closed"}, "closed"), ({"join_open": False}, "off")]
)
def test_joining_can_be_stopped(change, cause):
    campaign = make_campaign()
    Campaign.objects.update(**change)
    with pytest.raises(UserError, match=cause):
        claim_place(campaign, "Row A")


def test_a_replaced_link_stops_working(instructor_client, client):
    rater = make_campaign().raters.first()
    old = rater_link(rater, "")
    instructor_client.post(reverse("rater_new_link", args=[rater.campaign_id, rater.pk]))
    rater.refresh_from_db()
    assert (client.get(old).status_code, client.get(rater_link(rater, "")).status_code) == (404, 200)


@pytest.mark.parametrize(("name", "kept"), [(" Row  A", "Row A"), ("rater 2", "Rater 1"), ("a\0", "Rater 1")])
def test_renaming(instructor_client, name, kept):
    campaign = make_campaign()
    instructor_client.post(
        reverse("rater_rename", args=[campaign.pk, campaign.raters.first().pk]), {"name": name}
    )
    assert campaign.raters.first().name == kept


def test_excluding_is_reversible_and_deletes_nothing(instructor_client):
    rater = make_campaign().raters.first()
    rate(rater, 3)
    before = answers()
    for route, excluded in [("rater_exclude", True), ("rater_include", False)]:
        instructor_client.post(reverse(route, args=[rater.campaign_id, rater.pk]))
        rater.refresh_from_db()
        assert (rater.excluded, answers()) == (excluded, before)
