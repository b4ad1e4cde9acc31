"""A small corpus, and ways of saving a table."""

import csv
import io

from openpyxl import Workbook

from translation.common.tabular import Column, Source, read_table

COLUMNS = (
    Column("id", identifier=True),
    Column("source", ("singlish",), required=True, script=True),
    Column("reference", ("english", "references"), numbered=True),
)
HEADER = ["id", "source", "reference"]
ROWS = [
    ["1", "ප්\u200dරශ්නයක් නැහැ", '"No problem," she said; really.'],
    ["007", "කෝපි කඩේ", "The café\nis open"],
    ["NA", "None", "TRUE"],
]


def as_text(rows, delimiter=",", **options):
    text = io.StringIO(newline="")
    csv.writer(text, delimiter=delimiter, **{"lineterminator": "\n", **options}).writerows(rows)
    return text.getvalue()


def as_workbook(*sheets):
    workbook = Workbook()
    workbook.remove(workbook.active)
    for number, rows in enumerate(sheets, 1):
        sheet = workbook.create_sheet(f"Page {number}")
        for row in rows:
            sheet.append(row)
    return saved(workbook)


def saved(workbook):
    file = io.BytesIO()
    workbook.save(file)
    return file.getvalue()


def source(content, name="file.csv", **hints):
    return Source(name, content.encode() if isinstance(content, str) else content, **hints)


def read(content, name="file.csv", **hints):
    table = read_table(source(content, name, **hints), COLUMNS)
    return [[row["id"], row["source"], *row.all("reference")] for row in table]
