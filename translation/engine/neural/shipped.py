"""What ships with the neural system: its weights, its training sentences, and the lexicon's senses."""

import hashlib
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from translation.common.resources import FIXTURE_DIR
from translation.common.tabular import read_table
from translation.engine.types.lexicon import Lexeme
from translation.engine.types.notation import parse_lexeme

DATA = Path(__file__).with_name("data")
WEIGHTS = DATA / "weights.npz"
SOURCES = DATA / "sources.bin"  # the fingerprint of each sentence that it was trained on, in 8 bytes

Entry = tuple[str, ...]  # a headword, its part of speech and its senses


def weights_name(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:12]


@cache
def shipped_weights_name() -> str:
    """Empty where the weights are missing."""
    return weights_name(WEIGHTS.read_bytes()) if WEIGHTS.exists() else ""


def shipped_sources() -> list[str]:
    return SOURCES.read_bytes().hex(" ", 8).split() if SOURCES.exists() else []


def chat_pairs() -> list[tuple[str, str]]:
    """Model-written Singlish, with its English."""
    return [(row["singlish"], row["reference"]) for row in _rows(DATA / "chat")]


def entry_of(lexeme: Lexeme) -> Entry:
    return (lexeme.sinhala, lexeme.pos, *(sense.english for sense in lexeme.senses))


@cache
def shipped_entries() -> frozenset[Entry]:
    """Any other entry is a linguist's work."""
    return frozenset(entry_of(parse_lexeme(row)) for row in _rows(FIXTURE_DIR / "lexicon"))


def _rows(folder: Path) -> Iterator[dict[str, str]]:
    for path in sorted(folder.glob("*.tsv")):
        table = read_table(path)
        yield from ({header: row[name] for header, name in table.columns} for row in table)
