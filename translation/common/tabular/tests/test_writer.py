import io
import unicodedata
from itertools import count

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

from translation.common.tabular import FileError, Sheet, Source, read_table, write_table

FORMULAS = ["=1+1", "+94 77", "-ish", "@you", "\tindented"]
PIECES = [
    *"'\"=+-@,;| \t\n\r\x01\x1a\u200d\ufeff\u2028",
    "ප්",
    "é",
    "007",
    "_x000D_",
    "x005F_",
    "#NAME?",
    "sep=;",
]
TEXTS = st.lists(
    st.sampled_from(PIECES) | st.characters(codec="utf-8", exclude_characters="\0"), max_size=6
).map("".join)


def written(sheet, format):
    return b"".join(write_table(sheet, format))


def as_stored(text):
    """Text is stored composed, with line feeds."""
    return unicodedata.normalize(
        "NFC", text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    )


@pytest.mark.parametrize("format", ["csv", "tsv", "xlsx"])
@settings(derandomize=True, max_examples=60, deadline=None)
@given(rows=st.lists(st.tuples(TEXTS, TEXTS), min_size=1, max_size=8))
@example(rows=[(text, "'" + text) for text in FORMULAS])
@example(rows=[('"a\tb\tc\nd\te\t', 'f"'), ("a\n\ufeffb", "\x1a")])
def test_any_text_comes_back(format, rows):
    sheet = Sheet(["a", "n", "b"], [[a, number, b] for number, (a, b) in enumerate(rows)])
    table = read_table(Source(f"file.{format}", written(sheet, format)))
    assert [(row["a"], row["b"]) for row in table] == [(as_stored(a), as_stored(b)) for a, b in rows]


def test_csv_opens_in_excel_with_formulas_as_text_and_numbers_as_numbers():
    content = written(Sheet(["note"], [FORMULAS, [-1.5, 4.0, None, float("nan"), "මම"]]), "csv").decode()
    assert content == "\ufeffnote\r\n'=1+1,'+94 77,'-ish,'@you,\"'\tindented\"\r\n-1.5,4,,,මම\r\n"


def test_a_workbook_has_text_cells_a_frozen_header_widths_and_allowed_scores():
    rows = [[text, -2, "a long sentence " * 9] for text in FORMULAS]
    sheet = Sheet(["Note", "Score", "Text"], rows, "Week 1: a/b", {"Score": (-2, 2)})
    page = load_workbook(io.BytesIO(written(sheet, "xlsx"))).active
    assert [(cell.value, cell.data_type) for cell in page["A"][1:]] == [(text, "s") for text in FORMULAS]
    assert (page["B2"].value, page.freeze_panes, page.title) == (-2, "A2", "Week 1 a b")
    assert (page.column_dimensions["C"].width, page["C2"].alignment.wrap_text) == (50, True)
    [rule] = page.data_validations.dataValidation
    assert (rule.formula1, "B6" in rule.sqref) == ('"-2,-1,0,1,2"', True)


def test_a_workbook_never_cuts_a_cell_short():
    with pytest.raises(FileError, match="Export as CSV"):
        written(Sheet(["a"], [["x" * 40_000]]), "xlsx")


def test_csv_is_streamed():
    endless = ([number] for number in count())
    assert next(write_table(Sheet(["n"], endless))).startswith("\ufeffn\r\n0\r\n".encode())


def test_a_workbook_never_passes_the_last_row(monkeypatch):
    monkeypatch.setattr("translation.common.tabular.writer._LAST_ROW", 3)
    assert write_table(Sheet(["a"], [[1], [2]]), "xlsx")
    with pytest.raises(FileError, match="3 rows at most"):
        write_table(Sheet(["a"], [[1], [2], [3]]), "xlsx")
