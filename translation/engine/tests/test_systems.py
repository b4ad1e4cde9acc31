import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from translation.common.errors import UserError
from translation.engine.alignment import train_alignment
from translation.engine.corrector import train_phrases
from translation.engine.prepositions import train_prepositions
from translation.engine.systems import MAX_LENGTH, SYSTEMS, describe, translate
from translation.engine.systems.base import Resources

PAIRS = [
    ("mama pansalata giya", ["I went to the temple."]),
    ("api kaden awa", ["We came from the sumbara shop."]),
]
NAMES = [*SYSTEMS, "dictionary+corrector"]
PIECES = [
    "mama",
    "kade",
    "giya",
    "na",
    "පොතට",
    "Nimal",
    "bus",
    "eken",
    "25",
    "(",
    ")",
    "*",
    '"',
    ",",
    ".",
    "?",
    "🙂",
]


@pytest.fixture(scope="module")
def resources(analyser):
    return Resources(
        analyser,
        alignment=train_alignment(PAIRS, analyser),
        prepositions=train_prepositions(PAIRS, analyser),
        phrases=train_phrases(PAIRS, analyser),
    )


@pytest.mark.parametrize(
    ("name", "text", "english"),
    [
        ("lemmas", "mama, iye pothak kiyewwa!", "I yesterday book read"),
        ("dictionary", "mama, (iye) pothak kiyewwa!", "I, (yesterday) book read!"),
        ("dictionary", "api wada karanawa", "we work"),
        ("dictionary", "mata yanna baha", "I go not can"),
        ("statistical", "aliyek!", "An elephant!"),
        ("statistical", "giya pansalata", "Went to the temple"),
    ],
)
def test_word_for_word_systems(resources, name, text, english):
    assert translate(name, text, resources).english == english


def test_shuffled_is_the_lemmas_in_one_other_order_for_both_scripts(resources):
    latin, sinhala = "mama iye loku pothak kiyewwa saha awa", "මම ඊයේ ලොකු පොතක් කියෙව්වා සහ ආවා"
    lemmas, shuffled = (translate(name, latin, resources).english for name in ("lemmas", "shuffled"))
    assert shuffled != lemmas
    assert sorted(shuffled.split()) == sorted(lemmas.split())
    assert translate("shuffled", sinhala, resources).english == shuffled


@pytest.mark.parametrize("name", NAMES)
def test_an_unknown_word_is_carried_through_and_marked(resources, name):
    trace = translate(name, "mama grumbara dakka", resources)
    assert "grumbara" in trace.english.lower()
    assert [word.unknown for word in trace.chosen] == [False, True, False]
    assert trace.system == name
    assert trace.steps


@pytest.mark.parametrize("name", NAMES)
@settings(derandomize=True, max_examples=25, deadline=None)
@given(text=st.lists(st.sampled_from(PIECES), max_size=12).map(" ".join) | st.text(max_size=20))
def test_any_text_gives_one_line_and_square_tables(resources, name, text):
    trace = translate(name, text, resources)
    assert "\n" not in trace.english
    assert trace.english.count("25") == text.count("25")
    assert all(len(row) == len(step.columns) for step in trace.steps for row in step.rows)


@pytest.mark.parametrize("name", NAMES)
def test_nothing_gives_nothing(resources, name):
    assert translate(name, " ", resources).english == ""


def test_the_corrector_follows_any_system(resources):
    trace = translate("dictionary+corrector", "pansala pansala", resources)
    assert (trace.english, trace.steps[-1].rows[0][:2]) == ("temple", ("temple temple", "temple"))
    assert describe("lemmas+corrector").models == ("language_model", "phrases")


@pytest.mark.parametrize("name", ["best", "", "+corrector", "base", "rules+corrector+corrector"])
def test_an_unknown_system_lists_the_known_ones(resources, name):
    with pytest.raises(UserError, match="shuffled, lemmas, dictionary"):
        translate(name, "mama", resources)


def test_too_long_a_text_is_refused(resources):
    with pytest.raises(UserError, match="20,001 characters, and the limit is 20,000"):
        translate("hybrid", "a" * (MAX_LENGTH + 1), resources)
