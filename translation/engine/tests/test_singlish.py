import pytest

from translation.engine.analyser import best_path, sinhala_text
from translation.engine.tests.readings import analyser_of, analyses, best


def in_script(analyser, text):
    return sinhala_text(best_path(analyser.analyse(text)))


@pytest.mark.parametrize(
    "typed",
    [
        "api pansalata yanawa",
        "API Pansalata  Yanavaa",
        "apiii pansalata yanawaaaa",
        "api pnslt ynwa",
        "api pansaalta yanawa",
        "api pansakata yanawa",
        "api පන්සලට yanawa",
    ],
)
def test_spellings_of_one_sentence(analyser, typed):
    assert in_script(analyser, typed) == "අපි පන්සලට යනවා"


def test_the_sentence_settles_the_register(analyser):
    assert in_script(analyser, "eya heta enawa").startswith("එයා ")
    assert in_script(analyser, "eya rajaya wisin prakashayata path karana ladi").startswith("එය ")


def test_rival_words_and_forms_are_all_offered(analyser):
    assert {("කරනවා", "past"), ("කනවා", "perfect")} <= set(analyses(analyser, "kala"))
    assert {("යනවා", "past"), ("යනවා", "past_participle")} <= set(analyses(analyser, "giya"))


@pytest.mark.parametrize(
    ("typed", "headword", "features"),
    [("dawas", "දවස", "plural"), ("kala", "කරනවා", "past"), ("oyat", "ඔයා", "dative"), ("una", "වෙනවා", "past")],
)
def test_the_spoken_reading_comes_first(analyser, typed, headword, features):
    assert analyses(analyser, typed)[0] == (headword, features)


def test_a_sentence_does_not_end_in_a_participle(analyser):
    assert best(analyser, "ohu ehi giya.")[-2].features.form == "past"


def test_candidates_are_ranked(analyser):
    (word,) = analyser.analyse("mata")
    assert word.candidates[0].sinhala == "මට"
    assert [c.cost for c in word.candidates] == sorted(c.cost for c in word.candidates)


def test_a_new_lexeme_is_read_in_forms_that_no_text_attests(counts):
    analyser = analyser_of(counts, {"sinhala": "ටුම්පනවා", "pos": "VERB", "english": "tump"})
    assert analyses(analyser, "timpuwada")[0] == ("ටුම්පනවා", "past +question")
    assert analyses(analyser, "tumpnwa")[0] == ("ටුම්පනවා", "present")


def test_a_listed_spelling_takes_endings(counts):
    row = {"sinhala": "ජර්මනිය", "pos": "PROPN", "english": "Germany", "spellings": "germany"}
    assert analyses(analyser_of(counts, row), "germanyta")[0] == ("ජර්මනිය", "dative")


def test_punctuation_keeps_its_typed_spacing(analyser):
    assert in_script(analyser, 'mama (ada)  "yanawa", oya?') == 'මම (අද) "යනවා", ඔයා?'
