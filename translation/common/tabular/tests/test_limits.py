import io
import zipfile

import pytest

from translation.common.tabular import FileError, Source, limits
from translation.common.tabular.tests.samples import as_workbook, read


def with_part(name, content):
    file = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(as_workbook([["source"], ["x"]]))) as old,
        zipfile.ZipFile(file, "w", 8) as new,
    ):
        for part, data in ({part: old.read(part) for part in old.namelist()} | {name: content}).items():
            new.writestr(part, data)
    return file.getvalue()


SHEET = "xl/worksheets/sheet1.xml"
TOO_MUCH = {
    "longer than 32,767 characters": lambda: "source\n" + "x" * 32_768,
    "row 2: a cell is longer than 32,767": lambda: "id,source\n1," + "x" * 200_000,
    "more than 1,000 columns": lambda: "source" + ",x" * 1000,
    "more than 32 levels of nesting": lambda: '[{"source": ' + "[" * 100_000,
    "32 levels of nesting, which": lambda: "<tmx>" * 100_000,
    "more than 32 levels": lambda: with_part(SHEET, "<a>" * 100),
    "declares an XML entity": lambda: with_part(SHEET, '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>'),
    "XML elements in one place": lambda: with_part(
        SHEET, "<a><b><row>" + "<c/>" * 100_001 + "</row></b></a>"
    ),
    "more than 10 MB of styles": lambda: with_part("xl/styles.xml", " " * 10_000_001),
}


@pytest.mark.parametrize("message", TOO_MUCH)
def test_a_file_past_a_limit_is_refused(message):
    with pytest.raises(FileError, match=message):
        read(TOO_MUCH[message]())


@pytest.mark.parametrize(("limit", "message"), [("ROWS", "more than 3 rows"), ("CELLS", "more than 3 cells")])
def test_rows_and_cells_are_counted(monkeypatch, limit, message):
    monkeypatch.setattr(limits, limit, 3)
    assert len(read("source\na\nb\n")) == 2
    with pytest.raises(FileError, match=message):
        read("source\na\nb\nc\nd\n")


def test_a_workbook_is_measured_unpacked(monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_SIZE", limits.MEGABYTE)
    with pytest.raises(FileError, match="more than 1 MB when unpacked"):
        read(with_part(SHEET, " " * limits.MEGABYTE))


def test_a_large_file_is_not_read_to_its_end(monkeypatch):
    monkeypatch.setattr(limits, "FILE_SIZE", limits.MEGABYTE)
    stream = io.BytesIO(bytes(3 * limits.MEGABYTE))
    with pytest.raises(FileError, match="larger than 1 MB"):
        Source.from_stream("big.csv", stream)
    assert stream.tell() == limits.MEGABYTE + 1
