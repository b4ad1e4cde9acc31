import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from translation.engine.neural.checks import fault_of
from translation.engine.neural.inputs import Input
from translation.engine.neural.masking import Placeholders, TooManyPlaceholders, with_emoji_of

KNOWN = {"i", "he", "the", "it", "arrived", "is", "useless", "no", "idiot", "to"}


def check(draft, output, kept=(), typed=""):
    placeholders = Placeholders()
    given = Input(placeholders.give_out(draft), typed, dict.fromkeys(kept, "the name"), placeholders)
    return fault_of(placeholders.apply(output), given, KNOWN)


@pytest.mark.parametrize(
    ("draft", "output", "fault"),
    [
        ("I came at 5.30.", "I arrived at 5.30.", ""),
        ("I came at 5.30.", "I arrived.", "it dropped “5.30”"),
        ("I came at 5.30.", "I came at 5.30 or 6.", "it added a number or an address"),
        ("See www.example.org now.", "See it now.", "it dropped “www.example.org”"),
        ("I did not go.", "I went.", "it dropped a negation"),
        ("I went.", "I never went.", "it added a negation"),
        ("There is no use.", "It is useless.", ""),
        ("I did not go.", "No, I did not go.", ""),
        ("He came.", "He came yesterday.", "it added “yesterday”"),
        ("He came.", "The idiot came.", "it added an insult"),
        ("The fool came.", "The idiot came.", ""),
        ("He came.", "He camerived.", "it made up the word “camerived”"),
        ("He came.", "Nimal came.", "it added the name “Nimal”"),
        ("He came.", "He came, he came, he came, he came.", "it repeated itself"),
        ("He came home and ate rice and went to sleep.", "He came.", "it left out much of the text"),
    ],
)
def test_an_output_is_held_against_its_draft(draft, output, fault):
    assert check(draft, output) == fault


def test_a_name_must_stay_and_may_come_from_the_typed_text():
    assert check("Give it to Raveen.", "Give it to him.", kept=["raveen"]) == "it dropped the name “raveen”"
    assert check("Give it late.", "Give it to Raveen.", typed="raweenta denna") == ""


@pytest.mark.parametrize(
    ("typed", "english", "expected"),
    [
        ("niyamai 👍🏽", "Great.", "Great. 👍🏽"),
        ("🙏 pin", "Bless you.", "🙏 Bless you."),
        ("niyamai 😍 heta enna", "Great. Come tomorrow.", "Great. 😍 Come tomorrow."),
        ("pawula 👨‍👩‍👧 :)", "The family.", "The family. 👨‍👩‍👧 :)"),
    ],
)
def test_emoji_go_back_where_they_were(typed, english, expected):
    assert with_emoji_of(typed, english) == expected


@settings(derandomize=True, max_examples=200, deadline=None)
@given(
    st.lists(
        st.sampled_from(["go", "12", "3.50", "a@b.lk", "#sl", "නිමල්", "東京", "café", "\ue010"]), max_size=8
    )
)
def test_masking_and_restoring_gives_the_text_back(words):
    text, placeholders = " ".join(words), Placeholders()
    try:
        masked = placeholders.give_out(text)
    except TooManyPlaceholders:
        assert len(set(words)) > 3
    else:
        assert not any(map(str.isdigit, masked))
        assert placeholders.restore(masked) == text
