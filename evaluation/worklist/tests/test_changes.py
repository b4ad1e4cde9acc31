import pytest
import sacrebleu
from django.template.loader import render_to_string
from django.urls import reverse

from evaluation.worklist.changes import Change, Scores, compare_runs
from translation.corpus.models import Reference
from translation.corpus.tests.samples import admin_url, make_corpus, make_lexicon, submit
from translation.runs import make_run, make_runs

pytestmark = pytest.mark.usefixtures("db", "word_counts_path")


def test_saving_a_lexeme_leads_straight_to_what_changed(linguist_client):
    chair = make_lexicon()["chair"]
    make_runs(make_corpus(), ["dictionary", "shuffled"])
    page = submit(
        linguist_client, admin_url(chair), {"senses-0-english": "seat", "_changes": "1"}, follow=True
    )
    assert page.context["after"].system.name == "dictionary"
    for shown in ("1 of 4 translations changed", "chrF rose", "<del>chair</del>", "<ins>seat</ins>"):
        assert shown in page.text


def test_chrf_is_sacrebleu_s_and_falls_come_first():
    lexemes, corpus = make_lexicon(), make_corpus()
    before = make_run(corpus, "dictionary")
    lexemes["chair"].senses.update(english="seat")
    lexemes["dog"].senses.update(english="hound")
    after = make_run(corpus, "dictionary")
    comparison = compare_runs(before, after)
    references = [[texts[0] for _, texts in corpus.pairs()]]
    for run, score in ((before, comparison.chrf.before), (after, comparison.chrf.after)):
        outputs = [output.text for output in run.outputs.order_by("sentence_id")]
        assert score == pytest.approx(sacrebleu.corpus_chrf(outputs, references).score)
    assert [change.sentence.key for change in comparison.changes] == ["s3", "s2"]
    assert (comparison.rose, comparison.fell) == (1, 1)


def test_without_references_the_changes_are_shown_unscored(linguist_client):
    lexemes, corpus = make_lexicon(), make_corpus()
    Reference.objects.all().delete()
    run = make_run(corpus, "dictionary")
    lexemes["chair"].senses.update(english="seat")
    page = linguist_client.post(reverse("changes"), {"run": run.pk}, follow=True).text
    assert "<ins>seat</ins>" in page
    assert "chrF" not in page


def test_with_nothing_to_compare_the_page_says_so(linguist_client):
    assert "no earlier translation" in linguist_client.post(reverse("changes")).text
    make_run(make_corpus(), "lemmas")
    assert "the first run of lemmas" in linguist_client.post(reverse("changes"), follow=True).text


def test_only_the_words_that_changed_are_marked():
    before, after = "It is of my old hat of Sunil of the town.", "It is my old hat of Sunil, of the city."
    pieces = Change(None, before, after, [], None).pieces()
    assert [texts for same, *texts in pieces if not same] == [["of", ""], ["", ","], ["town", "city"]]
    assert ["".join(piece[side] for piece in pieces) for side in (1, 2)] == [before, after]


def test_a_small_change_of_chrf_shows_in_its_figures():
    shown = render_to_string("worklist/chrf.html", {"chrf": Scores(39.72, 39.68)})
    assert shown == "chrF fell from 39.72 to 39.68"
