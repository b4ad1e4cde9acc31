"""What holds for every system, whatever is typed."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from translation.common.errors import UserError
from translation.engine.systems import MAX_LENGTH, translate
from translation.engine.systems.base import Resources

GRAMMATICAL = ["rules", "hybrid", "transposition"]
JUMBLE = """
    mama oya mata oyage eyala potha pothak poth ballek gedara kamare loku hondai hari iye heta ekka nisa nam
    kiyala saha yanawa giya yanne yanna gihin gaththa karana kirima awoth na ba one epa puluwan thiyenawa una
    koheda ai neda dekak pahata me eka wada machan kenek මම කරන ලදී ඇත සඳහා , . ? ( ) " - * :
"""
WORDS = JUMBLE.split()
NAMES = ["Qzxa", "Qzxb", "Qzxc"]
SEEDED = settings(derandomize=True, deadline=None, max_examples=150, database=None)


@pytest.mark.parametrize("system", GRAMMATICAL)
@SEEDED
@given(
    text=st.text(max_size=40) | st.text(st.characters(min_codepoint=0xD80, max_codepoint=0xDFF), max_size=12)
)
def test_any_unicode_translates(analyser, system, text):
    trace = translate(system, text, Resources(analyser))
    assert trace.english or not any(character.isalnum() for character in text)


@pytest.mark.parametrize("system", GRAMMATICAL)
@SEEDED
@given(
    words=st.lists(st.sampled_from(WORDS), max_size=10).flatmap(lambda words: st.permutations(words + NAMES))
)
def test_no_word_is_dropped_from_any_jumble(analyser, system, words):
    english = translate(system, " ".join(words), Resources(analyser)).english.lower()
    assert [english.count(name.lower()) for name in NAMES] == [1, 1, 1]


def test_a_long_text_without_punctuation_translates_whole(analyser):
    english = translate("rules", "mage yaluwage " * 600, Resources(analyser)).english
    assert english.count("friend") == 600


def test_text_past_the_limit_is_refused(analyser):
    with pytest.raises(UserError, match="limit"):
        translate("rules", "a" * (MAX_LENGTH + 1), Resources(analyser))
