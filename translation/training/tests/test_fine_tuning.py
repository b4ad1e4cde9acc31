"""A tiny model, trained by PyTorch and run by CTranslate2, stands in for the shipped one."""

from dataclasses import replace
from random import Random

import pytest
from django.core.management import call_command

from translation import service
from translation.corpus.tests.samples import make_corpus, make_lexicon
from translation.engine.neural import shipped
from translation.engine.neural.examples import Example
from translation.engine.neural.model import NeuralModel, Shape
from translation.engine.neural.vocabulary import Vocabulary
from translation.models import LearnedModel, Training
from translation.runs import make_run, stale_reasons

torch = pytest.importorskip("torch", reason='Training needs the extra "train".')

from benchmarks.neural.start import learned_pieces  # noqa: E402
from translation.engine.neural import fine_tuning, training  # noqa: E402
from translation.engine.neural.network import Network  # noqa: E402

pytestmark = pytest.mark.usefixtures("word_counts_path")
FIRST = [
    ("mama potha balanawa", "I am watching the book.", "I am reading the book."),
    ("mama putuwa hoyanawa", "I am seeking the chair.", "I am looking for the chair."),
    ("balla potha hoyanawa", "The dog is seeking the book.", "The dog is not seeking the book."),
]
EXAMPLES = [Example(draft, typed, target, frozenset(), ()) for typed, draft, target in FIRST]
CORRECTION = ("s1", "mama potha balanawa", "I am looking at the book.", "train")
SCHEDULE = training.Schedule(learning_rate=0.03, warmup=0.1, dropout=0, label_smoothing=0)


def untrained():
    english = learned_pieces([text for row in FIRST for text in row[1:]] + [CORRECTION[2]], 100)
    typed = learned_pieces([row[0] for row in FIRST], 100)
    vocabulary = Vocabulary(english, typed)
    torch.manual_seed(0)
    network = Network(Shape(32, 64, 2, 1, 1, vocabulary.english_size, vocabulary.size))
    model = NeuralModel(
        network.shape, english, typed, {}, frozenset({"reading", "looking", "for", "at", "not"})
    )
    return model, network, training.batches(EXAMPLES, vocabulary, 1000, Random(0))


@pytest.fixture(scope="module")
def tiny(tmp_path_factory):
    torch.set_num_threads(1)
    folder = tmp_path_factory.mktemp("tiny")
    model, network, steps = untrained()
    training.train(network, steps * 150, SCHEDULE, folder / "checkpoint", lambda done, total: None)
    (folder / "weights.npz").write_bytes(training.with_weights(model, network).to_bytes())
    return folder / "weights.npz"


@pytest.fixture
def site(db, tiny, monkeypatch, settings):
    make_lexicon()
    monkeypatch.setattr(shipped, "WEIGHTS", tiny)
    monkeypatch.setattr(
        shipped, "shipped_entries", lambda: {("බලනවා", "VERB", "watch"), ("හොයනවා", "VERB", "seek")}
    )
    monkeypatch.setattr(fine_tuning, "chat_pairs", lambda: [(FIRST[1][0], FIRST[1][2])] * 60)
    quick = fine_tuning.Settings(max_epochs=60, replay=1, swap_rate=0, schedule=SCHEDULE)
    monkeypatch.setattr(fine_tuning, "Settings", lambda: quick)
    shipped.shipped_weights_name.cache_clear()
    yield
    shipped.shipped_weights_name.cache_clear()


def test_the_model_corrects_the_draft_and_a_bad_output_is_refused(site):
    good, bad = (service.translate(row[0]) for row in (FIRST[0], FIRST[2]))
    assert (good.draft, good.english, good.fallback) == (*FIRST[0][1:], "")
    assert bad.steps[-1].rows[0] == (FIRST[2][2], "Refused: it added a negation")
    assert (bad.english, bad.fallback) == (FIRST[2][1], "the model's output was refused: it added a negation")


def test_fine_tuning_learns_a_correction_and_is_undone(site, capsys):
    corpus = make_corpus("own", [CORRECTION, ("s2", FIRST[1][0], FIRST[1][2], "dev")])
    run = make_run(corpus, "neural")
    call_command("train_neural", "own")
    assert "dev split of own (1): chrF 100.0 before" in capsys.readouterr().err
    assert service.translate(CORRECTION[1]).english == CORRECTION[2]
    assert "the neural weights changed" in stale_reasons(run)
    tuned = make_run(corpus, "neural")
    assert tuned.dependencies["weights"] == LearnedModel.objects.get().settings["weights"]
    assert tuned.trained_on() == {"s1"}
    call_command("train_neural", "own", "--undo")
    assert service.translate(CORRECTION[1]).english == FIRST[0][2]


def test_a_cancelled_training_stores_nothing(site):
    from translation.training.trials import try_training

    def cancel(done, total):
        if done > 20:
            raise RuntimeError("cancelled")

    with pytest.raises(RuntimeError):
        try_training(make_corpus("own", [CORRECTION]), Training.Kind.NEURAL, cancel)
    assert not Training.objects.exists() and not LearnedModel.objects.exists()


def test_a_killed_training_resumes_and_ends_with_the_same_weights(tmp_path, monkeypatch):
    monkeypatch.setattr(training, "_SECONDS_BETWEEN_CHECKPOINTS", -1)
    schedule = replace(SCHEDULE, dropout=0.1)

    def run(name, killed_at=None):
        model, network, steps = untrained()
        network = training.network_of(training.with_weights(model, network), schedule.dropout)
        taken = []

        def after_step(done, total):
            taken.append(done)
            if done == killed_at:
                raise KeyboardInterrupt

        training.train(network, steps * 6, schedule, tmp_path / name, after_step)
        return taken, network.embedding.weight

    with pytest.raises(KeyboardInterrupt):
        run("killed", killed_at=4)
    taken, weights = run("killed")
    assert taken == [5, 6]
    assert torch.equal(weights, run("whole")[1])
