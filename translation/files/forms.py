"""The upload forms of corpora and outputs."""

from django import forms

from translation.background.uploads import FilesField, ImportForm
from translation.common.errors import UserError
from translation.common.language_tags import checked_language, common_language_names
from translation.common.progress import Progress
from translation.common.tabular import Source
from translation.common.tabular.names import NAME_LENGTH
from translation.corpus.models import Corpus, Split
from translation.files.imports import ImportResult, import_corpus, import_outputs


class _LanguageField(forms.CharField):
    def __init__(self, help_text: str) -> None:
        widget = forms.TextInput({"list": "languages", "autocomplete": "off"})
        super().__init__(required=False, max_length=60, help_text=help_text, widget=widget)

    def clean(self, value: str) -> str:
        text = super().clean(value)
        try:
            return checked_language(text) if text else ""
        except UserError as error:
            raise forms.ValidationError(str(error)) from error


class CorpusForm(ImportForm):
    route, title = "import_corpus", "Import a corpus"
    rare = ("tokenizer", *ImportForm.rare)

    file = FilesField(
        help_text="CSV, TSV, Excel (.xlsx), JSON, TMX or plain text, up to 50 MB. "
        "For parallel text files, choose them all."
    )
    name = forms.CharField(
        label="Corpus name", max_length=NAME_LENGTH, help_text="A new name, or an existing corpus to add to."
    )
    source_language = _LanguageField(
        help_text="A name or a code, such as German or zh-TW. Empty for Sinhala or Singlish."
    )
    target_language = _LanguageField(help_text="Empty for English, or for what the file says.")
    split = forms.ChoiceField(
        choices=[("", "As in the file, or else test"), *Split.choices],
        required=False,
        help_text="Systems learn from the train split alone.",
    )
    tokenizer = forms.ChoiceField(
        choices=[("", "By the target language"), *Corpus.Tokenizer.choices],
        required=False,
        help_text="For BLEU.",
    )

    def language_names(self) -> list[str]:
        return common_language_names()

    def run(self, source: Source, dry_run: bool, progress: Progress | None) -> ImportResult:
        data = self.cleaned_data
        return import_corpus(
            data["name"],
            source,
            split=data["split"],
            settings={
                name: data[name] for name in ("source_language", "target_language", "tokenizer") if data[name]
            },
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
    replace = forms.BooleanField(
        label="Replace the whole run",
        required=False,
        help_text="Otherwise a system keeps the outputs that the file does not have.",
    )

    def run(self, source: Source, dry_run: bool, progress: Progress | None) -> ImportResult:
        data = self.cleaned_data
        return import_outputs(
            data["corpus"],
            source,
            system=data["system"],
            whole_run=data["replace"],
            user=self.user,
            dry_run=dry_run,
            progress=progress,
        )

    def result_link(self) -> tuple[str, str]:
        return self.cleaned_data["corpus"].get_absolute_url(), "Open the corpus"
