"""A class list on a page: typed, pasted or uploaded.

A file's table is put into the text box, where the instructor can correct it, and where it outlasts a refusal.
"""

import csv
import io
from typing import Any

from django import forms
from django.http import QueryDict

from evaluation.campaigns.forms.base import text_box
from evaluation.campaigns.roster import Roster, is_table, read_roster
from translation.common.errors import UserError
from translation.common.tabular import ColumnMapping, Role, Source
from translation.common.tabular.cells import Heading


class RosterForm(forms.Form):
    roster_file = forms.FileField(
        label="Class list as a file", help_text="A workbook, a CSV file or plain text.", required=False
    )
    names = forms.CharField(
        label="Class list",
        help_text="One name a line, or a table with a header row. Its columns come back with the marks.",
        widget=text_box(5),
        required=False,
        strip=False,
    )
    name_column = forms.CharField(label="Column of names", widget=forms.Select, required=False)

    def __init__(self, data: QueryDict | None, files: Any = None) -> None:
        self.roster, self.headers, self.roster_notices = Roster(), list[str](), list[str]()
        self._problem = ""
        if data is not None:
            data = data.copy()
            try:
                self._read(data, (files or {}).get("roster_file"))
            except UserError as error:
                self._problem = str(error).partition(" Say which column is which")[0]
                if self._problem != str(error):
                    self._problem += " Choose the column of names."
        super().__init__(data, label_suffix="")
        choices = [("", "As the headers say"), *((header, header) for header in self.headers)]
        self.fields["name_column"].widget.choices = choices

    def _read(self, data: QueryDict, file: Any) -> None:
        if file:
            data["names"], data["name_column"] = "", ""
            data["names"] = _as_text(Source.from_stream(file.name, file))
        text = data.get("names", "")
        if not text.strip():
            return
        mapping = _mapping(_pasted(text))
        if mapping and mapping.has_header and len(mapping.headers) > 1:
            self.headers = [header for header in mapping.headers if header]
        chosen = data.get("name_column", "")
        columns = ((chosen, Role("name")),) if chosen in self.headers else ()
        self.roster = read_roster(_pasted(text, columns=columns), self.roster_notices)

    def clean_names(self) -> str:
        if self._problem:
            raise forms.ValidationError(self._problem)
        return str(self.cleaned_data["names"])


def _pasted(text: str, **choices: Any) -> Source:
    """The name's ending tells the reader that tabs stand between cells."""
    name = "class-list.tsv" if "\t" in text else "The class list"
    return Source(name, text.encode(errors="replace"), "utf-8", **choices)


def _mapping(source: Source) -> ColumnMapping | None:
    """The columns, even of a table that is then refused."""
    seen: list[ColumnMapping] = []
    try:
        read_roster(Source(source.name, source.data, source.encoding, on_mapped=seen.append))
    except UserError:
        if not seen:
            raise
    return seen[0] if seen else None


def _as_text(source: Source) -> str:
    mapping = _mapping(source)
    if mapping is None or len(mapping.headers) == 1 or (mapping.grid.is_delimited and not is_table(mapping)):
        return "\n".join(read_roster(source).names)
    rows = [row for _, row in mapping.body if not any(isinstance(cell, Heading) for cell in row)]
    if mapping.has_header:
        rows.insert(0, mapping.headers)
    text = io.StringIO()
    csv.writer(text, "excel-tab", lineterminator="\n").writerows(
        [" ".join(cell.split()) for cell in row] for row in rows
    )
    return text.getvalue()
