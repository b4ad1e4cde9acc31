import pytest
import sacrebleu
from django.template.loader import render_to_string
from django.urls import reverse

from evaluation.worklist.changes import Scores, compare_runs
from translation.common.differences import word_differences
from translation.corpus import versions
from translation.corpus.models import Lexeme, Reference
from translation.corpus.tests.samples import admin_url, make_corpus, make_lexicon, submit
from translation.models import Run
from translation.runs import make_run, make_runs, stale_reasons

pytestmark = pytest.mark.usefixtures("db", "word_counts_path")


def save_and_see(client, lexeme, english):
    return submit(client, admin_url(lexeme), {"senses-0-english": english, "_changes": "1"}, follow=True)


def changed_keys(page):
    rows = page.context["rows"]
    return {run.system.name: [change.key for change in each.comparison.changes] for run, each in rows}


def test_saving_a_lexeme_shows_what_changed_in_every_system(linguist_client):
    chair = make_lexicon()["chair"]
    make_runs(make_corpus(), ["dictionary", "lemmas"])
    page = save_and_see(linguist_client, chair, "seat")
    assert changed_keys(page) == {"dictionary": ["s2"], "lemmas": ["s2"]}
    for shown in ("1 of 4 translations changed", "chrF rose", "<del>chair</del>", "<ins>seat</ins>"):
        assert shown in page.text
    assert "changed nothing" in save_and_see(linguist_client, chair, "seat").text
    assert not any(map(stale_reasons, Run.objects.newest()))


def test_an_earlier_revert_is_not_listed_with_an_edit(linguist_client, linguist):
    lexemes = make_lexicon()
    make_run(make_corpus(), "dictionary")
    save_and_see(linguist_client, lexemes["dog"], "hound")
    versions.restore(versions.versions(Lexeme).last(), linguist)
    assert changed_keys(save_and_see(linguist_client, lexemes["chair"], "seat")) == {"dictionary": ["s2"]}


def test_a_large_comparison_is_stored_and_says_when_it_is_behind(linguist_client, linguist, monkeypatch):
    monkeypatch.setattr("evaluation.worklist.views.changes.MAX_AT_ONCE", 2)
    lexemes, corpus = make_lexicon(), make_corpus()
    make_run(corpus, "dictionary")
    lexemes["chair"].senses.update(english="seat")
    url = reverse("run_changes", args=[make_run(corpus, "dictionary").pk])
    assert "<ins>seat</ins>" in linguist_client.get(url, follow=True).text
    corpus.sentences.first().references.create(text="I look at it.")
    assert linguist_client.get(url).context["behind"]
    assert not linguist_client.post(url, follow=True).context["behind"]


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
    assert [change.key for change in comparison.changes] == ["s3", "s2"]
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
    pieces = word_differences(before, after)
    assert [texts for same, *texts in pieces if not same] == [["of", ""], ["", ","], ["town", "city"]]
    assert ["".join(piece[side] for piece in pieces) for side in (1, 2)] == [before, after]


def test_a_small_change_of_chrf_shows_in_its_figures():
    shown = render_to_string("worklist/chrf.html", {"chrf": Scores(39.72, 39.68)})
    assert shown == "chrF fell from 39.72 to 39.68"
