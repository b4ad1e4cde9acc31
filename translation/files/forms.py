"""The upload forms of corpora and outputs."""

from django import forms

from translation.background.uploads import ImportForm
from translation.common.progress import Progress
from translation.common.tabular import Source
from translation.common.tabular.names import NAME_LENGTH
from translation.corpus.models import Corpus, Split
from translation.files.imports import ImportResult, import_corpus, import_outputs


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

    def run(self, source: Source, dry_run: bool, progress: Progress | None) -> ImportResult:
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

    def run(self, source: Source, dry_run: bool, progress: Progress | None) -> ImportResult:
        data = self.cleaned_data
        return import_outputs(
            data["corpus"], source, system=data["system"], dry_run=dry_run, progress=progress
        )

    def result_link(self) -> tuple[str, str]:
        return self.cleaned_data["corpus"].get_absolute_url(), "Open the corpus"
