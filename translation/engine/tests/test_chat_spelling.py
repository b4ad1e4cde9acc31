"""The ways in which people really type. The sentences are made up."""

import pytest

from translation.engine.analyser import best_path, sinhala_text, typed_text
from translation.engine.morphology.preferences import preferred
from translation.engine.tests.readings import analyser_of, best, describe
from translation.engine.transliteration.letters import spell
from translation.engine.transliteration.typing_model import BY_STYLE
from translation.engine.types.lexicon import Lexeme, Sense
from translation.engine.types.words import Reading


@pytest.fixture(scope="module")
def few_words(counts):
    return analyser_of(
        counts,
        {"sinhala": "කරනවා", "pos": "VERB", "english": "do", "forms": "past=කළා"},
        {"sinhala": "රෑ", "pos": "NOUN", "english": "night"},
        {"sinhala": "වෙනවා", "pos": "VERB", "english": "become", "forms": "past=වුණා"},
        {"sinhala": "රෑ වෙනවා", "pos": "VERB", "english": "get late"},
    )


@pytest.mark.parametrize(
    ("typed", "sinhala"),
    [
        ("mama gadara yanna ona", "මම ගෙදර යන්න ඕන"),
        ("oya keyala denna", "ඔයා කියලා දෙන්න"),
        ("mta pothk dnna", "මට පොතක් දෙන්න"),
        ("apae gama", "අපේ ගම"),
        ("apiht yanawa", "අපිත් යනවා"),
        ("oya ge potha", "ඔයාගේ පොත"),
        ("mamanam yanawa", "මම නම් යනවා"),
        ("wadakaranna", "වැඩ කරන්න"),
        ("api.heta.gedara.yanawa.", "අපි හෙට ගෙදර යනවා."),
        ("api yanawa.oya enna", "අපි යනවා.ඔයා එන්න"),
        ("video 1ka", "video එක"),
    ],
)
def test_chat_is_put_into_standard_script(analyser, typed, sinhala):
    assert sinhala_text(best_path(analyser.analyse(typed))) == sinhala


@pytest.mark.parametrize(
    ("typed", "pieces"),
    [("lassanasinduwak", 2), ("mamagedarayanawa", 3), ("godaklasanay", 2), ("ammatapuluwan", 2)],
)
def test_words_run_together_come_apart_with_no_letter_lost(analyser, typed, pieces):
    words = analyser.analyse(typed)
    assert (len(words), typed_text(words)) == (pieces, typed)
    assert all(word.readings[0].lexeme.origin == "curated" for word in words)


def test_a_typists_habit_in_one_word_counts_in_another(analyser):
    def lead_of_stay(text):
        costs = {r.lexeme.sinhala: r.cost for r in reversed(analyser.analyse(text)[-1].readings)}
        return costs["එනවා"] - costs["ඉන්නවා"]

    assert lead_of_stay("keyala, enna") > lead_of_stay("kiyala, enna") + 2


def test_word_pairs_choose_between_like_words(analyser):
    assert analyser.analyse("mata wada")[1].readings[0].sinhala == "වඩා"
    assert analyser.analyse("gon wada")[1].readings[0].sinhala == "වැඩ"


@pytest.mark.parametrize(
    ("typed", "english", "features"),
    [("Raveenta", "Raveen", "dative"), ("ranilge", "Ranil", "genitive"), ("subcribe", "subscribe", "")],
)
def test_names_and_english_need_no_lexeme(few_words, typed, english, features):
    (reading,) = best(few_words, typed)
    assert (reading.lexeme.english.replace("w", "v"), describe(reading.features)) == (english, features)


def test_an_unknown_word_is_not_forced_into_a_known_one(few_words):
    assert best(few_words, "kalawedda")[0].lexeme.origin == "unknown"


def test_a_run_of_english_is_one_reading(analyser):
    reading = best(analyser, "machan we are proud of you")[-1]
    assert (reading.lexeme.pos, reading.lexeme.english) == ("PHRASE", "we are proud of you")


def test_english_takes_no_tense_unless_it_is_a_verb_with_a_helper(few_words):
    assert best(few_words, "please")[0].lexeme.pos != "VERB"
    assert [reading.lexeme.english for reading in best(few_words, "homework kala")] == ["homework", "do"]


def test_a_guess_is_doubtful(analyser):
    assert [reading.doubtful for reading in best(analyser, "api pansakata yanawa")] == [False, True, False]
    assert best(analyser, "mama Glorpin dakka")[1].doubtful


def test_a_preference_leaves_other_lexemes_alone():
    readings = [Reading(word, Lexeme(word, "NOUN", (Sense("x"),)), cost=5) for word in ("මල", "මාල")]
    assert [r.cost for r in preferred("mala", readings, {"mala": {("මල", "NOUN"): 2.0}})] == [7, 5]


def test_an_alignment_accounts_for_every_letter():
    steps = list(BY_STYLE["clipped"].steps("gedr", spell("ගෙදර")))[::-1]
    assert [typed for _, _, typed in steps] == ["g", "e", "d", "", "r", ""]
    assert (steps[0][1], steps[-1][1]) == ("first", "last")


def test_an_abbreviation_may_have_full_stops(counts):
    analyser = analyser_of(
        counts, {"sinhala": "බුදු සරණයි", "pos": "PHRASE", "english": "bless you", "spellings": "bs"}
    )
    assert [reading.lexeme.english for reading in best(analyser, "B.s")] == ["bless you"]
    assert len(best(analyser, "K.M")) == 3


def test_english_keeps_a_brands_capitals_and_gets_its_vowels_back(few_words):
    assert best(few_words, "WhatsApp karanna")[0].lexeme.english == "WhatsApp"
    assert best(few_words, "trffic eka")[0].lexeme.english == "traffic"
