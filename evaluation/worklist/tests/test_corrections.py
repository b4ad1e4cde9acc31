import pytest
from django.urls import reverse

from evaluation.models import Judgment
from evaluation.worklist.tests.worklist_data import make_campaign, rate
from translation.corpus import versions
from translation.corpus.models import Sentence

pytestmark = pytest.mark.usefixtures("db", "word_counts_path")

BETTER = "I am looking for the seat."


@pytest.fixture
def campaign():
    campaign = make_campaign()
    rate(campaign, "s2", 2, correction=BETTER)
    return campaign


def accept(client, **fields):
    url = reverse("accept_correction", args=[Judgment.objects.get().pk])
    return client.post(url, {"text": BETTER, **fields}, follow=True)


def references():
    return [reference.text for reference in Sentence.objects.get(key="s2").references.all()]


def test_a_correction_becomes_a_reference_once_and_rated_items_keep_theirs(
    campaign, linguist_client, linguist
):
    accept(linguist_client)
    assert not accept(linguist_client).context["page"]
    assert references() == ["I am seeking the seat.", BETTER]
    assert campaign.items.get(sentence_key="s2").references == ["I am seeking the seat."]
    assert versions.versions(Sentence).first().history_user == linguist


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda campaign: rate(campaign, "s2", 2, correction="Something else"), "changed or withdrawn"),
        (lambda campaign: campaign.raters.update(excluded=True), "changed or withdrawn"),
        (lambda campaign: Sentence.objects.update(source="balla"), "has been edited since"),
    ],
)
def test_a_correction_that_is_out_of_date_is_refused(campaign, linguist_client, change, message):
    change(campaign)
    assert message in accept(linguist_client).text
    assert BETTER not in references()


@pytest.mark.parametrize(
    ("wanted", "reached"),
    [("/worklist/?page=2", "/worklist/?page=2"), ("//example.org/", "/worklist/corrections/")],
)
def test_it_returns_to_the_page_that_it_came_from_on_this_site(campaign, linguist_client, wanted, reached):
    assert accept(linguist_client, next=wanted).redirect_chain == [(reached, 302)]


def test_a_flagged_reference_is_listed_but_counts_against_no_word(linguist_client):
    rate(make_campaign(), "s4", None, flag="reference", note="It is not a cucumber")
    assert "bad reference" in linguist_client.get(reverse("worklist_corrections")).text
    assert not linguist_client.get(reverse("worklist")).context["page"]
