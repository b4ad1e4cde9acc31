import pytest

from translation.engine.transliteration import romanize
from translation.engine.transliteration.letters import sounds, spell, write
from translation.engine.transliteration.model import misspelling_cost, tidy, typed_sounds
from translation.engine.transliteration.typing_model import typing_cost


@pytest.mark.parametrize("word", ["පොතක්", "ශ්‍රී", "විද්‍යාව", "කාර්යය", "දුම්රිය", "කෘතිය", "සිංහල", "වෛද්‍ය"])
def test_spelling_out_is_reversible(word):
    assert write(spell(word)) == word


@pytest.mark.parametrize(("keyed", "meant"), [("අාකාරය", "ආකාරය"), ("ශී්‍ර", "ශ්‍රී"), ("ප්රශ්න", "ප්‍රශ්න")])
def test_lookalike_keying_is_the_same_word(keyed, meant):
    assert spell(keyed) == spell(meant)


@pytest.mark.parametrize(
    ("word", "roman"), [("නිමල්", "nimal"), ("ප්‍රේමදාස", "premadasa"), ("කොළඹ 7", "kolamba 7"), ("TV", "TV")]
)
def test_romanize(word, roman):
    assert romanize(word) == roman


@pytest.mark.parametrize(
    ("word", "spellings"),
    [
        ("තාත්තා", "thaththa tatta thaaththaa thattha"),
        ("හොඳයි", "hondai hodayi hondaiii honday"),
        ("වැඩ", "wada veda waeda"),
        ("සීතල", "seethala sithala"),
        ("කවුද", "kawuda kauda kawda"),
    ],
)
def test_spellings_meet_at_one_sound(word, spellings):
    for typed in spellings.split():
        assert set(typed_sounds(tidy(typed))) & set(sounds(spell(word))), typed


@pytest.mark.parametrize(
    ("typed", "likelier", "other"),
    [("mata", "මට", "මත"), ("matha", "මත", "මට"), ("kaala", "කාලා", "කළා"), ("yanna", "යන්න", "යන")],
)
def test_the_letter_model_prefers_the_closer_word(typed, likelier, other):
    assert typing_cost(typed, spell(likelier)) < typing_cost(typed, spell(other))


def test_a_misspelling_in_sinhala_script_is_only_of_like_letters():
    assert 0 < misspelling_cost(spell("යනව"), spell("යනවා")) < misspelling_cost(spell("කලා"), spell("කළා"))
    assert misspelling_cost(spell("මට"), spell("මත")) is None
