import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse

from translation import service
from translation.corpus.models import Suggestion
from translation.corpus.tests.samples import SENTENCES, make_corpus, make_lexicon
from translation.models import LearnedModel, Training
from translation.runs import make_run, stale_reasons
from translation.training.trials import try_training

pytestmark = pytest.mark.usefixtures("db", "word_counts_path")
STATISTICAL = Training.Kind.STATISTICAL


@pytest.fixture
def corpus():
    make_lexicon()
    return make_corpus()


def in_use():
    return set(LearnedModel.objects.in_use())


def test_the_button_shows_scores_and_asks_before_anything_changes(corpus, linguist_client):
    earlier = set(service.train(corpus))
    run = make_run(corpus, "hybrid")
    linguist_client.post(reverse("corpus_train", args=[corpus.pk]))
    training = Training.objects.get(state="waiting")
    address = training.get_absolute_url()
    assert (in_use(), stale_reasons(run)) == (earlier, [])
    assert address in linguist_client.get(corpus.get_absolute_url()).text
    page = linguist_client.get(address).text
    assert "not in use yet" in page and f"{training.scores[0]['after']:.1f}" in page

    linguist_client.post(address, {"action": "use"})
    assert in_use() == set(training.learned_models.all())
    assert stale_reasons(run) == ["the learned models changed"]
    assert "already decided" in linguist_client.post(address, {"action": "discard"}, follow=True).text

    linguist_client.post(address, {"action": "undo"})
    assert (in_use(), stale_reasons(run)) == (earlier, [])


def test_scores_come_from_dev_sentences_that_were_not_trained_on(corpus):
    trained, dev = SENTENCES[0], SENTENCES[2]
    make_corpus("other", [(*trained[:3], "dev"), ("b", *dev[1:])])
    scores = try_training(corpus, STATISTICAL).scores
    assert [(row["corpus"], row["sentences"]) for row in scores] == [
        ("small", 1),
        ("other", 1),
    ]


def test_using_an_older_training_sets_the_newer_aside(corpus):
    older = service.train(corpus)[0].training
    older.undo()
    newer = service.train(corpus)[0].training
    assert older.use()
    assert (older.is_current, newer.is_current) == (True, False)


def test_a_result_that_was_not_used_leaves_the_suggestions_and_is_discarded_by_the_next(corpus):
    Suggestion.objects.create(sinhala="ගස", english="tree", confidence=1, count=3)
    first = try_training(corpus, STATISTICAL)
    try_training(corpus, STATISTICAL)
    assert not first.use()
    assert Suggestion.objects.filter(english="tree").exists()


def test_the_command_prints_dev_scores_and_can_be_undone_once(corpus, capsys):
    call_command("train", "small")
    assert "hybrid on the dev split of small (1): chrF " in capsys.readouterr().err
    call_command("train", "small", "--undo")
    assert not in_use()
    with pytest.raises(CommandError, match="no training"):
        call_command("train", "small", "--undo")


def test_a_corpus_in_other_languages_is_refused(corpus):
    corpus.source_language = "de"
    corpus.save()
    with pytest.raises(CommandError, match="Sinhala to English"):
        call_command("train", "small")


def test_fine_tuning_without_pytorch_names_the_extra(corpus, monkeypatch, linguist_client):
    monkeypatch.setattr("translation.training.fitting.find_spec", lambda name: None)
    with pytest.raises(CommandError, match=r"sinmt\[train\]"):
        call_command("train_neural", "small")
    assert "sinmt[train]" in linguist_client.get(corpus.get_absolute_url()).text
