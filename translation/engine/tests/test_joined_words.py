import pytest

from translation.engine.tests.readings import analyser_of, analyses, best, describe


@pytest.mark.parametrize(
    ("text", "headword", "features"),
    [
        ("wada karanawa", "වැඩ කරනවා", "present"),
        ("wadakaranawa", "වැඩ කරනවා", "present"),
        ("wada krnwd", "වැඩ කරනවා", "present +question"),
        ("වැඩ නොකර", "වැඩ කරනවා", "perfect negated"),
        ("pan sala", "පන්සල", ""),
        ("poth walata", "පොත", "dative plural"),
        ("amma gen", "අම්මා", "ablative"),
        ("yanawa da", "යනවා", "present +question"),
        ("2010 දී", "2010", "locative"),
        ("10.30ta", "10.30", "dative"),
        ("3k", "3", "indefinite"),
        ("bus ekakata", "බස්", "dative indefinite"),
        ("bus eka ta", "බස්", "dative"),
        ("sindu kiya kiya", "සින්දු කියනවා", "progressive"),
        ("උසස් පෙළකට", "උසස් පෙළ", "dative indefinite"),
        ("liyagannam", "ලියනවා", "volitive"),
        ("liya liya", "ලියනවා", "progressive"),
        ("ප් රශ්නයක්", "ප්‍රශ්නය", "indefinite"),
        ("ප ් රශ්නයක්", "ප්‍රශ්නය", "indefinite"),
        ("අවශ් ය", "අවශ්‍ය", ""),
    ],
)
def test_several_tokens_are_one_word(analyser, text, headword, features):
    assert (headword, features) in analyses(analyser, text)


@pytest.mark.parametrize(
    "text", ["ඔවුන් යනවා", "mas kanne", "mama malu", "amma eka", "ba thada", "sikurada wenakan"]
)
def test_two_words_stay_two(analyser, text):
    assert len(best(analyser, text)) == 2


def test_words_run_together_are_split(analyser):
    _, verb, negator = best(analyser, "mama liyannena")
    assert (verb.lexeme.sinhala, describe(verb.features)) == ("ලියනවා", "present_emphatic")
    assert negator.lexeme.sinhala == "නැහැ"


def test_every_word_can_stand_alone(analyser):
    for word in analyser.analyse("photo eka download kala"):
        assert any(reading.span == 1 for reading in word.readings)


@pytest.mark.parametrize(
    ("text", "headwords"),
    [
        ("yathaki", ["යනවා", "පුළුවන්"]),
        ("කරතැකි", ["කරනවා", "පුළුවන්"]),
        ("හොඳදැයි", ["හොඳ", "කියලා"]),
        ("wathura eka", ["වතුර"]),
        ("kiloyakui", ["කිලෝව"]),
        ("kadekin", ["කඩය"]),
        ("oyth", ["ඔයා"]),
        ("Rs. 500k", ["Rs. 500"]),
        ("Dr. A/L", ["Dr.", "A/L"]),
    ],
)
def test_chat_forms_and_contractions(analyser, text, headwords):
    assert [reading.lexeme.sinhala for reading in best(analyser, text)] == headwords


def test_a_latin_spelling_may_have_several_words(counts):
    analyser = analyser_of(
        counts,
        {"sinhala": "ස්තුතියි", "pos": "INTJ", "english": "thank you", "spellings": "thank you"},
        {"sinhala": "වෙනවා", "pos": "VERB", "english": "become", "forms": "past=වුණා"},
        {"sinhala": "එකතු වෙනවා", "pos": "VERB", "english": "join", "spellings": "join wenawa"},
    )
    assert analyses(analyser, "thank you")[0] == ("ස්තුතියි", "")
    assert analyses(analyser, "join wuna")[0] == ("එකතු වෙනවා", "past")
