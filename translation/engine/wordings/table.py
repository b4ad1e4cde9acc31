"""The learned wordings, and the lexemes that they were learned with. `benchmarks/wordings.py` makes both."""

import zlib
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import NamedTuple

from translation.engine.transliteration.tables import DATA_DIR, read_table
from translation.engine.types.lexicon import Lexeme, Lexicon, Origin

WORDINGS_FILE = DATA_DIR / "wordings.tsv"
LEXEMES_FILE = DATA_DIR / "wordings_lexemes.tsv"
_DIGESTS_A_ROW = 1000


class Wording(NamedTuple):
    words: tuple[str, ...]
    gain: float


def _digest(lexeme: Lexeme) -> str:
    content = (lexeme.sinhala, lexeme.pos, *(sense.english for sense in lexeme.senses))
    return f"{zlib.crc32('|'.join(content).encode()):08x}"


@cache
def _shipped_digests() -> frozenset[str]:
    return frozenset(digest for row in read_table(LEXEMES_FILE.stem) for digest in row["digests"].split())


@lru_cache(maxsize=1 << 13)
def is_edited(lexeme: Lexeme) -> bool:
    """Whether a linguist has added it, or changed its senses or their order."""
    return lexeme.origin in (Origin.CURATED, Origin.DICTIONARY) and _digest(lexeme) not in _shipped_digests()


@cache
def shipped_wordings() -> dict[tuple[str, ...], Wording]:
    return {
        tuple(row["words"].split()): Wording(tuple(row["wording"].split()), float(row["gain"]))
        for row in read_table(WORDINGS_FILE.stem)
    }


def save(wordings: Mapping[tuple[str, ...], Wording], lexicon: Lexicon) -> None:
    rows = (f"{' '.join(old)}\t{' '.join(new)}\t{gain:.1f}" for old, (new, gain) in sorted(wordings.items()))
    WORDINGS_FILE.write_text("\n".join(("words\twording\tgain", *rows, "")), encoding="utf-8")
    digests = sorted(map(_digest, lexicon))
    lines = (" ".join(digests[at : at + _DIGESTS_A_ROW]) for at in range(0, len(digests), _DIGESTS_A_ROW))
    LEXEMES_FILE.write_text("\n".join(("digests", *lines, "")), encoding="utf-8")
