"""The shipped lexicon straight from its files, for tests and benchmarks that need no database."""

from translation.engine.lexicon import Lexicon
from translation.engine.notation import parse_lexeme
from translation.resources import FIXTURE_DIR


def shipped_lexicon() -> Lexicon:
    lexemes = []
    for path in sorted((FIXTURE_DIR / "lexicon").glob("*.tsv")):
        header, *rows = (line.split("\t") for line in path.read_text(encoding="utf-8").splitlines())
        lexemes += [parse_lexeme(dict(zip(header, row, strict=True))) for row in rows]
    return Lexicon(lexemes)
