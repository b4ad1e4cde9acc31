import csv
import json
import unicodedata

import pytest

from translation.common.tabular import read_table
from translation.common.tabular.tests.samples import COLUMNS, HEADER, ROWS, as_text, as_workbook, read, source

TABLE = [HEADER, *ROWS]
CLEAN = as_text(TABLE)
OBJECTS = [dict(zip(HEADER, row, strict=True)) for row in ROWS]
WAYS = {
    "utf-8": CLEAN,
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")},
    "semicolons": as_text(TABLE, ";"),
    "tabs": as_text(TABLE, "\t"),
    "excel's unicode text": as_text(TABLE, "\t", lineterminator="\r\n").encode("utf-16"),
    "sep line": "sep=;\r\n" + as_text(TABLE, ";"),
    "all quoted": as_text(TABLE, quoting=csv.QUOTE_ALL),
    "all quoted, with tabs": as_text(TABLE, "\t", quoting=csv.QUOTE_ALL),
    **{f"ends {end!r}": CLEAN.replace("\n", end) for end in ("\r\n", "\r", "\r\r\n")},
    "no last line end": CLEAN.rstrip(),
    "title": "Week 3, the source texts\n\n,,\n" + CLEAN,
    "empty rows and columns": as_text([["", a, "", b, c, ""] for a, b, c in [*TABLE, [""] * 3]]) + "\n \n",
    "other headers": as_text([[" ID ", "SINGLISH", "English (checked)"], *ROWS]),
    "other order": as_text([row[::-1] for row in TABLE]),
    "padded": as_text([[f" {cell}\xa0" for cell in row] for row in TABLE]),
    "retyped id": CLEAN.replace("\n1,", "\n1.0,"),
    "decomposed": unicodedata.normalize("NFD", CLEAN),
    "opened as western": "".join(
        bytes([b]).decode("cp1252", "ignore") or chr(b) for b in CLEAN.encode("utf-8-sig")
    ),
    "two files joined": as_text(TABLE[:2]) + "\ufeff" + as_text([HEADER, *ROWS[1:]]),
    "workbook": as_workbook([HEADER, [1, *ROWS[0][1:]], *ROWS[1:]]),
    "workbook with a cover": as_workbook(
        [["Read me first"]], [["Title"], [], *[[None, *row] for row in TABLE]]
    ),
    "json": json.dumps(OBJECTS),
    "json, wrapped": json.dumps({"version": 1, "sentences": OBJECTS}),
    "json, by id": json.dumps({row["id"]: {name: row[name] for name in HEADER[1:]} for row in OBJECTS}),
    "json, by column": json.dumps({name: dict(enumerate(row[name] for row in OBJECTS)) for name in HEADER}),
    "json lines": "".join(json.dumps(row, ensure_ascii=False) + "\r\n" for row in OBJECTS),
}


@pytest.mark.parametrize("way", WAYS)
def test_each_way_reads_as_the_clean_file(way):
    assert read(WAYS[way]) == ROWS


def test_unknown_columns_are_ignored_with_a_notice():
    table = read_table(source("Topic,Singlish\nfood,bath\n"), COLUMNS)
    assert table.columns == [("Topic", ""), ("Singlish", "source")]
    assert table.notices == ['Ignored columns: "Topic".']


def test_a_row_with_text_in_ignored_columns_alone_is_counted():
    table = read_table(source("Topic,Singlish\nfood,bath\ntravel,\n"), COLUMNS)
    assert table.notices[-1] == "Rows with text in ignored columns alone were skipped: 1, first in row 3."


def test_numbered_columns_come_in_the_order_of_their_numbers():
    assert read("Reference 10,source,reference_2,reference\nc,x,b,a\n") == [["", "x", "a", "b", "c"]]


def test_a_json_list_fills_numbered_columns():
    assert read('[{"id": 1.0, "source": "x", "references": ["a", "b"]}, {"source": "y", "id": NaN}]') == [
        ["1", "x", "a", "b"],
        ["", "y"],
    ]


def test_a_lone_column_keeps_its_commas():
    assert read("source\now, mama enawa\n") == [["", "ow, mama enawa"]]


def test_cells_under_no_header_get_a_notice():
    table = read_table(source("source,,\na,,\nb,,checked\n"), COLUMNS)
    assert table.notices == ["Cells with no header above them were ignored, first in row 3."]
