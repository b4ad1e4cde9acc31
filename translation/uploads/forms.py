"""A form for each kind of import: its choices, and the call that does it."""

from typing import Any, ClassVar

from django import forms
from django.urls import reverse

from translation.corpus.models import Corpus, Split
from translation.imports import Outcome, import_corpus, import_lexicon, import_outputs
from translation.imports.storing import NAME_LENGTH, Progress
from translation.tabular import Source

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


class ImportForm(forms.Form):
    route: ClassVar[str]
    title: ClassVar[str]
    rare: ClassVar[tuple[str, ...]] = ("encoding", "worksheet")  # folded away until they are needed

    file = forms.FileField(help_text="CSV, TSV, Excel (.xlsx), JSON or plain text, up to 50 MB.")
    encoding = forms.ChoiceField(choices=_ENCODINGS, required=False)
    worksheet = forms.CharField(required=False, max_length=100, help_text="If the workbook has several.")

    def __init__(self, data: Any = None, files: Any = None, *, user: Any, initial: Any = None) -> None:
        super().__init__(data, files, initial=initial, label_suffix="")
        self.user = user

    def usual_fields(self) -> list[forms.BoundField]:
        return [field for field in self if field.name not in self.rare]

    def rare_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.rare]

    def run(self, source: Source, dry_run: bool, progress: Progress | None) -> Outcome:
        raise NotImplementedError

    def result_link(self) -> tuple[str, str]:
        """Where to see what was stored: an address and its label."""
        raise NotImplementedError


class CorpusForm(ImportForm):
    route, title = "import_corpus", "Import a corpus"
    rare = ("source_language", "target_language", *ImportForm.rare)

    name = forms.CharField(
        label="Corpus name", max_length=NAME_LENGTH, help_text="A new name, or an existing corpus to add to."
    )
    split = forms.ChoiceField(
        choices=[("", "As in the file, or else test"), *Split.choices],
        required=False,
        help_text="Systems learn from the train split alone.",
    )
    source_language = forms.CharField(required=False, max_length=20, help_text="If not Sinhala: de, zh.")
    target_language = forms.CharField(required=False, max_length=20, help_text="If not English.")

    def run(self, source: Source, dry_run: bool, progress: Progress | None) -> Outcome:
        data = self.cleaned_data
        return import_corpus(
            data["name"],
            source,
            split=data["split"],
            settings={name: data[name] for name in ("source_language", "target_language") if data[name]},
            dry_run=dry_run,
            user=self.user,
            progress=progress,
        )

    def result_link(self) -> tuple[str, str]:
        return Corpus.named(self.cleaned_data["name"]).get_absolute_url(), "Open the corpus"


class OutputsForm(ImportForm):
    route, title = "import_outputs", "Import outputs"

    corpus = forms.ModelChoiceField(Corpus.objects.all(), empty_label="Choose one")
    system = forms.CharField(
        required=False, max_length=NAME_LENGTH, help_text="If the file has no system column."
    )

    def run(self, source: Source, dry_run: bool, progress: Progress | None) -> Outcome:
        data = self.cleaned_data
        return import_outputs(
            data["corpus"], source, system=data["system"], dry_run=dry_run, progress=progress
        )

    def result_link(self) -> tuple[str, str]:
        return self.cleaned_data["corpus"].get_absolute_url(), "Open the corpus"


class LexiconForm(ImportForm):
    route, title = "import_lexicon", "Import lexemes"

    def run(self, source: Source, dry_run: bool, progress: Progress | None) -> Outcome:
        return import_lexicon(source, dry_run=dry_run, user=self.user, progress=progress)

    def result_link(self) -> tuple[str, str]:
        return reverse("admin:corpus_lexeme_changelist"), "Open the lexicon"
