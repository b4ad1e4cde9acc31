"""A change of raters shows its effect first, and is then made once."""

import pytest
from django.urls import reverse

from evaluation.campaigns import add_raters, jobs, proposals
from evaluation.campaigns.tests.campaign_data import make_campaign, make_corpus, mark_answered
from evaluation.models import Judgment
from translation.common.errors import UserError
from translation.models import Job


@pytest.fixture
def campaign(instructor):
    corpus = make_corpus(6, systems=["alpha", "beta", "gamma"])
    return make_campaign(corpus, instructor, raters=3, systems=["alpha", "beta"])  # 24 assignments


@pytest.fixture
def post(campaign, instructor_client, django_capture_on_commit_callbacks):
    def post(route, *ids, **data):
        address = route if "/" in route else reverse(route, args=[campaign.pk, *ids])
        with django_capture_on_commit_callbacks(execute=True):
            response = instructor_client.post(address, data)
        return instructor_client.get(response.url, follow=True) if response.status_code == 302 else response

    return post


def loads(campaign):
    return [rater.total for rater in campaign.raters.all()]


@pytest.mark.parametrize("in_background", [False, True])
def test_each_change_shows_the_loads_that_it_then_gives(campaign, post, monkeypatch, in_background):
    if in_background:
        monkeypatch.setattr(proposals, "MAX_IN_A_REQUEST", 1)
    first = campaign.raters.first()
    for route, ids, data, expected in [
        ("campaign_raters", [], {"places": 1}, [6, 6, 6, 6]),
        ("rater_drop", [first.pk], {}, [0, 8, 8, 8]),
        ("rater_bring_back", [first.pk], {}, [6, 6, 6, 6]),
        ("rater_replace", [first.pk], {"name": "Row A"}, [0, 6, 6, 6, 6]),
        ("campaign_add_system", [], {"system": "gamma", "who": "same"}, [0, 9, 9, 9, 9]),
    ]:
        before = dict(campaign.raters.values_list("name", "total"))
        preview = post(route, *ids, **data)
        assert loads(campaign) == list(before.values())
        for _ in range(2):
            assert "Done." in post(preview.request["PATH_INFO"]).text
        assert loads(campaign) == expected
        shown = before | {load.name: load.after for load in preview.context["effect"].loads}
        assert shown == dict(campaign.raters.values_list("name", "total"))
    assert Job.objects.exists() is in_background


def test_a_preview_that_another_change_overtook_is_shown_again(campaign, post):
    address = post("campaign_raters", places=1).request["PATH_INFO"]
    add_raters(campaign, places=2)
    again = post(address)
    assert "changed meanwhile" in again.text and campaign.raters.count() == 5
    assert again.context["effect"].loads[-1].after == 4


def test_someone_who_starts_after_the_preview_is_not_dropped_as_absent(campaign, post):
    present, late, _ = campaign.raters.all()
    mark_answered(present, 1)
    preview = post("campaign_drop_absent")
    kept = post(preview.request["PATH_INFO"], reassign="no")
    mark_answered(late, 1)
    post(kept.request["PATH_INFO"])
    assert loads(campaign) == [8, 8, 0]
    assert "8 judgments that the plan asks for have no rater" in post("campaign_close").text


def test_excluding_offers_a_replacement_and_is_undone_without_loss(campaign, post):
    rater = campaign.raters.first()
    mark_answered(rater, 3)
    assert "Replace <bdi>Rater 1" in post("rater_exclude", rater.pk).text
    assert "different sentences" in post("campaign_pause").text
    post("rater_include", rater.pk)
    assert Judgment.objects.counted().count() == 3


def test_a_bad_class_list_adds_nobody(campaign, post):
    for names, cause in [
        ("rater 1", "already a rater"),
        ("Row A\nrow a", "twice"),
        ("x" * 201, "longer than"),
        (" ", "at least"),
    ]:
        assert cause in post("campaign_raters", names=names).text
    assert not campaign.proposed_changes.exists()


def test_a_double_click_on_add_raters_asks_for_one_change(campaign, post):
    for _ in range(2):
        post("campaign_raters", places=1, csrfmiddlewaretoken="of one page")
    assert campaign.proposed_changes.count() == 1


def test_a_job_of_the_first_release_that_runs_twice_adds_its_places_once(campaign):
    arguments = {"progress": None, "campaign": campaign.pk, "names": [], "seats": 2, "head_count": 3}
    jobs.add_raters(**arguments)
    with pytest.raises(UserError, match="has grown"):
        jobs.add_raters(**arguments)
    assert campaign.raters.count() == 5
