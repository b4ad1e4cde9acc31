import pytest

from translation.engine.systems import translate
from translation.engine.systems.base import Resources


@pytest.mark.parametrize(
    ("source", "english"),
    [
        ("mama iye nayek dakka", "I see snake yesterday"),
        ("(mama) (iye) (nayek) dakka", "I see snake yesterday"),
        ("mama yaluwek ekka giya.", "I go with friend."),
        ("api loku pothak genawa", "we bring big book"),
        ("(api) (loku) (pothak) genawa", "we bring book big"),
    ],
)
def test_phrases_are_mirrored_round_the_verb(analyser, source, english):
    assert translate("transposition", source, Resources(analyser)).english == english


@pytest.mark.parametrize("source", ["(mama (iye) nayek dakka", "mama (iye) nayek dakka"])
def test_brackets_that_do_not_cover_the_phrases_are_punctuation(analyser, source):
    assert "(yesterday)" in translate("transposition", source, Resources(analyser)).english
