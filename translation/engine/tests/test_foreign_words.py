import pytest

from translation.engine.tests.readings import analyser_of, best, describe


@pytest.fixture(scope="module")
def helpers_only(counts):
    """Nothing here depends on which loans and names the shipped lexicon happens to hold."""
    return analyser_of(
        counts,
        {"sinhala": "කරනවා", "pos": "VERB", "english": "do", "forms": "past=කළා"},
        {"sinhala": "වෙනවා", "pos": "VERB", "english": "become", "forms": "past=වුණා"},
    )


@pytest.mark.parametrize(
    ("text", "origin", "pos", "english", "features"),
    [
        ("printer eken", "english", "NOUN", "printer", "ablative"),
        ("printerwalata", "english", "NOUN", "printer", "dative plural"),
        ("printers", "english", "NOUN", "printer", "plural"),
        ("upload karannam", "english", "VERB", "upload", "volitive"),
        ("upload karanawa da", "english", "VERB", "upload", "present +question"),
        ("doctor wa", "english", "NOUN", "doctor", "accusative"),
        ("kiloyak", "english", "NOUN", "kilo", "indefinite"),
        ("beautiful", "english", "ADJ", "beautiful", ""),
        ("ජේම්ස්", "english", "PROPN", "James", ""),
        ("ප්‍රෝටීනයක්", "english", "NOUN", "protein", "indefinite"),
        ("Dilinige", "literal", "PROPN", "Dilini", "genitive"),
        ("Dilini ta", "literal", "PROPN", "Dilini", "dative"),
        ("Sunita", "literal", "PROPN", "Sunita", ""),
        ("1,500", "literal", "NUM", "1,500", ""),
        ("😂", "literal", "SYM", "😂", ""),
        ("?", "literal", "PUNCT", "?", ""),
        ("glorpayak", "unknown", "NOUN", "glorpaya", "indefinite"),
        ("flurbannam", "unknown", "VERB", "flurbanawa", "volitive"),
        ("ගල්කිරියාගමට", "unknown", "NOUN", "galkiriyagama", "dative"),
    ],
)
def test_words_outside_the_lexicon(helpers_only, text, origin, pos, english, features):
    (reading,) = best(helpers_only, text)
    lexeme = reading.lexeme
    assert (lexeme.origin, lexeme.pos, lexeme.english, describe(reading.features)) == (
        origin,
        pos,
        english,
        features,
    )


def test_wenawa_makes_an_english_verb_intransitive(helpers_only):
    (reading,) = best(helpers_only, "cancel wuna")
    assert (reading.lexeme.english, reading.lexeme.tags) == ("cancel", {"intransitive"})


def test_an_english_noun_borrows_what_the_lexicon_knows(counts):
    row = {"sinhala": "කෝච්චිය", "pos": "NOUN", "english": "train {locative=on}", "tags": "vehicle"}
    (reading,) = best(analyser_of(counts, row), "train eke")
    assert (reading.lexeme.origin, reading.lexeme.tags) == ("english", {"vehicle"})
    assert reading.lexeme.senses[0].prepositions == {"locative": "on"}


def test_chat_keeps_english_as_typed(analyser):
    assert best(analyser, "mata printer ekak one")[1].sinhala == "printer එකක්"


def test_capitals_do_not_make_initials_of_a_rare_known_word(counts):
    analyser = analyser_of(counts, {"sinhala": "අවලං", "pos": "ADJ", "english": "invalid"})
    assert best(analyser, "AWALAN")[0].lexeme.english == "invalid"


def test_a_capital_adds_a_name_below_a_known_word(analyser):
    known, *others = analyser.analyse("Mala")[0].readings
    assert known.lexeme.origin == "curated"
    assert "Mala" in [reading.lexeme.english for reading in others]
