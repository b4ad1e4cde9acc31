import pytest
from django.urls import reverse

from translation.corpus.tests.samples import make_corpus, make_lexicon
from translation.models import LearnedModel, Run
from translation.runs import make_runs

pytestmark = pytest.mark.usefixtures("db", "word_counts_path")


def test_training_and_running_from_the_page(linguist_client):
    lexemes, corpus = make_lexicon(), make_corpus()
    linguist_client.post(reverse("corpus_train", args=[corpus.pk]))
    fields = {"systems": ["aligned", "lemmas"], "corrector": "on"}
    page = linguist_client.post(reverse("corpus_run", args=[corpus.pk]), fields, follow=True)
    assert [str(run.system) for run in page.context["runs"]] == ["aligned+corrector", "lemmas+corrector"]
    assert "Word alignment from small" in page.text
    assert "edited since" not in page.text
    lexemes["dog"].senses.update(english="hound")
    assert "edited since" in linguist_client.get(corpus.get_absolute_url()).text


def test_mistakes_are_named_and_store_nothing(linguist_client):
    corpus = make_corpus(sentences=[("a", "balla", "The dog", "test")])
    for route, message in (("corpus_train", "train split"), ("corpus_run", "Choose at least one system")):
        assert message in linguist_client.post(reverse(route, args=[corpus.pk]), follow=True).text
    assert not (Run.objects.exists() or LearnedModel.objects.exists())


def test_the_list_counts_splits_and_systems(linguist_client):
    make_runs(make_corpus(), ["lemmas", "shuffled"])
    [(corpus, systems)] = linguist_client.get(reverse("corpora")).context["rows"]
    assert (corpus.size, corpus.train, corpus.dev, corpus.test, systems) == (4, 2, 1, 1, 2)


def test_only_an_instructor_is_offered_the_report(linguist_client, instructor_client):
    corpus = make_corpus()
    assert ">Report<" in instructor_client.get(corpus.get_absolute_url()).text
    assert ">Report<" not in linguist_client.get(corpus.get_absolute_url()).text


def test_the_profile_follows_the_lexicon(linguist_client):
    lexemes, url = make_lexicon(), reverse("corpus_profile", args=[make_corpus().pk])
    profile = linguist_client.get(url).context["profile"]
    assert profile["coverage"] == pytest.approx(11 / 12)
    assert [word["typed"] for word in profile["unknown"]] == ["kekiriya"]
    lexemes["chair"].delete()
    assert linguist_client.get(url).context["profile"]["coverage"] == pytest.approx(10 / 12)


def test_a_large_corpus_is_profiled_in_the_background(linguist_client, monkeypatch):
    monkeypatch.setattr("translation.views.profile._MAX_AT_ONCE", 10)
    url = reverse("corpus_profile", args=[make_corpus().pk])
    assert "Make the profile" in linguist_client.get(url).text
    assert "<svg" in linguist_client.post(url, follow=True).text


@pytest.mark.parametrize(("source", "shown"), [("123 !", "no words to profile"), ("potha", "<svg")])
def test_a_corpus_of_one_word_or_none(linguist_client, source, shown):
    corpus = make_corpus(sentences=[("a", source, "1", "test")])
    assert shown in linguist_client.get(reverse("corpus_profile", args=[corpus.pk])).text
