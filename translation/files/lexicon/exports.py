"""The lexicon as a table that its import reads back."""

from translation.common.tabular import Sheet
from translation.files.lexicon.rows import LexemeRow, stored_lexemes


def lexicon_sheet() -> Sheet:
    return Sheet(LexemeRow._fields, (row for _, row in stored_lexemes()), "Lexicon")
