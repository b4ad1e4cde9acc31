"""Free places, links and names."""

import pytest
from django.urls import reverse

from evaluation.campaigns import claim_place, replace_rater
from evaluation.campaigns.links import rater_link
from evaluation.campaigns.tests.campaign_data import make_campaign, mark_answered
from evaluation.models import Campaign
from translation.common.errors import UserError

pytestmark = pytest.mark.django_db


def test_joining_takes_the_next_unused_place_and_retires_its_old_link():
    campaign = make_campaign()
    used, second, third = campaign.raters.all()
    mark_answered(used, 1)
    place = claim_place(campaign, "  Row  A ")
    assert (place.pk, place.name) == (second.pk, "Row A") and place.token != second.token
    for name, cause in [("row a", "already a rater"), ("  ", "needs a name")]:
        with pytest.raises(UserError, match=cause):
            claim_place(campaign, name)
    assert campaign.raters.get(pk=third.pk).token == third.token
    claim_place(campaign, "Row B")
    with pytest.raises(UserError, match="Every place"):
        claim_place(campaign, "Row C")


@pytest.mark.parametrize(
    ("change", "cause"), [({"state": "closed"}, "closed"), ({"join_open": False}, "off")]
)
def test_joining_can_be_stopped_but_a_participant_still_gets_their_place_back(change, cause):
    campaign = make_campaign()
    first, other = (claim_place(campaign, "", participant) for participant in ("5f3a", "5F3A"))
    assert first != other
    Campaign.objects.update(**change)
    with pytest.raises(UserError, match=cause):
        claim_place(campaign, "Row A")
    assert claim_place(campaign, "", "5f3a").token == first.token


def test_a_replaced_raters_batch_is_the_next_to_be_given_out():
    campaign = make_campaign()
    place = replace_rater(claim_place(campaign, "Row A"))
    assert claim_place(campaign, "Row B") == place


def test_a_replaced_link_stops_working(instructor_client, client):
    rater = make_campaign().raters.first()
    old = rater_link(rater, "")
    instructor_client.post(reverse("rater_new_link", args=[rater.campaign_id, rater.pk]))
    rater.refresh_from_db()
    assert (client.get(old).status_code, client.get(rater_link(rater, "")).status_code) == (404, 200)


def test_renaming(instructor_client):
    campaign = make_campaign()
    address = reverse("rater_rename", args=[campaign.pk, campaign.raters.first().pk])
    for name, kept in [("rater 2", "Rater 1"), ("a\0", "Rater 1"), (" Row  A", "Row A")]:
        instructor_client.post(address, {"name": name})
        assert campaign.raters.first().name == kept
