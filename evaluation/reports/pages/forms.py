from collections.abc import Iterable
from typing import Any

from django import forms

from evaluation.models import Judgment
from evaluation.reports.pages.sentences import measures
from evaluation.reports.scope import ReportScope
from translation.corpus.models import Split


def _choice(label: str, choices: Iterable[tuple[str, str]], blank: str = "") -> forms.ChoiceField:
    return forms.ChoiceField(
        label=label, required=False, choices=[*([("", blank)] if blank else []), *choices]
    )


def _same(names: Iterable[str]) -> list[tuple[str, str]]:
    return [(name, name) for name in names]


class SearchForm(forms.Form):
    """Its fields are those of `sentences.Search` that have something to choose."""

    words = forms.CharField(label="Words or id", required=False, widget=forms.SearchInput)

    def __init__(self, scope: ReportScope, data: Any) -> None:
        super().__init__(data, label_suffix="")
        self.fields["system"] = _choice("System", _same(scope.runs), "All")
        if scope.lines:
            self.fields["split"] = _choice("Split", _same(Split.values), "All")
        if scope.campaign:
            raters = (
                scope.campaign.raters.filter(excluded=False).order_by("name").values_list("name", flat=True)
            )
            self.fields["rater"] = _choice("Rater", _same(raters), "All")
            self.fields["tag"] = _choice(
                "Tag", [*_same(Judgment.Error.values), *Judgment.Flag.choices], "Any"
            )
        if labels := measures(scope):
            self.fields["measure"] = _choice("Score", labels.items())
            self.fields["least"] = forms.FloatField(label="At least", required=False)
            self.fields["most"] = forms.FloatField(label="At most", required=False)
        self.first_measure = next(iter(labels), "")

    def clean_measure(self) -> str:
        return self.cleaned_data["measure"] or self.first_measure


class ComparisonForm(forms.Form):
    def __init__(self, scope: ReportScope, data: Any, leaders: list[str]) -> None:
        labels = measures(scope)
        first, second, *_ = dict.fromkeys([*leaders, *scope.runs])
        measure = "metric:chrf" if scope.scorable else next(iter(labels))
        defaults = {"first": first, "second": second, "measure": measure}
        super().__init__({name: data.get(name) or value for name, value in defaults.items()}, label_suffix="")
        self.fields["first"] = _choice("System", _same(scope.runs))
        self.fields["second"] = _choice("Against", _same(scope.runs))
        self.fields["measure"] = _choice("By", labels.items())

    def clean(self) -> None:
        if self.data["first"] == self.data["second"]:
            self.add_error("second", "Choose two different systems.")
