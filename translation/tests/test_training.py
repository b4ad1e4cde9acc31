import pytest
from django.core.management import CommandError, call_command

from translation import service
from translation.corpus.tests.samples import make_corpus, make_lexicon
from translation.engine.corrector import Phrases
from translation.engine.ngram import train_model
from translation.models import LearnedModel
from translation.runs import make_run

pytestmark = pytest.mark.usefixtures("db", "word_counts_path")


def test_models_are_stored_with_what_made_them_and_a_run_records_its_own():
    make_lexicon()
    corpus = make_corpus()
    call_command("train", "small")
    models = {model.kind: model for model in LearnedModel.objects.in_use()}
    assert {(m.corpus, m.split, m.settings["sentences"]) for m in models.values()} == {(corpus, "train", 2)}
    assert list(make_run(corpus, "aligned").learned_models.all()) == [models["alignment"]]
    assert not make_run(corpus, "dictionary").learned_models.exists()


def test_training_reads_the_train_split_alone():
    service.train(make_corpus())
    phrases = Phrases.from_bytes(LearnedModel.objects.get(kind="phrases").content).model
    assert [phrases.knows(word) for word in ("seat", "dog", "cucumber")] == [True, False, False]


def test_a_trained_sentence_is_recognised_in_another_corpus():
    corpus = make_corpus()
    service.train(corpus)
    other = make_corpus(
        "other", [("a", "Mama potha  balanawa.", "I read.", "test"), ("b", "balla", "Dog", "test")]
    )
    assert make_run(corpus, "aligned").trained_on() == {"s1", "s2"}
    assert make_run(other, "aligned").trained_on() == {"a"}
    assert make_run(other, "lemmas").trained_on() == set()


def test_an_empty_train_split_leaves_the_earlier_models_in_use():
    earlier = service.train(make_corpus())
    make_corpus("tests", [("a", "balla", "The dog", "test")])
    with pytest.raises(CommandError, match="train split"):
        call_command("train", "tests")
    assert set(LearnedModel.objects.in_use()) == set(earlier)


@pytest.mark.parametrize("as_arpa", [False, True])
def test_another_english_model_is_used_until_the_bundled_one_is_asked_for(tmp_path, as_arpa):
    text, path = "Zebras juggle teapots.", tmp_path / "english.txt"
    path.write_text(train_model([text]).to_text() if as_arpa else text)
    bundled = service.perplexity([text])
    call_command("train_english", str(path))
    assert service.perplexity([text]) < 10 < bundled
    call_command("train_english", "--bundled")
    assert service.perplexity([text]) == bundled


def test_an_english_model_trained_on_references_is_reported():
    corpus = make_corpus()
    service.train_english("english.txt", "I am watching the cucumber.\nIt is green.")
    assert make_run(corpus, "statistical").trained_on() == {"s4"}


def test_a_damaged_arpa_file_leaves_the_earlier_model_in_use(tmp_path):
    earlier = service.train_english("english.txt", "It is green.")
    (tmp_path / "cut.arpa").write_text("\\data\\\nngram 1=5\n")
    with pytest.raises(CommandError, match="cut short"):
        call_command("train_english", str(tmp_path / "cut.arpa"))
    assert LearnedModel.objects.in_use().get() == earlier
