import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.http import QueryDict
from openpyxl import Workbook

from evaluation.campaigns.forms.changes import AddRatersForm
from evaluation.campaigns.roster import Roster, read_roster
from translation.common.errors import UserError
from translation.common.tabular import Source, parse_choices


def workbook(*rows):
    book, data = Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(data)
    return data.getvalue()


TABLE = (["Row A", "Row B"], ["Index No", "Email"], [["007", "a@example.org"], ["012", "b@example.org"]])
ROWS = [["Index No", "Name", "Email"], ["007", "Row A", "a@example.org"], ["012", "Row  B", "b@example.org"]]
FILES = {
    "title.xlsx": (workbook(["Translation studies, week 3"], [], *ROWS), TABLE),
    "class.csv": ("\r\n".join(map(",".join, ROWS)).encode("utf-8-sig"), TABLE),
    "semicolons.csv": ("\n".join(["Week 3;;", *map(";".join, ROWS)]).encode(), TABLE),
    "tabs.txt": ("\n".join(map("\t".join, ROWS)).encode("utf-16"), TABLE),
    "numbers.xlsx": (workbook(["id", "Name"], [190001, "Row A"]), (["Row A"], ["id"], [["190001"]])),
    "parts.csv": (b"First name,Surname\nRow,A\n", (["Row A"], ["First name", "Surname"], [["Row", "A"]])),
    "header.txt": (b"Name\nRow A\nRow B\n", (["Row A", "Row B"], [], [])),
    "plain.txt": (b"A, Row\n\n B, Row \nRow C\n", (["A, Row", "B, Row", "Row C"], [], [])),
    "plain.csv": (b"A, Row\nB, Row\nC, Row\n", (["A, Row", "B, Row", "C, Row"], [], [])),
    "one column.csv": (b"Row A\nRow B\n", (["Row A", "Row B"], [], [])),
    "numbered.txt": (b"Student 1\nStudent 2\n", (["Student 1", "Student 2"], [], [])),
    "desks.txt": (b"Row A\tDesk 1\nRow B\tDesk 2\n", (["Row A Desk 1", "Row B Desk 2"], [], [])),
    "plain.xlsx": (workbook(["Row A"], ["Row B"], ["Row C"]), (["Row A", "Row B", "Row C"], [], [])),
    "twins.csv": (
        b"No,Name,Index\n1,Row A,19001\n2,row a,19002\n",
        (["Row A (19001)", "row a (19002)"], ["No", "Index"], [["1", "19001"], ["2", "19002"]]),
    ),
}


def as_lists(roster):
    return list(roster.names), list(roster.columns), [row for row in roster.details if row]


@pytest.mark.parametrize("name", FILES)
def test_the_command_and_the_page_read_a_class_list_alike(name):
    data, expected = FILES[name]
    assert as_lists(read_roster(Source(name, data))) == expected
    form = AddRatersForm(QueryDict(), {"roster_file": SimpleUploadedFile(name, data)})
    assert form.is_valid() and as_lists(form.roster) == expected


def test_unknown_headers_are_refused_until_the_column_of_names_is_given():
    data = workbook(["Matrikel", "Studierende"], ["19001", "Row A"], ["19002", "Row B"])
    expected = Roster(["Row A", "Row B"], ["Matrikel"], [["19001"], ["19002"]])
    with pytest.raises(UserError, match="--column HEADER=name"):
        read_roster(Source("kurs.xlsx", data))
    assert read_roster(Source("kurs.xlsx", data, columns=parse_choices(["Studierende=name"]))) == expected
    first = AddRatersForm(QueryDict(), {"roster_file": SimpleUploadedFile("kurs.xlsx", data)})
    assert "Choose the column of names" in first.errors["names"][0]
    assert first.headers == ["Matrikel", "Studierende"]
    first.data["name_column"] = "Studierende"
    assert AddRatersForm(first.data).roster == expected


@pytest.mark.parametrize(
    ("data", "cause"),
    [(b"name,index\nRow A,1\n,2\n", "name is empty"), (b"name,index\n", "no names"), (b"%PDF-1.7", "a PDF")],
)
def test_a_bad_class_list_says_why(data, cause):
    with pytest.raises(UserError, match=cause):
        read_roster(Source("class.csv", data))
    assert (
        cause
        in AddRatersForm(QueryDict(), {"roster_file": SimpleUploadedFile("c.csv", data)}).errors["names"][0]
    )
