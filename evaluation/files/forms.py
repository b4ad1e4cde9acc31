from django import forms

from evaluation.campaigns import parse_scale
from evaluation.files.imports.judgments import import_judgments
from evaluation.models import Campaign
from translation.background.uploads import ImportForm
from translation.common.errors import UserError
from translation.common.progress import Progress
from translation.common.tabular import Source
from translation.common.tabular.names import NAME_LENGTH
from translation.corpus.models import Corpus
from translation.files.imports import ImportResult


class JudgmentsForm(ImportForm):
    route, title = "import_judgments", "Import judgments"
    rare = ("scale", "system", "rater", "criterion", *ImportForm.rare)

    file = forms.FileField(help_text="CSV, TSV, Excel (.xlsx) or JSON, up to 50 MB.")
    name = forms.CharField(
        label="Campaign name",
        max_length=NAME_LENGTH,
        help_text="A new name, or one of your campaigns to add to.",
    )
    corpus = forms.ModelChoiceField(
        Corpus.objects.all(),
        required=False,
        empty_label="The sentences in the file",
        help_text="For a new campaign.",
    )
    scale = forms.CharField(required=False, max_length=20, help_text="If not 1-5: 1-7, 0-100.")
    system = forms.CharField(
        required=False, max_length=NAME_LENGTH, help_text="If the file has no system column."
    )
    rater = forms.CharField(
        required=False, max_length=NAME_LENGTH, help_text="If the file has no rater column."
    )
    criterion = forms.CharField(required=False, max_length=60, help_text="If the scores name no criterion.")

    def clean_scale(self) -> str:
        scale: str = self.cleaned_data["scale"]
        try:
            return "{}-{}".format(*parse_scale(scale)) if scale else ""
        except UserError as error:
            raise forms.ValidationError(str(error)) from error

    def run(self, source: Source, dry_run: bool, progress: Progress | None) -> ImportResult:
        choices = {
            name: self.cleaned_data[name] for name in ("corpus", "scale", "system", "rater", "criterion")
        }
        name = self.cleaned_data["name"]
        return import_judgments(name, source, dry_run=dry_run, user=self.user, progress=progress, **choices)

    def result_link(self) -> tuple[str, str]:
        return Campaign.objects.get(name=self.cleaned_data["name"]).get_absolute_url(), "Open the campaign"
