"""Builds the word index from the counts that ship in `data/counts/`."""

import gzip
import lzma
import math
import sqlite3
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from contextlib import closing
from importlib.util import find_spec
from pathlib import Path

from translation.engine.transliteration import sequences
from translation.engine.transliteration.counts import CORPUS_TOKENS, VERSION, Count, EnglishWord
from translation.engine.transliteration.letters import folded, skeleton, sounds, spell
from translation.engine.transliteration.phones import phone_skeletons
from translation.engine.transliteration.tables import DATA_DIR

COUNTS_DIR = DATA_DIR / "counts"
WIKIPEDIA_SHARE = 0.3  # of writing; the rest is news
DISCOUNT = 0.9  # taken from each count of a small corpus, in which a rare word is there by luck
MISSPELT_SHARE = 0.7  # of a word's count in comments, that other spellings of it may claim
SHORTENED_SHARE = 0.4  # the same for a long last a, since යනව is යනවා but ගිය need not be ගියා
MIN_CHAT_COUNT = 8
COMMON_COUNT = 100
MAX_PER_SOUND = 40
MAX_PER_SKELETON = 80
RAREST_ENGLISH = 18.0

_SCHEMA = """
    CREATE TABLE sounds (key TEXT PRIMARY KEY, words TEXT) WITHOUT ROWID;
    CREATE TABLE skeletons (key TEXT PRIMARY KEY, words TEXT) WITHOUT ROWID;
    CREATE TABLE english (key TEXT PRIMARY KEY, cost REAL, lemmas TEXT, phones TEXT) WITHOUT ROWID;
    CREATE TABLE loans (key TEXT PRIMARY KEY, words TEXT) WITHOUT ROWID;
    CREATE TABLE sequences (key TEXT PRIMARY KEY, words TEXT) WITHOUT ROWID;
    CREATE TABLE common (key TEXT PRIMARY KEY, words TEXT) WITHOUT ROWID;
    CREATE TABLE spoken_pairs (key TEXT PRIMARY KEY, words TEXT) WITHOUT ROWID;
    CREATE TABLE written_pairs (key TEXT PRIMARY KEY, words TEXT) WITHOUT ROWID;
"""


def package_file(package: str, name: str) -> Path:
    """Finds a package's data without importing it, which may take seconds."""
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise FileNotFoundError(f"The {package} package is not installed.")
    return Path(spec.origin).parent / name


def _shipped(name: str) -> list[list[str]]:
    text = lzma.decompress((COUNTS_DIR / f"{name}.tsv.xz").read_bytes()).decode()
    return [line.split("\t") for line in text.splitlines()]


def _english_words() -> dict[str, EnglishWord]:
    lemmas: defaultdict[str, dict[str, str]] = defaultdict(dict)
    with gzip.open(package_file("lemminflect", "resources/lemma_lu.csv.gz"), "rt", encoding="utf-8") as file:
        for line in file:
            word, pos, lemma = line.strip().split(",")
            lemmas[word][pos.upper()] = lemma.split("/")[0]
    words = {word: EnglishWord(RAREST_ENGLISH, found) for word, found in lemmas.items() if word.islower()}
    for word, cost, phones in _shipped("english"):
        if cost or word in words:
            rarity = min(float(cost or RAREST_ENGLISH), RAREST_ENGLISH)
            words[word] = EnglishWord(rarity, lemmas.get(word, {}), tuple(phones.split()))
    return words


def write_shipped_index(path: Path) -> None:
    news, wikipedia, comments = (
        {text: int(count) for text, count in _shipped(name)} for name in ("news", "wikipedia", "comments")
    )
    write_index(path, news, _english_words(), wikipedia, comments)


def write_index(
    path: Path,
    news: Mapping[str, int],
    english: Mapping[str, EnglishWord],
    wikipedia: Mapping[str, int],
    comments: Mapping[str, int],
) -> None:
    """Replaces the file in one step, so a reader never meets half an index. Two words make a pair."""
    news, wikipedia, comments = map(_spelled, (news, wikipedia, comments))
    words = _counts(news, wikipedia, comments)
    by_sound, by_skeleton = _buckets(words)
    english_rows = (
        (word, cost, " ".join(f"{pos}:{lemma}" for pos, lemma in lemmas.items()), " ".join(phones))
        for word, (cost, lemmas, phones) in sorted(english.items())
    )
    tables = {
        "sounds": _rows(by_sound, MAX_PER_SOUND),
        "skeletons": _rows(by_skeleton, MAX_PER_SKELETON),
        "loans": _rows(_loans(english), MAX_PER_SKELETON),
        "sequences": iter(sorted(sequences.train(news))),
        "common": _rows(_common_sounds(words)),
        "spoken_pairs": _rows(_pairs(comments)),
        "written_pairs": _rows(_pairs(wikipedia)),
    }
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=path.parent) as folder:
        draft = Path(folder) / path.name
        with closing(sqlite3.connect(draft)) as database, database:
            database.executescript(f"{_SCHEMA} PRAGMA user_version = {VERSION};")
            database.executemany("INSERT INTO english VALUES (?, ?, ?, ?)", english_rows)
            for name, rows in tables.items():
                database.executemany(f"INSERT INTO {name} VALUES (?, ?)", rows)
        draft.replace(path)


def _spelled(counts: Mapping[str, int]) -> Counter[str]:
    spelled: Counter[str] = Counter()
    for letters, count in zip(spell("\n".join(counts)).splitlines(), counts.values(), strict=True):
        spelled[letters] += count
    return spelled


def _scaled(counts: Mapping[str, int]) -> dict[str, float]:
    """A small corpus's single words, as if it were as large as the news."""
    words = {letters: count for letters, count in counts.items() if " " not in letters}
    total = sum(words.values())
    return {letters: (count - DISCOUNT) * CORPUS_TOKENS / total for letters, count in words.items()}


def _counts(
    news: Mapping[str, int], wikipedia: Mapping[str, int], comments: Mapping[str, int]
) -> dict[str, Count]:
    """Comments are often misspelt, so a word that writing attests also claims its misspellings' counts."""
    articles, spoken = _scaled(wikipedia), _scaled(comments)
    written = {
        letters: (1 - WIKIPEDIA_SHARE) * news.get(letters, 0) + WIKIPEDIA_SHARE * articles.get(letters, 0)
        for letters in (*news, *articles)
    }
    alike: defaultdict[str, float] = defaultdict(float)
    for letters, count in spoken.items():
        alike[folded(letters)] += count
    keys = dict(zip(written, folded("\n".join(written)).splitlines(), strict=True))
    commonest: defaultdict[str, float] = defaultdict(float)
    for letters, key in keys.items():
        if key in alike or key[-1] == "ආ":
            commonest[key] = max(commonest[key], written[letters])
    counts = {letters: Count(0, round(count)) for letters, count in spoken.items()}
    for letters, key in keys.items():
        own = spoken.get(letters, 0.0)
        others = MISSPELT_SHARE * (alike.get(key, 0.0) - own)
        if key[-1] == "ආ" and key in alike:
            others += min(SHORTENED_SHARE * alike.get(key[:-1] + "අ", 0.0), 2 * alike[key])
        claimed = others * written[letters] / commonest[key] if others else 0.0
        counts[letters] = Count(math.ceil(written[letters]), round(own + claimed))
    return counts


def _buckets(words: Mapping[str, Count]) -> tuple[dict[str, list[str]], dict[str, list[str]]]:
    by_sound, by_skeleton = defaultdict(list), defaultdict(list)
    for letters, count in sorted(words.items(), key=lambda item: -max(item[1])):
        keys, entry = set(sounds(letters)), f"{letters} {count.written} {count.spoken}"
        for key in keys:
            by_sound[key].append(entry)
        for key in set(map(skeleton, keys)) if max(count) >= MIN_CHAT_COUNT else ():
            by_skeleton[key].append(entry)
    return by_sound, by_skeleton


def _common_sounds(words: Mapping[str, Count]) -> dict[str, list[str]]:
    """By their first letter, which is seldom mistyped."""
    by_letter = defaultdict(set)
    for letters, count in words.items():
        for sound in sounds(letters) if count.spoken >= COMMON_COUNT and len(letters) > 3 else ():
            by_letter[sound[0]].add(sound)
    return {letter: sorted(found) for letter, found in by_letter.items()}


def _pairs(counts: Mapping[str, int]) -> dict[str, list[str]]:
    """For each word, those that follow it, with how many times likelier they are there than anywhere."""
    merged: Counter[str] = Counter()
    for text, count in counts.items():
        merged[folded(text)] += count
    total = sum(count for text, count in merged.items() if " " not in text)
    following = defaultdict(list)
    for text, count in merged.items():
        first, _, second = text.partition(" ")
        if merged[first] and merged[second]:
            lift = (count - DISCOUNT) * total / (merged[first] * merged[second])
            following[first].append(f"{second} {lift:.3g}")
    return following


def _loans(english: Mapping[str, EnglishWord]) -> dict[str, list[str]]:
    by_skeleton = defaultdict(list)
    for word, entry in sorted(english.items(), key=lambda item: (item[1].cost, item[0])):
        if entry.phones and word.isalpha():
            for key in phone_skeletons(entry.phones):
                by_skeleton[key].append(f"{word} {'-'.join(entry.phones)}")
    return by_skeleton


def _rows(buckets: Mapping[str, list[str]], most: int | None = None) -> Iterator[tuple[str, str]]:
    return ((key, " ".join(buckets[key][:most])) for key in sorted(buckets))
