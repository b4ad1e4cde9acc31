"""The severities, categories and weights of marked errors, edited as lines of text."""

import math
from typing import Any

from django import forms

from evaluation.campaigns.forms.base import filled_lines, refuse_repeats, text_box
from evaluation.models import Campaign
from evaluation.models.error_scheme import ErrorScheme, WeightRule

MAX_SEVERITIES = 6
MAX_CATEGORIES = 100
MAX_LABEL_LENGTH = 80
MAX_WEIGHT = 1000


class SchemeForm(forms.Form):
    severities = forms.CharField(help_text="One a line, with its weight: major = 5", widget=text_box(3))
    categories = forms.CharField(
        help_text="One a line. A slash puts one under a heading: Accuracy/Omission", widget=text_box(12)
    )
    rules = forms.CharField(
        label="Other weights",
        help_text="For a category or a heading, as in Non-translation = 25, or for one severity of it, "
        "as in Fluency/Punctuation, minor = 0.1",
        widget=text_box(5),
        required=False,
    )

    def __init__(self, data: Any, campaign: Campaign) -> None:
        scheme = campaign.scheme
        rules = (f"{', '.join(filter(None, rule[:2]))} = {rule.weight:g}" for rule in scheme.rules)
        initial = {
            "severities": "\n".join(f"{name} = {weight:g}" for name, weight in scheme.severities.items()),
            "categories": "\n".join(scheme.categories),
            "rules": "\n".join(rules),
        }
        super().__init__(data, initial=initial, label_suffix="")
        if campaign.protocol != Campaign.Protocol.MQM:
            del self.fields["categories"], self.fields["rules"]

    def clean_severities(self) -> dict[str, float]:
        weighed = [_weighed(line) for line in filled_lines(self.cleaned_data["severities"])]
        _check_labels([name for name, _ in weighed], MAX_SEVERITIES, "severities")
        if not any(weight for _, weight in weighed):
            raise forms.ValidationError("At least one severity must weigh more than 0.")
        return dict(weighed)

    def clean_categories(self) -> tuple[str, ...]:
        categories = [_path(line) for line in filled_lines(self.cleaned_data["categories"])]
        _check_labels(categories, MAX_CATEGORIES, "categories")
        return tuple(categories)

    def clean_rules(self) -> tuple[WeightRule, ...]:
        values = self.cleaned_data
        if "severities" not in values or "categories" not in values:
            return ()
        severities = {name.casefold(): name for name in values["severities"]}
        rules = []
        for name, weight in map(_weighed, filled_lines(values["rules"])):
            category, _, last = name.rpartition(",")
            severity = severities.get(last.strip().casefold(), "") if category else ""
            category = _path(category if severity else name)
            if not any(
                f"{each}/".casefold().startswith(f"{category}/".casefold()) for each in values["categories"]
            ):
                raise forms.ValidationError(
                    f"“{name}” is none of the categories, with or without a severity."
                )
            rules.append(WeightRule(category, severity, weight))
        refuse_repeats(
            [f"{rule.category} {rule.severity}".strip() for rule in rules], MAX_CATEGORIES, "weights"
        )
        return tuple(rules)

    def scheme(self) -> ErrorScheme:
        values = self.cleaned_data
        return ErrorScheme(values["severities"], values.get("categories", ()), values.get("rules", ()))


def _weighed(line: str) -> tuple[str, float]:
    name, _, number = line.rpartition("=")
    try:
        weight = float(number.replace(",", "."))
    except ValueError:
        weight = math.nan
    if not name.strip() or not 0 <= weight <= MAX_WEIGHT:
        raise forms.ValidationError(
            f"“{line[:60]}” needs a name, then =, then a weight from 0 to {MAX_WEIGHT}."
        )
    return name.strip(), weight


def _path(category: str) -> str:
    parts = [part.strip() for part in category.split("/")]
    if not all(parts):
        raise forms.ValidationError(f"“{category[:60]}” needs a name on each side of the slash.")
    return "/".join(parts)


def _check_labels(labels: list[str], most: int, what: str) -> None:
    refuse_repeats(labels, most, what)
    if any(len(label) > MAX_LABEL_LENGTH for label in labels):
        raise forms.ValidationError(f"A name can have {MAX_LABEL_LENGTH} characters.")
