import re
from dataclasses import replace

import pytest
from django.urls import reverse

from translation import service
from translation.corpus.tests.samples import make_corpus, make_lexicon
from translation.engine.types.trace import Trace

pytestmark = pytest.mark.usefixtures("db", "word_counts_path")

WITH_CORRECTOR = service.DEFAULT_SYSTEM + service.CORRECTOR_SUFFIX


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


def test_lines_stay_aligned_on_the_page_and_in_a_download(client):
    make_lexicon()
    text = "potha\r\n\r\n=balla"
    assert [line.source for line, _ in translate(client, text).context["rows"]] == ["potha", "", "=balla"]
    saved = b"".join(translate(client, text, download="csv")).decode("utf-8-sig").lower().splitlines()
    assert saved[:3] == ["source,sinhala,english", "potha,පොත,book", ",,"]
    assert saved[3].startswith("'=balla")


def test_a_picked_sense_changes_its_sentence_alone_and_outlives_an_edit(client):
    book = make_lexicon()["book"]

    def english(**fields):
        rows = translate(client, "mama potha balanawa\npotha", system="rules", **fields).context["rows"]
        return [line.trace.english for line, _ in rows], rows[0][0]

    before, line = english()
    pick = next(pick for sense, pick, _ in list(line.words())[1].options[0].senses if sense == "volume")
    book.senses.create(english="tome", rank=3)
    assert english(pick=pick)[0] == [before[0].replace("book", "volume"), before[1]]
    assert english(pick=pick, unpick=pick)[0] == before
    book.senses.filter(english="volume").delete()
    assert english(pick=[pick, "1.99.a.b", "x"])[0] == before


def test_the_draft_and_the_reason_for_a_fallback_are_shown(client, monkeypatch):
    def by_a_model(translator, text):
        trace = Trace("neural", text, "", "I saw it.", (), (), draft="I watched it.")
        return replace(trace, fallback="a number was lost") if text == "2" else trace

    monkeypatch.setattr(
        service.Translator, "translate_many", lambda self, texts: [by_a_model(self, t) for t in texts]
    )
    page = translate(client, "1\n2").text
    for shown in ("<del>watched</del>", "<ins>saw</ins>", "By hybrid, because a number was lost."):
        assert shown in page


def test_markup_stays_text(client):
    assert "<img" not in translate(client, '<img src=x> "><img පොත', system="all").text


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"text": "a" * 5001}, "this page takes 5,000"),
        ({"text": "a" * 1001, "system": "all"}, "takes 1,000 side by side"),
        ({"text": "potha", "system": "google"}, "google is not one of"),
        ({"text": "potha", "corrector": "on"}, "no phrases yet"),
    ],
)
def test_a_mistake_is_named(client, fields, message):
    assert message in translate(client, **fields).text


def test_side_by_side_every_system_answers_or_says_why_not(client):
    make_lexicon()
    untrained = translate(client, "mama potha balanawa", system="all").context["results"]
    assert {r["system"].name for r in untrained if "error" in r} == {"aligned", WITH_CORRECTOR}
    service.train(make_corpus())
    results = translate(client, "mama potha balanawa", system="all").context["results"]
    assert {r["system"].name for r in results if "lines" in r} == {*service.systems(), WITH_CORRECTOR}
