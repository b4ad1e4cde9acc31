"""Word frequencies, indexed by sound: sinling's Sinhala counts, and the English words typed among them."""

import gzip
import math
import os
import pickle
import re
import sqlite3
import tempfile
import threading
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

from translation.engine.transliteration import sequences
from translation.engine.transliteration.letters import LETTERS, skeleton, sounds, spell, without_joiners
from translation.engine.transliteration.phones import phone_skeletons
from translation.engine.transliteration.tables import read_table

FORMAT = 2  # raise it with any change to what `write_index` writes
MIN_COUNT = 2  # words seen once are mostly typing errors
MIN_CHAT_COUNT = 8
MAX_PER_SOUND = 40
MAX_PER_SKELETON = 60
CORPUS_TOKENS = 73_000_000

_WELL_FORMED = re.compile("(?:(?:[අ-ඖ]|[ක-ෆ][්-ෞෲ]?)[ංඃ]?){1,20}")
_SCHEMA = """
    CREATE TABLE sounds (key TEXT PRIMARY KEY, words TEXT) WITHOUT ROWID;
    CREATE TABLE skeletons (key TEXT PRIMARY KEY, words TEXT) WITHOUT ROWID;
    CREATE TABLE english (key TEXT PRIMARY KEY, cost REAL, lemmas TEXT, phones TEXT) WITHOUT ROWID;
    CREATE TABLE loans (key TEXT PRIMARY KEY, words TEXT) WITHOUT ROWID;
    CREATE TABLE sequences (key TEXT PRIMARY KEY, words TEXT) WITHOUT ROWID;
"""
# The keys come from two tables, so an edit to either makes an index stale too.
_KEYED_BY = [row["sounds"] for row in LETTERS], [row["consonants"] for row in read_table("phones")]
_VERSION = zlib.crc32(repr((FORMAT, _KEYED_BY)).encode()) >> 1


class EnglishWord(NamedTuple):
    cost: float
    lemmas: Mapping[str, str]  # by part of speech; empty for a name or a function word
    phones: tuple[str, ...] = ()


class _CountsUnpickler(pickle.Unpickler):
    """Builds plain containers and nothing else, so the file cannot run code or pull in nltk."""

    def find_class(self, module: str, name: str) -> Any:
        if (module, name) == ("builtins", "set"):
            return set
        if (module, name) == ("nltk.probability", "FreqDist"):
            return dict
        raise pickle.UnpicklingError(f"The word counts may not refer to {module}.{name}.")


def _package_file(package: str, name: str) -> Path:
    """Finds a package's data without importing it: importing sinling takes seconds."""
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise FileNotFoundError(f"The {package} package is not installed. Install requirements.txt.")
    return Path(spec.origin).parent / name


def _sinhala_counts() -> dict[str, int]:
    with _package_file("sinling", "resources/stat.split.pickle").open("rb") as file:
        counts: dict[str, int] = _CountsUnpickler(file).load()["dist"]
    return counts


def _english_words() -> Iterator[tuple[str, EnglishWord]]:
    from pocketsphinx import NGramModel

    lemmas: defaultdict[str, dict[str, str]] = defaultdict(dict)
    with gzip.open(_package_file("lemminflect", "resources/lemma_lu.csv.gz"), "rt", encoding="utf-8") as file:
        for line in file:
            word, pos, lemma = line.strip().split(",")
            lemmas[word][pos.upper()] = lemma.split("/")[0]
    model = NGramModel.readfile(str(_package_file("pocketsphinx", "model/en-us/en-us.lm.bin")))
    dictionary = _package_file("pocketsphinx", "model/en-us/cmudict-en-us.dict").read_text(encoding="utf-8")
    phones = {word: tuple(row) for word, *row in map(str.split, dictionary.splitlines())}
    for word in phones.keys() | lemmas.keys():
        cost = -model.prob([word]) * math.log(1.0001)
        if word.islower() and (cost < 20 or word in lemmas):
            yield word, EnglishWord(min(cost, 18), lemmas.get(word, {}), phones.get(word, ()))


def _address(path: Path) -> str:
    return f"{path.resolve().as_uri()}?immutable=1"


def is_current(path: Path) -> bool:
    """Whether the file is an index, and one that this release can read."""
    if not path.is_file():
        return False
    try:
        with closing(sqlite3.connect(_address(path), uri=True)) as database:
            return bool(database.execute("PRAGMA user_version").fetchone()[0] == _VERSION)
    except sqlite3.DatabaseError:
        return False


def build_index(path: Path) -> None:
    """Leaves a current index alone."""
    if not is_current(path):
        write_index(path, _sinhala_counts(), dict(_english_words()))


def write_index(path: Path, sinhala: Mapping[str, int], english: Mapping[str, EnglishWord]) -> None:
    """Replaces the file in one step, so a reader never meets half an index."""
    words = _spelled(sinhala)
    by_sound, by_skeleton = _buckets(words)
    english_rows = (
        (word, round(cost, 2), " ".join(f"{pos}:{lemma}" for pos, lemma in lemmas.items()), " ".join(phones))
        for word, (cost, lemmas, phones) in sorted(english.items())
    )
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=path.parent) as folder:
        draft = Path(folder) / path.name
        with closing(sqlite3.connect(draft)) as database, database:
            database.executescript(f"{_SCHEMA} PRAGMA user_version = {_VERSION};")
            database.executemany("INSERT INTO sounds VALUES (?, ?)", _rows(by_sound, MAX_PER_SOUND))
            database.executemany("INSERT INTO skeletons VALUES (?, ?)", _rows(by_skeleton, MAX_PER_SKELETON))
            database.executemany("INSERT INTO english VALUES (?, ?, ?, ?)", english_rows)
            database.executemany("INSERT INTO loans VALUES (?, ?)", _rows(_loans(english), MAX_PER_SKELETON))
            database.executemany("INSERT INTO sequences VALUES (?, ?)", sorted(sequences.train(words)))
        draft.replace(path)


def _spelled(counts: Mapping[str, int]) -> dict[str, int]:
    """The well-formed words as letters, commonest first."""
    merged: Counter[str] = Counter()
    for word, count in counts.items():
        merged[without_joiners(word)] += count
    words = [w for w, count in merged.most_common() if count >= MIN_COUNT and _WELL_FORMED.fullmatch(w)]
    spelled: dict[str, int] = {}
    for word, letters in zip(words, spell(" ".join(words)).split(), strict=True):
        spelled[letters] = spelled.get(letters, 0) + merged[word]
    return spelled


def _buckets(words: Mapping[str, int]) -> tuple[dict[str, list[str]], dict[str, list[str]]]:
    by_sound, by_skeleton = defaultdict(list), defaultdict(list)
    for letters, count in words.items():
        keys, entry = set(sounds(letters)), f"{letters} {count}"
        for key in keys:
            by_sound[key].append(entry)
        for key in set(map(skeleton, keys)) if count >= MIN_CHAT_COUNT else ():
            by_skeleton[key].append(entry)
    return by_sound, by_skeleton


def _loans(english: Mapping[str, EnglishWord]) -> dict[str, list[str]]:
    by_skeleton = defaultdict(list)
    for word, entry in sorted(english.items(), key=lambda item: (item[1].cost, item[0])):
        if entry.phones and word.isalpha():
            for key in phone_skeletons(entry.phones):
                by_skeleton[key].append(f"{word} {'-'.join(entry.phones)}")
    return by_skeleton


def _rows(buckets: Mapping[str, list[str]], most: int) -> Iterator[tuple[str, str]]:
    return ((key, " ".join(buckets[key][:most])) for key in sorted(buckets))


def frequency_cost(count: float) -> float:
    return math.log(CORPUS_TOKENS / count)


class WordCounts:
    """Read-only, and safe to share between threads. Results map spelled letters to counts."""

    def __init__(self, path: Path) -> None:
        if not is_current(path):
            raise FileNotFoundError(f"There is no current word index at {path}. Run setup to build it.")
        self._uri = _address(path)
        self._local = threading.local()
        self.sequences = sequences.LetterSequences(self._letters_after)

    def _query(self, sql: str, parameters: tuple[str, ...]) -> list[Any]:
        # A connection must not cross a fork, nor be used by two threads at once.
        if getattr(self._local, "process", None) != os.getpid():
            self._local.database = sqlite3.connect(self._uri, uri=True)
            self._local.database.execute("PRAGMA mmap_size = 268435456")
            self._local.process = os.getpid()
        rows: list[Any] = self._local.database.execute(sql, parameters).fetchall()
        return rows

    def _pairs(self, table: str, keys: Iterable[str]) -> Iterator[tuple[str, str]]:
        wanted = tuple(key for key in keys if key.isascii())
        marks = ",".join("?" * len(wanted))
        for (words,) in self._query(f"SELECT words FROM {table} WHERE key IN ({marks})", wanted):
            fields = words.split()
            yield from zip(fields[::2], fields[1::2], strict=True)

    def by_sound(self, keys: Iterable[str]) -> dict[str, int]:
        return {letters: int(count) for letters, count in self._pairs("sounds", keys)}

    def by_skeleton(self, keys: Iterable[str]) -> dict[str, int]:
        return {letters: int(count) for letters, count in self._pairs("skeletons", keys)}

    def english_by_skeleton(self, keys: Iterable[str]) -> dict[str, list[str]]:
        """English words whose consonants sound like these, with their phones."""
        return {word: phones.split("-") for word, phones in self._pairs("loans", keys)}

    def _letters_after(self, context: str) -> dict[str, float]:
        for (cells,) in self._query("SELECT words FROM sequences WHERE key = ?", (context,)):
            fields = cells.split()
            return dict(zip(fields[::2], map(float, fields[1::2]), strict=True))
        return {}

    def count(self, word: str) -> int:
        return self.count_letters(spell(word))

    def count_letters(self, letters: str) -> int:
        return self.by_sound(sounds(letters)[:1]).get(letters, 0)

    def english(self, word: str) -> EnglishWord | None:
        sql = "SELECT cost, lemmas, phones FROM english WHERE key = ?"
        for cost, lemmas, phones in self._query(sql, (word,)) if word.isascii() else ():
            return EnglishWord(
                cost, dict(pair.split(":", 1) for pair in lemmas.split()), tuple(phones.split())
            )
        return None
