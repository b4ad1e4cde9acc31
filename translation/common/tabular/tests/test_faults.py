import contextlib
import os
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from translation.common.tabular import FileError, Source
from translation.common.tabular.tests.samples import read
from translation.common.tabular.tests.test_markup import WMT
from translation.common.tabular.tests.test_ways_of_saving import WAYS


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "is empty"),
        ("id,text\n1,x\n", r'no "source" column \(or singlish\). Row 1 has "id", "text"'),
        ("source,Source\na,b\n", 'two "source" columns, numbers 1 and 2'),
        (
            "id,source\n1,x\n2,?? ???? ????.\n",
            'Row 3, column "source": The Sinhala was saved as question marks',
        ),
        ("id,source\n1," + "මම යනවා".encode().decode("latin-1"), "Row 2, .* The text is garbled"),
        ("id,source\n1,ow, hari\n", "Row 2: There are more cells than headers"),
        ('id,source\n1,x\n2,"never closed\n3,y\n', "row 3: a cell opens with a quotation mark"),
        ("id,source\n1.23457E+15,x\n", 'Row 2, column "id": The spreadsheet turned this into'),
        ("id,source\n1,a\0b\n", "line 2 holds a zero byte"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "an old .xls workbook"),
        (WAYS["workbook"][:900], "a damaged workbook"),
        ('[{"source": "x"},\n]', "not valid JSON at line 2, column 1"),
        ('[{"source": "x", "source": "y"}]', 'row 1: "source" is given twice'),
        ('[{"source": "\\ud800"}]', "only half of a character"),
        ("<tmx><body></tmx>", "not well-formed XML: mismatched tag: line 1"),
        ("<html><table></table></html>", "neither TMX nor a WMT test set"),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_the_message_names_the_cause(content, message):
    with pytest.raises(FileError, match=message):
        read(content)


def test_question_marks_that_someone_typed_are_not_damage():
    assert read("source\nmokakda ???\nai???\n?\n") == [["", "mokakda ???"], ["", "ai???"], ["", "?"]]


def test_all_faults_are_counted_and_the_first_fifty_listed():
    with pytest.raises(FileError, match="has 60 faults") as refusal:
        read("source\n" + "????\n" * 60)
    assert refusal.value.faults[49].startswith("Row 51,")
    assert refusal.value.faults[50:] == ["Only the first 50 are listed."]


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(FileError, match=r"Cannot read .*gone\.csv: No such file"):
        Source.from_path(tmp_path / "gone.csv")


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.sampled_from([WMT, *WAYS.values()]), st.integers(0, 6000), st.integers(0, 9), st.binary(max_size=4))
def test_a_damaged_file_gives_rows_or_a_message(content, place, length, noise):
    content = content.encode() if isinstance(content, str) else content
    place %= len(content)
    with contextlib.suppress(FileError):
        assert all(
            isinstance(cell, str)
            for row in read(content[:place] + noise + content[place + length :])
            for cell in row
        )


@pytest.mark.skipif(sys.platform != "linux", reason="Other systems refuse such a name.")
def test_a_file_name_in_another_encoding_can_be_shown(tmp_path):
    (path := tmp_path / os.fsdecode(b"caf\xe9.csv")).touch()
    assert Source.from_path(path).name == "caf\ufffd.csv"
