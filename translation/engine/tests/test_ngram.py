import math
from concurrent.futures import ThreadPoolExecutor

import pytest

from translation.engine.learning import ModelError
from translation.engine.ngram import START, ArpaModel, bundled_model, english_words, read_model, train_model

TEXT = ["The cat sat on the mat.", "The dog sat on the rug. A cat ran.", "", "Mr. Silva didn't sit."]
ARPA = """Made by hand
\\data\\
ngram 1=4
ngram 2=1

\\1-grams:
-99 <s> -0.5
-0.5 </s>
-0.7 GO -0.2
-1.0 HOME

\\2-grams:
-0.1 GO HOME

\\end\\
"""


def test_words_lose_case_and_punctuation():
    assert english_words("“Don’t,” he said: 3.5 half-days") == ("don't", "he", "said", "3.5", "half", "days")


def test_the_bundled_model_prefers_english_order():
    model = bundled_model()
    assert model.score("I am going home.") > model.score("I home going am.") + 5
    assert model.log_probability("book", ("read", "a")) > model.log_probability("book", ("a", "read"))


def test_an_unknown_word_is_unlikely_but_possible():
    model = bundled_model()
    assert not model.knows("pothak")
    assert -20 < model.log_probability("pothak", ("a",)) < model.log_probability("book", ("a",))


def test_threads_get_the_same_scores():
    sentences = [f"{a} saw {b} there" for a in ("i", "we", "she", "dogs") for b in ("it", "them", "men")]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(type(bundled_model())().score, sentences)) == list(
            map(bundled_model().score, sentences)
        )


@pytest.mark.parametrize("order", [1, 2, 3, 4])
@pytest.mark.parametrize("history", [(), (START,), ("on", "the"), (START, "the", "cat"), ("never", "seen")])
def test_trained_probabilities_sum_to_one(order, history):
    model = train_model(TEXT, order)
    words = [ngram[0] for ngram in model.scores if len(ngram) == 1]
    assert sum(math.exp(model.log_probability(word, history)) for word in words) == pytest.approx(1)


def test_a_line_is_cut_into_sentences_but_not_after_a_title():
    scores = train_model(TEXT).scores
    assert (START, "a", "cat") in scores
    assert ("mr", "silva") in scores


def test_an_arpa_model_backs_off():
    model = read_model(ARPA.replace("\n", "\r\n"))
    assert model.log_probability("home", ("go",)) == pytest.approx(-0.1 * math.log(10))
    assert model.log_probability("go", ("go",)) == pytest.approx(-0.9 * math.log(10))
    assert model.perplexity(["Go home!", "..."]) == pytest.approx(10 ** ((1.2 + 0.1 + 0.5) / 3))
    assert model.perplexity(["", "?"]) is None


def test_a_stored_model_scores_the_same():
    model = train_model(TEXT)
    stored = ArpaModel.from_bytes(model.to_bytes())
    assert stored.score("The dog sat on a zebra") == pytest.approx(
        model.score("The dog sat on a zebra"), abs=1e-3
    )


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no English words"),
        ("123 පොත", "no English words"),
        ("PK\0\3", "binary"),
        (ARPA.replace("\\end\\", ""), "cut short"),
        (ARPA.replace("-1.0 HOME", "often HOME"), "Line 10 "),
        (ARPA.replace("-1.0 HOME", "nan HOME"), "Line 10 "),
        (ARPA.replace("-0.1 GO HOME", "-0.1 GO"), "2-gram"),
        (ARPA.replace("1=4", "1=5"), "declares 5 1-grams, but lists 4"),
        ("\\data\\\n\\end\\", "lists no words"),
    ],
)
def test_an_unreadable_file_names_the_cause(text, cause):
    with pytest.raises(ModelError, match=cause):
        read_model(text)


def test_damaged_bytes_are_explained():
    with pytest.raises(ModelError, match="damaged"):
        ArpaModel.from_bytes(train_model(TEXT).to_bytes()[:40])
