import pytest
from django.urls import reverse

from translation.corpus.tests.samples import make_corpus, make_lexicon

pytestmark = pytest.mark.usefixtures("db", "word_counts_path")


def search(client, model, query, **filters):
    response = client.get(reverse(f"admin:corpus_{model}_changelist"), {"q": query, **filters})
    return list(response.context["cl"].result_list)


@pytest.mark.parametrize("query", ["potha", "POTA", "pothwalata", "පොත", "පොතක්", "book", "vol"])
def test_a_lexeme_is_found_in_any_script_spelling_or_form(linguist_client, query):
    book = make_lexicon()["book"]
    assert search(linguist_client, "lexeme", query)[0] == book


def test_english_matches_from_the_start_of_a_word_and_an_exact_sense_leads(linguist_client):
    lexemes = make_lexicon()
    lexemes["book"].senses.create(english="dogma", rank=3)
    lexemes["chair"].senses.create(english="underdog", rank=2)
    assert search(linguist_client, "lexeme", "dog") == [lexemes["dog"], lexemes["book"]]


@pytest.mark.parametrize("query", ["(", "%", "\\", "'\"", "😀", "a" * 5000])
@pytest.mark.parametrize("model", ["lexeme", "sentence", "reference"])
def test_odd_queries_find_nothing(linguist_client, model, query):
    make_lexicon()
    make_corpus()
    assert search(linguist_client, model, query) == []


@pytest.mark.parametrize("query", ["putuva hoyanava", "පුටුව", "the seat", "s2"])
def test_a_sentence_and_its_reference_are_found_by_sound_english_or_id(linguist_client, query):
    sentence = make_corpus().sentences.get(key="s2")
    assert search(linguist_client, "sentence", query) == [sentence]
    assert search(linguist_client, "reference", query) == [sentence.references.get()]


def test_filters_narrow_a_search(linguist_client):
    corpus = make_corpus()
    corpus.sentences.get(key="s1").references.all().delete()
    assert [s.key for s in search(linguist_client, "sentence", "mama", split__exact="test")] == ["s4"]
    assert [s.key for s in search(linguist_client, "sentence", "mama", references="none")] == ["s1"]
