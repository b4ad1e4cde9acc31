"""A large campaign is shared out again by the worker, and not while a page waits."""

import pytest
from django.urls import reverse

from evaluation.campaigns import jobs, replanning
from evaluation.campaigns.tests.campaign_data import make_campaign, rate
from translation.common.errors import UserError
from translation.models import Job


@pytest.fixture
def campaign(instructor, monkeypatch):
    monkeypatch.setattr(replanning, "MAX_IN_A_REQUEST", 23)
    return make_campaign(owner=instructor, raters=3)  # 24 assignments


@pytest.fixture
def post(campaign, instructor_client, django_capture_on_commit_callbacks):
    def post(route, *ids, **data):
        with django_capture_on_commit_callbacks(execute=True):
            response = instructor_client.post(reverse(route, args=[campaign.pk, *ids]), data)
        assert response.url.startswith("/jobs/")
        return instructor_client.get(response.url)

    return post


def loads(campaign):
    return [rater.total for rater in campaign.raters.all()]


def test_adding_dropping_and_bringing_back(campaign, post):
    assert post("campaign_raters", places=1).url == reverse("campaign_raters", args=[campaign.pk])
    assert loads(campaign) == [6, 6, 6, 6]
    first, second, *_ = campaign.raters.all()
    post("rater_drop", first.pk)
    assert loads(campaign) == [0, 8, 8, 8]
    post("rater_bring_back", first.pk)
    assert loads(campaign) == [6, 6, 6, 6]
    rate(first, 1)
    rate(second, 1)
    post("campaign_drop_absent")
    assert loads(campaign) == [12, 12, 0, 0]


def test_a_refusal_shows_on_the_jobs_page_and_drops_nobody(campaign, post):
    assert "Too few raters" in post("campaign_drop_absent").text
    assert not campaign.raters.filter(dropped=True).exists()


def test_a_taken_name_is_refused_on_the_form(campaign, instructor_client):
    page = instructor_client.post(reverse("campaign_raters", args=[campaign.pk]), {"names": "Rater 1"})
    assert "already a rater" in page.text
    assert not Job.objects.exists()


def test_a_job_that_runs_twice_adds_its_places_once(campaign):
    arguments = {"progress": None, "campaign": campaign.pk, "names": [], "seats": 2, "head_count": 3}
    jobs.add_raters(**arguments)
    with pytest.raises(UserError, match="has grown"):
        jobs.add_raters(**arguments)
    assert campaign.raters.count() == 5
