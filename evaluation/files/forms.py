from typing import Any

from django import forms
from django.urls import reverse

from evaluation.campaigns import parse_scale
from evaluation.files.imports import import_judgments, import_metric, import_spans
from evaluation.models import Campaign
from evaluation.models.outside_metrics import MAX_NAME_LENGTH
from translation.background.uploads import FilesField, ImportForm
from translation.common.errors import UserError
from translation.common.progress import Progress
from translation.common.tabular import Source
from translation.common.tabular.names import NAME_LENGTH
from translation.corpus.models import Corpus
from translation.files.imports import ImportResult


class JudgmentsForm(ImportForm):
    route, title = "import_judgments", "Import judgments"
    rare = ("scale", "system", "rater", "criterion", "lower_is_better", "language_pair", *ImportForm.rare)

    file = FilesField(
        help_text="CSV, TSV, Excel (.xlsx), JSON or XML, up to 50 MB. You can choose several raters' sheets."
    )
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
    lower_is_better = forms.BooleanField(required=False, help_text="The scores are penalties or ranks.")
    language_pair = forms.CharField(
        required=False, max_length=60, help_text="If the file has several: eng-jpn."
    )

    def clean_scale(self) -> str:
        scale: str = self.cleaned_data["scale"]
        try:
            return "{}-{}".format(*parse_scale(scale)) if scale else ""
        except UserError as error:
            raise forms.ValidationError(str(error)) from error

    def run(self, source: Source, dry_run: bool, progress: Progress | None) -> ImportResult:
        choices = {
            name: self.cleaned_data[name]
            for name in (
                "corpus",
                "scale",
                "system",
                "rater",
                "criterion",
                "lower_is_better",
                "language_pair",
            )
        }
        name = self.cleaned_data["name"]
        return import_judgments(name, source, dry_run=dry_run, user=self.user, progress=progress, **choices)

    def result_link(self) -> tuple[str, str]:
        return Campaign.objects.get(name=self.cleaned_data["name"]).get_absolute_url(), "Open the campaign"


class MetricForm(ImportForm):
    route, title = "import_metric", "Import a metric's scores"

    corpus = forms.ModelChoiceField(Corpus.objects.all(), empty_label="Choose one")
    name = forms.CharField(label="Metric name", max_length=MAX_NAME_LENGTH, help_text="Such as COMET.")
    lower_is_better = forms.BooleanField(
        required=False, help_text="As for MetricX, and other counts of errors."
    )
    system = forms.CharField(
        required=False, max_length=NAME_LENGTH, help_text="If the file has no system column."
    )

    def run(self, source: Source, dry_run: bool, progress: Progress | None) -> ImportResult:
        choices = {name: self.cleaned_data[name] for name in ("corpus", "name", "lower_is_better", "system")}
        return import_metric(source=source, dry_run=dry_run, user=self.user, progress=progress, **choices)

    def result_link(self) -> tuple[str, str]:
        return reverse("corpus_report", args=[self.cleaned_data["corpus"].pk]), "Open the report"


class SpansForm(ImportForm):
    route, title = "import_spans", "Import spans for raters to correct"

    campaign = forms.ModelChoiceField(Campaign.objects.none(), empty_label="Choose one")

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        own = Campaign.objects.managed_by(self.user).filter(protocol__in=["esa", "mqm"]).order_by("name")
        self.fields["campaign"] = forms.ModelChoiceField(own, empty_label="Choose one")

    def run(self, source: Source, dry_run: bool, progress: Progress | None) -> ImportResult:
        return import_spans(self.cleaned_data["campaign"], source, dry_run=dry_run)

    def result_link(self) -> tuple[str, str]:
        return self.cleaned_data["campaign"].get_absolute_url(), "Open the campaign"
