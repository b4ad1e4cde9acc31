import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from translation.engine.transliteration.counts import EnglishWord, WordCounts, is_current
from translation.engine.transliteration.indexing import write_index
from translation.engine.transliteration.letters import spell
from translation.engine.transliteration.unattested import likeliest_letters


@pytest.fixture
def small(tmp_path):
    path = tmp_path / "an odd? folder" / "index"
    news = {"මට": 900, "මත": 400, "ප්‍රශ්න": 50, "ප්රශ්න": 50, "ඕනේ": 10}
    english = {"buses": EnglishWord(11.0, {"NOUN": "bus"}, ("B", "AH", "S", "IH", "Z"))}
    write_index(path, news, english, {}, {"මට": 10, "ඕනෙ": 10, "බං": 80, "මට ඕනෙ": 8})
    assert list(path.parent.iterdir()) == [path]
    return WordCounts(path)


def test_words_are_found_by_sound_and_by_consonants(small):
    assert small.by_sound(["mata"]) == small.by_skeleton(["mt"])
    assert list(small.by_sound(["mata"])) == [spell("මට"), spell("මත")]
    assert list(small.by_sound(["mata"], least=1_000)) == [spell("මට")]


def test_counts_ignore_joiners(small):
    assert [small.count(word).written for word in ("ප්‍රශ්න", "ප්රශ්න", "මාට", "\ud800")] == [70, 70, 0, 0]


def test_a_standard_spelling_claims_the_count_of_its_misspelling(small):
    assert small.count("ඕනේ").spoken == pytest.approx(0.7 * small.count("ඕනෙ").spoken, abs=1)


def test_a_pair_says_how_much_likelier_its_second_word_is(small):
    assert small.following(spell("මට"), True) == {spell("ඔනෙ"): 7.1}
    assert small.following(spell("මට"), False) == {}


def test_english_words(small):
    assert small.english("buses").lemmas == {"NOUN": "bus"}
    assert small.english("mata") is None


def test_threads_share_one_index(small):
    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(small.count, ["මට"] * 200)) == {small.count("මට")}


def test_a_missing_index_says_what_to_do(tmp_path):
    with pytest.raises(FileNotFoundError, match="Run setup"):
        WordCounts(tmp_path / "absent")


def test_an_index_of_another_format_is_stale(tmp_path):
    path = tmp_path / "index"
    write_index(path, {"මට": 9}, {}, {}, {})
    assert is_current(path)
    with closing(sqlite3.connect(path)) as database:
        database.execute("PRAGMA user_version = 0")
    assert not is_current(path)
    with pytest.raises(FileNotFoundError, match="Run setup"):
        WordCounts(path)
    path.write_text("not an index")
    assert not is_current(path)


def test_a_new_word_is_spelt_like_the_known_ones(tmp_path):
    words = dict.fromkeys(("කරණය", "මරණය", "හරණය", "තරණය", "වරණය"), 5)
    write_index(tmp_path / "index", words, {}, {}, {})
    letters, _ = likeliest_letters("saranaya", WordCounts(tmp_path / "index").sequences)
    assert letters == spell("සරණය")
