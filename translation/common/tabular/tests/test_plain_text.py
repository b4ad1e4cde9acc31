import pytest

from translation.common.tabular import FileError, read_lines, read_table
from translation.common.tabular.tests.samples import COLUMNS, as_workbook, source


@pytest.mark.parametrize(
    ("content", "lines"),
    [
        ("", []),
        ("\n", [""]),
        ("a\n\nb", ["a", "", "b"]),
        ("a\r\nb\rc\n", ["a", "b c"]),
        ("a\rb\r", ["a", "b"]),
        ("a\u2028b\x0cc\x85d\x1ce\n", ["a\u2028b\x0cc\x85d\x1ce"]),
        ("මම\r\n".encode("utf-16"), ["මම"]),
    ],
)
def test_only_the_file_s_own_line_ending_ends_a_line(content, lines):
    assert read_lines(source(content)) == lines


def test_a_file_with_no_header_is_a_sentence_a_line():
    text = '"Come," she said\n\nSource\n[music] a\tb\n'
    table = read_table(source(text, "talk.txt"), COLUMNS, lines_as="source")
    assert [row["source"] for row in table] == text.splitlines()


def test_a_text_file_with_a_header_is_a_table():
    table = read_table(source("Title\nid\tsource\n1\tx\n", "talk.txt"), COLUMNS, lines_as="source")
    assert [dict(row) for row in table] == [{"id": "1", "source": "x"}]


@pytest.mark.parametrize(("name", "cause"), [("a.csv", 'no "source" column'), ("a.json", "not valid JSON")])
def test_a_damaged_table_is_not_taken_for_plain_text(name, cause):
    with pytest.raises(FileError, match=cause):
        read_table(source('// sentences\n[{"source": "x"}]\n', name), COLUMNS, lines_as="source")


def test_a_workbook_is_not_plain_text():
    with pytest.raises(FileError, match="Save it as plain text"):
        read_lines(source(as_workbook([["x"]])))
