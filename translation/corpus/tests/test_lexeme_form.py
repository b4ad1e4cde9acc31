from html import unescape

import pytest
from django.urls import reverse

from translation import service
from translation.corpus.models import Lexeme, LexiconRevision
from translation.corpus.tests.samples import admin_url, make_corpus, make_lexicon, senses, submit

pytestmark = pytest.mark.usefixtures("db", "word_counts_path")


def test_a_saved_sense_shows_in_the_next_translation(linguist_client):
    chair = make_lexicon()["chair"]
    assert service.translate("putuwa", "dictionary").english.lower() == "chair"
    submit(linguist_client, admin_url(chair), {"senses-0-english": "seat"})
    assert service.translate("putuwa", "dictionary").english.lower() == "seat"


def test_a_new_sense_with_no_rank_comes_last(linguist_client):
    book = make_lexicon()["book"]
    submit(linguist_client, admin_url(book), {"senses-2-english": "tome"})
    assert senses(book) == ["book", "volume", "tome"]


def test_the_add_form_is_filled_in_from_its_link(linguist_client):
    url = reverse("admin:corpus_lexeme_add") + "?sinhala=කැකිරිය&pos=NOUN"
    submit(linguist_client, url, {"senses-0-english": "cucumber"})
    assert senses(Lexeme.objects.get(sinhala="කැකිරිය", pos="NOUN")) == ["cucumber"]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"sinhala": "gedara"}, "in Sinhala script. Perhaps: ගෙදර"),
        ({"sinhala": "පොත"}, "already. Add your sense there."),
        ({"inflection": "balanawa"}, '"balanawa" is a class of verbs.'),
        ({"inflection": "third"}, "Select a valid choice"),
        ({"tags": "vehicel"}, 'Did you mean "vehicle"?'),
        ({"forms": "plural"}, '"plural" has no form'),
        ({"forms": "plurall=පුටු"}, 'Did you mean "plural"?'),
        ({"forms": "plural=putu"}, '"putu" is not in Sinhala script'),
        ({"senses-0-prepositions": "genitive=of"}, '"genitive" is not known'),
        ({"senses-0-english": "chair | seat"}, "Give each sense its own row"),
        ({"senses-0-english": "chair {mass}"}, "Give each sense its own row"),
        ({"senses-0-cues": "sit; rest"}, 'cannot hold ";"'),
        ({"senses-0-tags": "femal"}, 'Did you mean "female"?'),
        ({"senses-1-english": "chair"}, "is there twice"),
        ({"senses-0-DELETE": "on"}, "at least one English sense"),
    ],
)
def test_a_bad_field_is_explained_and_nothing_is_stored(linguist_client, changes, message):
    chair = make_lexicon()["chair"]
    before = LexiconRevision.read()
    response = submit(linguist_client, admin_url(chair), changes)
    assert message in unescape(response.text)
    assert LexiconRevision.read() == before


@pytest.mark.parametrize(
    ("changes", "order"),
    [
        ({"senses-1-rank": 1}, ["volume", "book"]),
        ({"senses-0-rank": 2}, ["volume", "book"]),
        ({"senses-2-rank": 1, "senses-2-english": "tome"}, ["tome", "book", "volume"]),
        ({"senses-2-rank": 2, "senses-2-english": "tome"}, ["book", "tome", "volume"]),
    ],
)
def test_a_sense_that_is_given_another_s_rank_takes_its_place(linguist_client, changes, order):
    book = make_lexicon()["book"]
    submit(linguist_client, admin_url(book), changes)
    assert list(book.senses.values_list("rank", "english")) == list(enumerate(order, 1))


@pytest.mark.parametrize(("wanted", "reached"), [("/worklist/", "/worklist/"), ("//a.example/", "/admin/")])
def test_saving_returns_to_the_page_of_this_site_that_asked(linguist_client, wanted, reached):
    url = f"{admin_url(make_lexicon()['book'])}?next={wanted}"
    assert submit(linguist_client, url, {"tags": "place"}).url.startswith(reached)


def test_the_page_shows_generated_forms_and_sentences_with_any_of_them(linguist_client):
    lexemes = make_lexicon()
    make_corpus()

    def uses(english):
        context = linguist_client.get(admin_url(lexemes[english])).context
        return {sentence.key: parts[1] for sentence, parts in context["uses"]}

    assert uses("book") == {"s1": "potha", "s3": "pothwalata"}
    assert uses("I") == {"s1": "mama", "s2": "mn", "s4": "mama"}
    assert "පොතකට" in linguist_client.get(admin_url(lexemes["book"])).text
