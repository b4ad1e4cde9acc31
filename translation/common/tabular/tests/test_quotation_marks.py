"""In tab-separated text a quotation mark may be quoting, or part of the sentence."""

import pytest

from translation.common.tabular.tests.samples import read


@pytest.mark.parametrize(
    "cells",
    [
        ['"Come," she said.', "Then he came."],
        ['"Come here"', "Then he came."],
        ['"Come, now"', "Then, he came."],
        ['"It opens here', "runs on", 'and closes here"'],
        ['"It never closes', "at all"],
        ['"', '""'.join("ab")],
    ],
)
def test_unquoted_cells_keep_their_marks(cells):
    text = "id\tsource\n" + "".join(f"{number}\t{cell}\n" for number, cell in enumerate(cells))
    assert [row[1] for row in read(text)] == cells


@pytest.mark.parametrize(
    ("saved", "meant"),
    [
        ('"""Come"""', '"Come"'),
        ('"Come, now"', "Come, now"),
        ('"two\nlines"', "two\nlines"),
        ('"a\tb"', "a\tb"),
    ],
)
def test_a_spreadsheet_s_quoting_is_undone(saved, meant):
    assert read(f"id\tsource\n1\t{saved}\n2\tplain\n") == [["1", meant], ["2", "plain"]]
