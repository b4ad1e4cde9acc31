import pytest
from django.urls import reverse

from evaluation.campaigns.jobs import make_campaign as make_in_background
from evaluation.campaigns.tests.campaign_data import make_campaign, make_corpus
from evaluation.models import Campaign
from translation.models import Job


@pytest.fixture
def send(instructor_client, django_capture_on_commit_callbacks):
    corpus = make_corpus(10)
    data = instructor_client.get(reverse("campaign_create")).context["form"].data
    values = {name: data.getlist(name) for name in data}

    def post(**changes):
        with django_capture_on_commit_callbacks(execute=True):
            return instructor_client.post(reverse("campaign_create"), values | changes)

    post.corpus = corpus
    return post


def test_a_job_that_runs_twice_makes_one_campaign(instructor):
    arguments = {"name": "Week 1", "corpus": make_corpus().pk, "design": {"seed": 1}, "owner": instructor.pk}
    assert make_in_background(None, **arguments) == make_in_background(None, **arguments)
    assert Campaign.objects.count() == 1


def test_a_name_is_all_that_is_needed(send, instructor, instructor_client):
    job = send(name="Week 1", create="yes")
    campaign = Campaign.objects.get()
    assert instructor_client.get(job.url).url == reverse("campaign_raters", args=[campaign.pk])
    assert campaign.owner == instructor and campaign.show_source and campaign.show_references
    assert [entry.name for entry in campaign.entries.all()] == ["alpha", "beta"]


def test_the_work_is_shown_before_anything_is_made(send):
    estimate = send(raters=4, sample=6, systems=["alpha", "rules", "hybrid"]).context["estimate"]
    assert (estimate.fewest, estimate.most, estimate.untranslated) == (9, 9, ["rules", "hybrid"])
    assert estimate.duration == "3 min"
    assert not Campaign.objects.exists() and not Job.objects.exists()


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"per_item": 4}, "4 different raters, but the campaign has only 3"),
        ({"names": "Row A"}, "2 different raters, but the campaign has only 1"),
        ({"systems": []}, "Choose at least one system"),
        ({"systems": ["nothing"]}, "not one of the available choices"),
        ({"sample": "many"}, "Sentences: Enter a whole number"),
        ({"corpus": "999"}, "Corpus: Select a valid choice"),
        ({"name": ""}, "required"),
        ({"name": "Taken"}, "already a campaign"),
    ],
)
def test_an_impossible_campaign_says_why(send, changes, cause):
    make_campaign(send.corpus, name="Taken")
    assert cause in send(**{"name": "Week 1", "create": "yes", **changes}).text
    assert not Job.objects.exists()


def test_another_corpus_lists_its_own_systems_before_anything_is_made(send):
    other = make_corpus(systems=["gamma"], name="other")
    assert send(name="Week 1", create="yes", corpus=other.pk).context["estimate"].systems == ["gamma"]
    assert not Job.objects.exists()


def test_with_no_corpus_the_page_says_what_to_do(instructor_client):
    assert "Import a corpus" in instructor_client.get(reverse("campaign_create")).text


def test_a_design_that_cannot_rank_is_warned_of_before_anything_is_made(send):
    assert "cannot rank" in send(raters=20, per_item=1).text
    assert "cannot rank" not in send(raters=2).text
