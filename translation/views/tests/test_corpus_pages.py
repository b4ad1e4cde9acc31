import pytest
from django.urls import reverse

from translation import service
from translation.corpus.models import Corpus, Sense
from translation.corpus.tests.samples import SENTENCES, admin_url, make_corpus, make_lexicon
from translation.models import Run
from translation.runs import make_profile, make_runs

pytestmark = pytest.mark.usefixtures("db", "word_counts_path")


def test_pages_say_why_a_run_is_out_of_date(linguist_client):
    lexemes, corpus = make_lexicon(), make_corpus()
    service.train(corpus)
    fields = {"systems": ["aligned", "lemmas"], "corrector": "on"}
    page = linguist_client.post(reverse("corpus_run", args=[corpus.pk]), fields, follow=True)
    assert [str(run.system) for run, _ in page.context["runs"]] == ["aligned+corrector", "lemmas+corrector"]
    assert "out of date" not in page.text
    for change, reason in (
        (lambda: service.train(corpus), "the learned models changed"),
        (lambda: lexemes["dog"].senses.update(english="hound"), "the lexicon was edited"),
        (lambda: corpus.sentences.filter(key="s1").update(source="balla"), "1 source was edited"),
        (lambda: corpus.sentences.create(key="s5", source="potha"), "1 sentence was added"),
    ):
        change()
        for url in (corpus.get_absolute_url(), reverse("changes"), Run.objects.first().get_absolute_url()):
            assert reason in linguist_client.get(url).text.lower()


def test_an_output_stays_beside_the_source_that_it_translated(linguist_client):
    corpus = make_corpus()
    (run,) = make_runs(corpus, ["lemmas"])
    corpus.sentences.filter(key="s1").update(source="aluth wakyaya")
    page = linguist_client.get(run.get_absolute_url()).text
    assert "mama potha balanawa" in page
    assert "aluth wakyaya" not in page
    assert "I am watching the book." not in page
    assert run.outputs.current().count() == 3


def test_a_corpus_in_other_languages_is_not_offered_the_translators(linguist_client):
    corpus = make_corpus(sentences=[("a", "Go home", "WhatsApp لا يعمل", "train")])
    assert (
        "at least one system"
        in linguist_client.post(reverse("corpus_run", args=[corpus.pk]), follow=True).text
    )
    Corpus.objects.update(source_language="en", target_language="ar")
    page = linguist_client.post(reverse("corpus_run", args=[corpus.pk]), {"systems": "rules"}, follow=True)
    assert not Run.objects.exists()
    for offer in ("Run systems", "Train on", "Unknown words"):
        assert offer not in page.text
    assert ">Report<" in page.text
    assert 'lang="ar" dir="rtl"' in linguist_client.get(reverse("admin:corpus_sentence_changelist")).text
    assert 'lang="ar" dir="rtl"' in linguist_client.get(admin_url(corpus.sentences.get())).text


@pytest.mark.parametrize("at_once", [20_000, 0])
def test_unknown_words_come_with_examples_and_are_added_together(linguist_client, monkeypatch, at_once):
    monkeypatch.setattr("translation.views.profile._MAX_AT_ONCE", at_once)
    make_lexicon()
    more = [
        ("s5", "balla kekiriya hoyanawa", "The dog wants a cucumber.", "test"),
        ("s6", "umaga", "A tunnel", "dev"),
    ]
    corpus = make_corpus(sentences=[*SENTENCES, *more])
    make_profile(corpus)
    url = reverse("corpus_unknown", args=[corpus.pk])
    page = linguist_client.get(url)
    shown = [(word["typed"], form["english"].value(), len(own)) for form, word, own in page.context["rows"]]
    assert shown == [("kekiriya", "cucumber", 2), ("umaga", "tunnel", 1)]
    entries = page.context["entries"]
    data = {
        field.html_name: field.value() or "" for form in [entries.management_form, *entries] for field in form
    }
    data |= {"form-INITIAL_FORMS": 2, "form-0-add": "on", "form-1-add": "on"}
    assert "not in Sinhala script" in linguist_client.post(url, data | {"form-1-sinhala": "umaga"}).text
    assert not Sense.objects.filter(english="cucumber").exists()
    for _ in range(2):
        assert not linguist_client.post(url, data, follow=True).context["rows"]
    assert Sense.objects.filter(english__in=["cucumber", "tunnel"]).count() == 2


def test_the_list_counts_splits_and_systems(linguist_client):
    make_runs(make_corpus(), ["lemmas", "shuffled"])
    [(corpus, systems)] = linguist_client.get(reverse("corpora")).context["rows"]
    assert (corpus.size, corpus.train, corpus.dev, corpus.test, systems) == (4, 2, 1, 1, 2)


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
