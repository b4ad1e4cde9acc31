"""The one reader and the one writer of users' files. `docs/formats.md` says what they accept."""

from translation.common.tabular.cells import parse_number, same_text
from translation.common.tabular.faults import Faults, FileError, quote
from translation.common.tabular.formats import read_lines
from translation.common.tabular.mapping import ColumnMapping
from translation.common.tabular.reader import read_table
from translation.common.tabular.roles import Role, parse_choices
from translation.common.tabular.source import Source
from translation.common.tabular.table import Column, Row, Table, checked_rows, header_key
from translation.common.tabular.writer import Cell, Sheet, write_table

__all__ = [
    "Cell",
    "Column",
    "ColumnMapping",
    "Faults",
    "FileError",
    "Role",
    "Row",
    "Sheet",
    "Source",
    "Table",
    "checked_rows",
    "header_key",
    "parse_choices",
    "parse_number",
    "quote",
    "read_lines",
    "read_table",
    "same_text",
    "write_table",
]
