import datetime

import pytest
from openpyxl import Workbook

from translation.common.tabular import FileError, read_table
from translation.common.tabular.tests.samples import COLUMNS, as_workbook, read, saved, source


def test_numbers_and_truth_values_read_as_they_are_shown():
    workbook = Workbook()
    for row in (["id", "source"], [7, True], [8.0, 1.5]):
        workbook.active.append(row)
    workbook.active["A2"].number_format = "000"
    assert read(saved(workbook)) == [["007", "TRUE"], ["8", "1.5"]]


@pytest.mark.parametrize(
    ("row", "fault"),
    [
        ([datetime.date(2026, 1, 2), "x"], 'Row 2, column "id": The spreadsheet turned this into 2026-01-02'),
        (["=1+1", "x"], 'Row 2, column "id": The formula has no saved result'),
        ([1, "#NAME?"], 'Row 2, column "source": The spreadsheet saved the error #NAME'),
    ],
)
def test_what_a_spreadsheet_did_to_a_cell_is_named(row, fault):
    with pytest.raises(FileError, match=fault):
        read(as_workbook([["id", "source"], row]))


def test_one_of_several_worksheets_is_read_and_the_others_are_named():
    content = as_workbook([["source"], ["first"]], [["source"], ["second"]])
    assert 'not "Page 2"' in read_table(source(content), COLUMNS).notices[0]
    assert read(content, worksheet="Page 2") == [["", "second"]]
    with pytest.raises(FileError, match=r'no worksheet "Data"\. It has "Page 1", "Page 2"'):
        read(content, worksheet="Data")


@pytest.mark.parametrize(
    ("value", "number_format", "shown"),
    [
        (0.35, "0%", "35%"),
        (2.5, "0.00", "2.50"),
        (1234.5, '"Rs. "#,##0.00_);[Red](#,##0.00)', "Rs. 1,234.50"),
        (1.5, "# ?/?", "1 1/2"),
        (datetime.time(7, 30), "h:mm", "7:30"),
        (datetime.time(19, 5, 9), "hh:mm:ss AM/PM", "07:05:09 PM"),
        (datetime.timedelta(hours=25, minutes=3), "[h]:mm", "25:03"),
        (datetime.date(2026, 2, 1), "d-mmm-yy", "1-Feb-26"),
    ],
)
def test_a_cell_reads_as_its_format_shows_it(value, number_format, shown):
    workbook = Workbook()
    for row in (["source"], [value]):
        workbook.active.append(row)
    workbook.active["A2"].number_format = number_format
    assert read(saved(workbook)) == [["", shown]]


def test_a_merged_cell_is_in_all_its_rows_but_a_heading_is_in_none():
    workbook = Workbook()
    for row in (["Week 3"], ["id", "source", "reference"], [1, "a", "x"], [2, "b"], ["Part 2"], [3, "OK"]):
        workbook.active.append(row)
    for cells in ("A1:C1", "C3:C4", "A5:C5", "B6:C6"):
        workbook.active.merge_cells(cells)
    assert read(saved(workbook)) == [["1", "a", "x"], ["2", "b", "x"], ["3", "OK", "OK"]]
