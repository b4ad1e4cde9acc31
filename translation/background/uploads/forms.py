"""What the form of every import has: its choices, and the call that does it."""

from typing import Any, ClassVar

from django import forms

from translation.common.import_result import ImportResult
from translation.common.progress import Progress
from translation.common.tabular import Source

_ENCODINGS = {
    "": "Find it out",
    "utf-8": "UTF-8",
    "cp1252": "Western (Windows)",
    "mac_roman": "Western (Mac)",
    "cp850": "Western (MS-DOS)",
    "cp1250": "Central European",
    "cp1257": "Baltic",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp874": "Thai",
    "cp932": "Japanese",
    "cp936": "Simplified Chinese",
    "cp950": "Traditional Chinese",
    "cp949": "Korean",
}


class _FilesInput(forms.FileInput):
    allow_multiple_selected = True


class FilesField(forms.FileField):
    """One file or several, as a list."""

    widget = _FilesInput

    def clean(self, data: Any, initial: Any = None) -> list[Any]:
        clean_one = super().clean
        return [clean_one(file, initial) for file in data or [None]]


FORMS: dict[str, type["ImportForm"]] = {}  # by route, which an upload stores as its kind


class ImportForm(forms.Form):
    route: ClassVar[str]
    title: ClassVar[str]
    rare: ClassVar[tuple[str, ...]] = ("encoding", "worksheet", "header_row")  # folded away until needed

    file = FilesField(help_text="CSV, TSV, Excel (.xlsx), JSON or plain text, up to 50 MB.")
    encoding = forms.ChoiceField(choices=_ENCODINGS, required=False)
    worksheet = forms.CharField(required=False, max_length=100, help_text="If the workbook has several.")
    header_row = forms.IntegerField(
        required=False, min_value=0, max_value=10**6, help_text="If it is not found. 0 for none."
    )

    def __init_subclass__(cls) -> None:
        FORMS[cls.route] = cls

    def __init__(self, data: Any = None, files: Any = None, *, user: Any, initial: Any = None) -> None:
        super().__init__(data, files, initial=initial, label_suffix="")
        self.user = user

    def usual_fields(self) -> list[forms.BoundField]:
        return [field for field in self if field.name not in self.rare]

    def rare_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.rare]

    def run(self, source: Source, dry_run: bool, progress: Progress | None) -> ImportResult:
        raise NotImplementedError

    def result_link(self) -> tuple[str, str]:
        """Where to see what was stored: an address and its label."""
        raise NotImplementedError
