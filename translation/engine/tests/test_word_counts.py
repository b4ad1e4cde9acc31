import io
import pickle
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from translation.engine.transliteration.counts import (
    EnglishWord,
    WordCounts,
    _CountsUnpickler,
    is_current,
    write_index,
)
from translation.engine.transliteration.letters import spell
from translation.engine.transliteration.unattested import likeliest_letters


@pytest.fixture
def small(tmp_path):
    path = tmp_path / "an odd? folder" / "index"
    sinhala = {"මට": 90, "මත": 40, "ප්‍රශ්න": 5, "ප්රශ්න": 4, "මාට": 1, "x1": 50}
    write_index(path, sinhala, {"buses": EnglishWord(11.0, {"NOUN": "bus"}, ("B", "AH", "S", "IH", "Z"))})
    assert list(path.parent.iterdir()) == [path]
    return WordCounts(path)


def test_words_are_found_by_sound_and_by_consonants(small):
    assert small.by_sound(["mata"]) == small.by_skeleton(["mt"]) == {spell("මට"): 90, spell("මත"): 40}


def test_counts_ignore_joiners_and_words_seen_once(small):
    assert [small.count(word) for word in ("ප්‍රශ්න", "ප්රශ්න", "මාට", "x1", "\ud800")] == [9, 9, 0, 0, 0]


def test_english_words(small):
    assert small.english("buses").lemmas == {"NOUN": "bus"}
    assert small.english("mata") is None


def test_threads_share_one_index(small):
    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(small.count, ["මට"] * 200)) == {90}


def test_a_missing_index_says_what_to_do(tmp_path):
    with pytest.raises(FileNotFoundError, match="Run setup"):
        WordCounts(tmp_path / "absent")


def test_the_pickle_cannot_name_a_function():
    with pytest.raises(pickle.UnpicklingError, match=r"builtins\.print"):
        _CountsUnpickler(io.BytesIO(pickle.dumps(print))).load()


def test_an_index_of_another_format_is_stale(tmp_path):
    path = tmp_path / "index"
    write_index(path, {"මට": 9}, {})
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
    write_index(tmp_path / "index", words, {})
    letters, _ = likeliest_letters("saranaya", WordCounts(tmp_path / "index").sequences)
    assert letters == spell("සරණය")
