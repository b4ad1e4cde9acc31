"""Tables and the shipped lexicon straight from their files, for benchmarks and tests with no database."""

import unicodedata
from collections.abc import Sequence
from pathlib import Path

from translation.common.resources import FIXTURE_DIR
from translation.common.tabular import read_table
from translation.engine.transliteration.letters import without_joiners
from translation.engine.types.lexicon import Lexicon
from translation.engine.types.notation import parse_lexeme

Row = dict[str, str]


def read_rows(path: Path) -> list[Row]:
    table = read_table(path)
    return [{header: row[name] for header, name in table.columns} for row in table]


def shipped_lexicon() -> Lexicon:
    paths = sorted((FIXTURE_DIR / "lexicon").glob("*.tsv"))
    return Lexicon(parse_lexeme(row) for path in paths for row in read_rows(path))


def half_of(items: Sequence[object], half: str) -> slice:
    return slice(len(items) // 2) if half == "first" else slice(len(items) // 2, None)


def words_only(text: str) -> str:
    text = unicodedata.normalize("NFC", without_joiners(text))
    return " ".join("".join(" " if unicodedata.category(c)[0] in "PS" else c for c in text).split())
