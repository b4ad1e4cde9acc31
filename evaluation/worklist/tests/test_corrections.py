import pytest
from django.urls import reverse

from evaluation.worklist.corrections import group_key
from evaluation.worklist.tests.worklist_data import make_campaign, rate
from translation.corpus import versions
from translation.corpus.corrections import accepted_corrections
from translation.corpus.models import Corpus, Reference, Sentence

pytestmark = pytest.mark.usefixtures("db", "word_counts_path")

BETTER = "I am looking for the seat."


@pytest.fixture
def campaign():
    campaign = make_campaign()
    rate(campaign, "s2", 2, correction=BETTER)
    return campaign


def decide(client, key, decision, **fields):
    return client.post(reverse("worklist_decide"), {"key": key, "decision": decision, **fields}, follow=True)


def accept(client, **fields):
    return decide(client, group_key("mn putuwa hoyanawa", BETTER), "accept", **fields)


def waiting(client, **query):
    return list(client.get(reverse("worklist_corrections"), query).context["page"])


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
    assert accepted_corrections(campaign.corpus) == [("mn putuwa hoyanawa", BETTER)]
    Reference.objects.filter(text=BETTER).delete()
    assert accepted_corrections(campaign.corpus) == []


def test_identical_ones_are_one_card_which_can_be_dismissed_and_put_back(linguist_client):
    campaign = make_campaign(systems=["dictionary", "lemmas"])
    rate(campaign, "s2", 2, correction=BETTER)
    rate(campaign, "s4", None, flag="source")
    send(linguist_client, "mn putuwa hoyanawa", BETTER.replace(" ", "  "))
    corrected, flagged = waiting(linguist_client)
    assert (corrected.size, flagged.size) == (3, 2)
    for group in (corrected, flagged, flagged):
        decide(linguist_client, group.key, "dismiss")
    assert (waiting(linguist_client), len(waiting(linguist_client, show="dismissed"))) == ([], 2)
    assert BETTER not in linguist_client.get(reverse("worklist")).text
    decide(linguist_client, flagged.key, "restore")
    assert [group.key for group in waiting(linguist_client)] == [flagged.key]


def send(client, source, english):
    client.post(reverse("translate_correct"), {"source": source, "english": english, "system": "rules"})


def test_a_correction_from_the_translate_page_is_accepted_into_a_corpus(linguist_client, client):
    send(client, "balla", "From a stranger")
    for english in ("A dog", "The dog", "The dog"):
        send(linguist_client, "balla", english)
    (group,) = waiting(linguist_client)
    for _ in range(2):
        decide(linguist_client, group.key, "accept")
    corpus = Corpus.objects.get(name="corrections")
    assert corpus.pairs("train") == [("balla", ["The dog"])]
    assert (accepted_corrections(corpus), waiting(linguist_client)) == ([("balla", "The dog")], [])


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
