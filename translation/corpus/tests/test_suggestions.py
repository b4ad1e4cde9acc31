import pytest
from django.urls import reverse

from translation import service
from translation.corpus.models import Lexeme, Suggestion
from translation.corpus.tests.samples import make_corpus, make_lexicon, senses, submit
from translation.runs import make_run

pytestmark = pytest.mark.usefixtures("db", "word_counts_path")

PAIRS = [
    (f"{subject} {noun} {verb}", f"{who} {does} the {thing}")
    for subject, who in (("mama", "I"), ("balla", "the dog"))
    for noun, thing in (("potha", "book"), ("putuwa", "chair"), ("පිපිඤ්ඤාව", "cucumber"))
    for verb, does in (("balanawa", "watch"), ("hoyanawa", "seek"))
]


@pytest.fixture
def corpus():
    make_lexicon()
    corpus = make_corpus(sentences=[(str(key), *pair, "train") for key, pair in enumerate(PAIRS)])
    service.train(corpus)
    return corpus


def decide(client, action, suggestion):
    url = reverse("admin:corpus_suggestion_changelist")
    response = client.post(url, {"action": action, "_selected_action": [suggestion.pk]}, follow=True)
    return list(response.context["cl"].result_list)


def test_an_accepted_suggestion_is_translated(corpus, linguist_client):
    suggestion = Suggestion.objects.get(english="cucumber")
    assert suggestion not in decide(linguist_client, "accept", suggestion)
    assert service.translate("පිපිඤ්ඤාව", "dictionary").english.lower() == "cucumber"


def test_a_rejected_suggestion_stays_rejected_after_training_again(corpus, linguist_client):
    decide(linguist_client, "reject", Suggestion.objects.get(english="cucumber"))
    service.train(corpus)
    assert Suggestion.objects.get(english="cucumber").state == "rejected"
    assert not Suggestion.objects.waiting().filter(english="cucumber")


def test_hybrid_stops_using_a_rejected_pair(corpus, linguist_client):
    guessed = make_run(corpus, "hybrid").outputs.filter(text__contains="cucumber")
    assert [typed for typed, _ in guessed.first().unknown] == ["පිපිඤ්ඤාව"]
    decide(linguist_client, "reject", Suggestion.objects.get(english="cucumber"))
    assert not make_run(corpus, "hybrid").outputs.filter(text__contains="cucumber")


def test_a_suggestion_for_a_known_headword_becomes_its_last_sense(linguist_client):
    book = make_lexicon()["book"]
    decide(
        linguist_client,
        "accept",
        Suggestion.objects.create(sinhala="පොත", english="tome", confidence=1, count=2),
    )
    assert senses(book) == ["book", "volume", "tome"]
    assert Lexeme.objects.filter(sinhala="පොත").count() == 1


def test_a_suggestion_can_be_mended_before_it_is_added(linguist_client):
    Suggestion.objects.create(sinhala="උමගක්", english="tunnel", confidence=1, count=2)
    url = reverse("admin:corpus_lexeme_add") + "?sinhala=උමගක්&english=tunnel"
    submit(linguist_client, url, {"sinhala": "උමග", "pos": "NOUN"})
    assert senses(Lexeme.objects.get(sinhala="උමග")) == ["tunnel"]
    assert not Suggestion.objects.waiting()
