import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from translation.common.errors import UserError
from translation.engine.corrector import DISTANCES, METHODS, Corrector, Phrases, read_phrases
from translation.engine.corrector.nearness import link, nearness
from translation.engine.corrector.synonyms import Synonyms
from translation.engine.learning import ModelError
from translation.engine.ngram import bundled_model
from translation.engine.types.lexicon import Lexeme, Lexicon, Sense

ENGLISH = """I want to go home.
They are going to the temple.
She has an apple and a book.
He is one of the best players in the world.
We have two children.
I do not know. I am now at home.
It is a typical day."""
LEXICON = Lexicon([Lexeme("ලොකු", "ADJ", (Sense("big"), Sense("large"), Sense("grown up")))])
PHRASES = read_phrases(ENGLISH, LEXICON)


def corrected(text, **options):
    return Corrector(PHRASES, bundled_model(), **options).correct(text).text


@pytest.mark.parametrize(
    ("noisy", "repaired"),
    [
        ("I wnat to go hoem.", "I want to go home."),
        ("I to want go home.", "I want to go home."),
        ("The the temple is old.", "The temple is old."),
        ("They is going to the tempel!", "They are going to the temple!"),
        ("The film was very intresting.", "The film was very interesting."),
        ("She ate a apple.", "She ate an apple."),
        ("He is one of the best players in world.", "He is one of the best players in the world."),
        (
            "  Yes,  I (really)\twnat to go.  I wnat to go. ",
            "  Yes,  I (really)\twant to go.  I want to go. ",
        ),
    ],
)
def test_noise_is_repaired_and_the_rest_is_left_as_typed(noisy, repaired):
    assert corrected(noisy) == repaired


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    "text",
    [
        "",
        "I do not want to go home.",
        "I am not at home.",
        "I do now know.",
        "We have ten children.",
        "We have 22 children.",
        "They are going to the Tempel.",
        "Hoem is a name.",
        "It is a very atypical day.",
        "See http://wnat.example/hoem or hoem@example.org.",
        "He had had a book.",
        "මම ගෙදර යනවා 🙂",
    ],
)
def test_meaning_names_and_numbers_are_never_changed(text, method):
    assert corrected(text, method=method) == text


def test_only_distance_b_forbids_a_new_order():
    results = {distance: corrected("I to want go home.", distance=distance) for distance in DISTANCES}
    assert [distance for distance in results if results[distance] == "I want to go home."] == ["A", "C", "D"]


def test_the_distances_score_order_differently():
    span, phrase, synonyms = ("home", "they", "will", "come"), ("they", "will", "come", "home"), Synonyms()
    scores = [
        nearness(span, phrase, link(span, phrase, synonyms), synonyms, distance) for distance in DISTANCES
    ]
    assert scores == [1, None, pytest.approx((2 + 3 / 4) / 3), pytest.approx((2 + 3 / 6) / 3)]


def test_the_fixed_method_needs_a_whole_4_gram():
    assert corrected("I wnat to go home.", method="fixed") == "I want to go home."
    assert corrected("Yes and we all wnat some more.", method="fixed") == "Yes and we all wnat some more."
    assert corrected("Yes and we all wnat some more.") == "Yes and we all want some more."


def test_a_long_sentence_is_repaired_throughout():
    assert corrected("and I wnat to go home " * 20) == "and I want to go home " * 20


def test_changes_are_reported():
    correction = Corrector(PHRASES, bundled_model()).correct("I wnat to go hoem.", keep={"hoem"})
    (change,) = correction.changes
    assert (change.start, change.before, change.after, change.reason) == (2, "wnat", "want", "spelling")
    assert change.gain > change.margin
    assert correction.step.rows[0][:2] == ("wnat", "want")


@settings(derandomize=True, max_examples=60, deadline=None)
@given(
    st.lists(st.sampled_from([*ENGLISH.split(), "wnat", "Nimal", "7", "never", "İ", "'", "\n"]), max_size=30),
    st.sampled_from(METHODS),
)
def test_any_text_keeps_its_negations_numbers_and_names(words, method):
    def protected(text):
        return [word for word in text.split() if word in ("not", "never", "one", "two", "7", "Nimal")]

    text = " ".join(words)
    assert protected(corrected(text, method=method)) == protected(text)


def test_phrases_come_from_arpa_and_from_storage_alike():
    for phrases in (read_phrases(PHRASES.model.to_text(), LEXICON), Phrases.from_bytes(PHRASES.to_bytes())):
        assert Corrector(phrases, bundled_model()).correct("I to want go hoem.").text == "I want to go home."
        assert phrases.synonyms.of("big") == {"large"}


def test_wordnet_replaces_the_lexicon_as_the_source_of_synonyms(tmp_path):
    with pytest.raises(ModelError, match=r"Cannot read data\.noun"):
        read_phrases(ENGLISH, LEXICON, tmp_path)
    for part in ("noun", "verb", "adj", "adv"):
        (tmp_path / f"data.{part}").write_text("  1 A licence line\n")
    (tmp_path / "data.adj").write_text(
        "00000017 00 s 03 big 0 huge(a) 1 very_big 0 001 & 00000099 a 0000 | gloss\n"
    )
    assert read_phrases(ENGLISH, LEXICON, tmp_path).synonyms.of("big") == {"huge"}


@pytest.mark.parametrize("options", [{"method": "best"}, {"distance": "E"}])
def test_an_unknown_setting_lists_the_known_ones(options):
    with pytest.raises(UserError, match=r"dp, fixed|A, B, C, D"):
        corrected("text", **options)
