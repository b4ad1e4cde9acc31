from importlib import import_module
from unittest.mock import Mock

import pytest
from django.apps import apps
from django.core.management import CommandError, call_command
from django.db import connection

from evaluation.reports import corpus_report
from translation import service
from translation.common.errors import UserError
from translation.corpus import versions
from translation.corpus.tests.samples import make_corpus, make_lexicon
from translation.models import Output, Run
from translation.runs import make_run

pytestmark = pytest.mark.usefixtures("db", "word_counts_path")


def test_a_run_stores_each_output_with_its_lexemes_and_unknown_words():
    lexemes = make_lexicon()
    output = make_run(make_corpus(), "dictionary").outputs.get(sentence__key="s4")
    assert output.text == service.translate("mama kekiriya balanawa", "dictionary").english
    assert output.lexemes == [lexemes["I"].pk, lexemes["watch"].pk]
    assert [typed for typed, _ in output.unknown] == ["kekiriya"]


def test_a_run_is_made_again_only_when_something_that_decides_it_has_changed():
    lexemes, corpus = make_lexicon(), make_corpus()
    service.train(corpus)
    run = make_run(corpus, "aligned")
    corpus.sentences.first().references.create(text="I look at the book.")
    assert make_run(corpus, "aligned") == run
    for change in (
        lambda: lexemes["chair"].senses.update(english="seat"),
        lambda: corpus.sentences.filter(key="s4").update(source="mama"),
        lambda: service.train(corpus),
        lambda: Output.objects.last().delete(),
    ):
        change()
        run, earlier = make_run(corpus, "aligned"), run
        assert run != earlier
    assert list(Run.objects.current(corpus)) == [run]


def test_an_earlier_run_keeps_its_text():
    lexemes, corpus = make_lexicon(), make_corpus()
    earlier = make_run(corpus, "dictionary")
    lexemes["chair"].senses.update(english="seat")
    assert "seat" in make_run(corpus, "dictionary").outputs.get(sentence__key="s2").text
    assert "chair" in earlier.outputs.get(sentence__key="s2").text


def test_a_sentence_edited_during_a_run_stops_it():
    corpus = make_corpus()
    with pytest.raises(UserError, match="edited while"):
        make_run(corpus, "lemmas", lambda done, total: corpus.sentences.filter(key="s1").delete())
    assert not Run.objects.exists()


def test_the_command_takes_several_systems_in_either_way():
    corpus = make_corpus()
    call_command("run_systems", "small", "--system", "lemmas", "shuffled", "--system", "dictionary")
    assert [run.system.name for run in Run.objects.current(corpus)] == ["dictionary", "lemmas", "shuffled"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["large"], 'no corpus "large". The corpora are: empty, long, small'),
        (["small", "--system", "lemmas", "google"], 'no system "google"'),
        (["small", "--system", "lemmas", "lemmas+corrector"], "no phrases yet"),
        (["empty"], "has no sentences"),
        (["long", "--system", "lemmas"], 'Sentence "l": The text has'),
    ],
)
def test_a_mistake_is_named_and_no_run_is_stored(arguments, message):
    make_corpus()
    make_corpus("empty", [])
    make_corpus("long", [("l", "a" * (service.MAX_LENGTH + 1), "A.", "test")])
    with pytest.raises(CommandError, match=message):
        call_command("run_systems", *arguments)
    assert not Run.objects.exists()


def test_the_migration_gives_each_old_output_the_source_that_it_translated():
    corpus = make_corpus()
    sentence, runs = corpus.sentences.first(), []
    for source in ("balla", "potha"):
        runs.append(make_run(corpus, "lemmas"))
        with versions.recorded(sentence, None, "Edited"):
            corpus.sentences.filter(pk=sentence.pk).update(source=source)
    before = list(Output.objects.order_by("pk").values_list("source"))
    Output.objects.update(source=None)
    import_module("translation.migrations.0005_output_sources").fill_sources(
        apps, Mock(connection=connection)
    )
    assert list(Output.objects.order_by("pk").values_list("source")) == before
    assert [run.outputs.current().count() for run in runs] == [3, 3]


def test_an_output_of_an_edited_source_is_not_scored():
    corpus = make_corpus()
    make_run(corpus, "lemmas")
    corpus.sentences.filter(key="s1").update(source="balla")
    edited = corpus_report(corpus)["systems"]["lemmas"]["metrics"]
    corpus.sentences.filter(key="s1").delete()
    assert edited["chrf"] > 0
    assert edited == corpus_report(corpus)["systems"]["lemmas"]["metrics"]
