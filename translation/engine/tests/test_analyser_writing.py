from collections import Counter

import pytest

from translation.engine.analyser import best_path, sinhala_text
from translation.engine.transliteration.habits import surprise, ways


@pytest.mark.parametrize(
    ("typed", "written"), [("samanyen", "සාමාන්‍යයෙන්"), ("Ranasinghe", "රණසිංහ"), ("S", "එස්"), ("cricket", "ක්‍රිකට්")]
)
def test_formal_text_takes_the_written_spelling(analyser, typed, written):
    assert written in sinhala_text(best_path(analyser.analyse(f"ema {typed} wisin sidu karana ladi"))).split()


def test_a_way_of_typing_is_likelier_from_one_who_has_the_habit():
    shown = ways("eya", "ඇය")
    assert surprise(shown, Counter(ways("ethi", "ඇති"))) < surprise(shown, Counter()) == 0
    assert surprise(shown, Counter(ways("athi", "ඇති"))) > 0
