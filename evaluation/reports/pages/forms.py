from collections.abc import Iterable
from typing import Any

from django import forms

from evaluation.models import Campaign, Judgment
from evaluation.reports.scope import ReportScope
from evaluation.reports.types import SentenceIndex
from translation.corpus.models import Split


def _choice(label: str, choices: Iterable[tuple[str, str]], blank: str = "") -> forms.ChoiceField:
    return forms.ChoiceField(
        label=label, required=False, choices=[*([("", blank)] if blank else []), *choices]
    )


def _same(names: Iterable[str]) -> list[tuple[str, str]]:
    return [(name, name) for name in names]


def _tags(campaign: Campaign) -> list[str]:
    if not campaign.asks_spans:
        return list(campaign.error_tags)
    categories = (category.partition("/")[0] for category in campaign.scheme.categories)
    return [*map(str.casefold, campaign.scheme.severities), *dict.fromkeys(categories)]


class SearchForm(forms.Form):
    """Its fields are those of `search.Search` that have something to choose."""

    words = forms.CharField(label="Words or id", required=False, widget=forms.SearchInput)

    def __init__(self, scope: ReportScope, index: SentenceIndex, data: Any) -> None:
        super().__init__(data, label_suffix="")
        self.fields["system"] = _choice("System", _same(index.systems), "All")
        if scope.corpus:
            self.fields["split"] = _choice("Split", _same(Split.values), "All")
        if scope.campaign:
            self.fields["rater"] = _choice("Rater", _same(sorted(scope.rater_names.values())), "All")
            self.fields["tag"] = _choice(
                "Tag", [*_same(_tags(scope.campaign)), *Judgment.Flag.choices], "Any"
            )
        if index.labels:
            self.fields["measure"] = _choice("Score", index.labels.items())
            self.fields["least"] = forms.FloatField(label="At least", required=False)
            self.fields["most"] = forms.FloatField(label="At most", required=False)
        self.first_measure = next(iter(index.labels), "")

    def clean_measure(self) -> str:
        return self.cleaned_data["measure"] or self.first_measure


class ComparisonForm(forms.Form):
    def __init__(self, index: SentenceIndex, data: Any) -> None:
        measure = "metric:chrf" if "metric:chrf" in index.labels else next(iter(index.labels))
        defaults = {"first": index.leaders[0], "second": index.leaders[1], "measure": measure}
        super().__init__({name: data.get(name) or value for name, value in defaults.items()}, label_suffix="")
        self.fields["first"] = _choice("System", _same(index.systems))
        self.fields["second"] = _choice("Against", _same(index.systems))
        self.fields["measure"] = _choice("By", index.labels.items())

    def clean(self) -> None:
        if self.data["first"] == self.data["second"]:
            self.add_error("second", "Choose two different systems.")
