import re

import pytest
from django.urls import reverse

from translation import service
from translation.corpus.tests.samples import make_corpus, make_lexicon

pytestmark = pytest.mark.usefixtures("db", "word_counts_path")


def translate(client, text, **fields):
    return client.post(reverse("translate"), {"text": text, "system": "dictionary", **fields}, follow=True)


def test_a_visitor_sees_english_script_and_marked_unknown_words_but_no_admin_link(client):
    make_lexicon()
    page = translate(client, "mama kekiriya balanawa").text
    assert re.search(r"I <mark>kekiri\w*</mark> watch", page)
    assert "මම " in page
    assert "/admin/" not in page


def test_a_linguist_gets_a_filled_in_form_for_an_unknown_word(linguist_client):
    link = translate(linguist_client, "උමගකට").text.partition('(<a href="')[2].partition('"')[0]
    form = linguist_client.get(link.replace("&amp;", "&")).context["adminform"].form
    assert (form["sinhala"].value(), form["pos"].value()) == ("උමග", "NOUN")


def test_a_short_text_goes_into_the_address_and_a_long_one_is_answered_at_once(client):
    assert translate(client, "potha").redirect_chain == [("/translate/?text=potha&system=dictionary", 302)]
    long = translate(client, "පොත " * 300)
    assert (long.redirect_chain, len(long.context["first"]["chosen"])) == ([], 300)


def test_lines_stay_lines(client):
    make_lexicon()
    assert "book<br><br>dog" in translate(client, "potha\r\n\r\nballa").text.lower()


def test_markup_stays_text(client):
    assert "<img" not in translate(client, '<img src=x> "><img පොත', system="all").text


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"text": "a" * 5001}, "this page takes 5,000"),
        ({"text": "a" * 1001, "system": "all"}, "takes 1,000 side by side"),
        ({"text": "potha", "system": "neural"}, "neural is not one of"),
        ({"text": "potha", "corrector": "on"}, "no phrases yet"),
    ],
)
def test_a_mistake_is_named(client, fields, message):
    assert message in translate(client, **fields).text


def test_side_by_side_every_system_answers_or_says_why_not(client):
    make_lexicon()
    untrained = translate(client, "mama potha balanawa", system="all").context["results"]
    assert {r["system"].name for r in untrained if "error" in r} == {"aligned", "hybrid+corrector"}
    service.train(make_corpus())
    results = translate(client, "mama potha balanawa", system="all").context["results"]
    assert {r["system"].name for r in results if "lines" in r} == {*service.systems(), "hybrid+corrector"}
