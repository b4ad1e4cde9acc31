"""The word index: Sinhala words by sound with their counts, word pairs, and English words."""

import math
import os
import sqlite3
import threading
import zlib
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from translation.engine.transliteration import sequences
from translation.engine.transliteration.letters import LETTERS, sounds, spell
from translation.engine.transliteration.tables import read_table

FORMAT = 4  # raise it with any change to the shipped counts, or to what `indexing.py` writes
CORPUS_TOKENS = 73_000_000

# The keys come from two tables, so an edit to either makes an index stale too.
_KEYED_BY = [row["sounds"] for row in LETTERS], [row["consonants"] for row in read_table("phones")]
VERSION = zlib.crc32(repr((FORMAT, _KEYED_BY)).encode()) >> 1


class Count(NamedTuple):
    """How often a word occurs in `CORPUS_TOKENS` words of each register."""

    written: int
    spoken: int


UNSEEN = Count(0, 0)


class EnglishWord(NamedTuple):
    cost: float
    lemmas: Mapping[str, str]  # by part of speech; empty for a name or a function word
    phones: tuple[str, ...] = ()


def _address(path: Path) -> str:
    return f"{path.resolve().as_uri()}?immutable=1"


def is_current(path: Path) -> bool:
    """Whether the file is an index, and one that this release can read."""
    if not path.is_file():
        return False
    try:
        with closing(sqlite3.connect(_address(path), uri=True)) as database:
            return bool(database.execute("PRAGMA user_version").fetchone()[0] == VERSION)
    except sqlite3.DatabaseError:
        return False


def build_index(path: Path) -> None:
    """Leaves a current index alone."""
    if not is_current(path):
        from translation.engine.transliteration.indexing import write_shipped_index

        write_shipped_index(path)


def frequency_cost(count: float) -> float:
    return math.log(CORPUS_TOKENS / count)


class WordCounts:
    """Read-only, and safe to share between threads. Results are keyed by spelled letters."""

    def __init__(self, path: Path) -> None:
        if not is_current(path):
            raise FileNotFoundError(f"There is no current word index at {path}. Run setup to build it.")
        self.path = path
        self._uri = _address(path)
        self._local = threading.local()
        self.sequences = sequences.LetterSequences(lambda context: self._numbers("sequences", context))
        self.count_letters = lru_cache(maxsize=50_000)(self._count_letters)
        self.following = lru_cache(maxsize=10_000)(self._following)
        self.common_sounds = lru_cache(maxsize=26)(self._common_sounds)
        self.english = lru_cache(maxsize=10_000)(self._english)

    def _query(self, sql: str, parameters: tuple[str, ...]) -> list[Any]:
        # A connection must not cross a fork, nor be used by two threads at once.
        if getattr(self._local, "process", None) != os.getpid():
            self._local.database = sqlite3.connect(self._uri, uri=True)
            self._local.database.execute("PRAGMA mmap_size = 268435456")
            self._local.process = os.getpid()
        rows: list[Any] = self._local.database.execute(sql, parameters).fetchall()
        return rows

    def _fields(self, table: str, keys: Iterable[str]) -> Iterator[list[str]]:
        wanted = tuple(key for key in keys if key.isascii())
        marks = ",".join("?" * len(wanted))
        for (words,) in self._query(f"SELECT words FROM {table} WHERE key IN ({marks})", wanted):
            yield words.split()

    def _words(self, table: str, keys: Iterable[str], least: float) -> dict[str, Count]:
        found = {}
        for fields in self._fields(table, keys):
            for at in range(0, len(fields), 3):  # commonest first
                written, spoken = int(fields[at + 1]), int(fields[at + 2])
                if written < least and spoken < least:
                    break
                found[fields[at]] = Count(written, spoken)
        return found

    def _numbers(self, table: str, key: str) -> dict[str, float]:
        for (cells,) in self._query(f"SELECT words FROM {table} WHERE key = ?", (key,)):
            fields = cells.split()
            return dict(zip(fields[::2], map(float, fields[1::2]), strict=True))
        return {}

    def by_sound(self, keys: Iterable[str], least: float = 0) -> dict[str, Count]:
        """`least` leaves out the words that are rarer than that in both registers."""
        return self._words("sounds", keys, least)

    def by_skeleton(self, keys: Iterable[str], least: float = 0) -> dict[str, Count]:
        return self._words("skeletons", keys, least)

    def english_by_skeleton(self, keys: Iterable[str]) -> dict[str, list[str]]:
        """English words whose consonants sound like these, with their phones."""
        return {
            word: phones.split("-")
            for fields in self._fields("loans", keys)
            for word, phones in zip(fields[::2], fields[1::2], strict=True)
        }

    def count(self, word: str) -> Count:
        return self.count_letters(spell(word))

    def _count_letters(self, letters: str) -> Count:
        return self.by_sound(sounds(letters)[:1]).get(letters, UNSEEN)

    def _common_sounds(self, first_letter: str) -> list[str]:
        """Those of the words that are common in speech."""
        return next(self._fields("common", (first_letter,)), [])

    def _following(self, word: str, spoken: bool) -> dict[str, float]:
        """How many times likelier each word is after this one than anywhere. Words are `folded` letters."""
        return self._numbers("spoken_pairs" if spoken else "written_pairs", word)

    def _english(self, word: str) -> EnglishWord | None:
        sql = "SELECT cost, lemmas, phones FROM english WHERE key = ?"
        for cost, lemmas, phones in self._query(sql, (word,)) if word.isascii() else ():
            return EnglishWord(
                cost, dict(pair.split(":", 1) for pair in lemmas.split()), tuple(phones.split())
            )
        return None
