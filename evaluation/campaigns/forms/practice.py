from typing import Any

from django import forms

from evaluation.campaigns.forms.base import lines, text_box
from evaluation.models import Campaign, Criterion, Item

MAX_TEXT_LENGTH = 5000


def _text(rows: int, **options: Any) -> forms.CharField:
    return forms.CharField(widget=text_box(rows), max_length=MAX_TEXT_LENGTH, **options)


class PracticeForm(forms.Form):
    source = _text(2, required=False)
    references = _text(2, required=False, help_text="One a line.")
    translation = _text(2, help_text="The one to be scored.")
    explanation = _text(3, help_text="Shown after the answer: why these scores are fair.")

    def __init__(self, data: Any, campaign: Campaign, item: Item) -> None:
        initial = {name: getattr(item, name) for name in ("source", "translation", "explanation")}
        super().__init__(data, initial=initial | {"references": "\n".join(item.references)}, label_suffix="")
        self.item = item
        self.criteria = list(campaign.criteria.all())
        self.fields["source"].required = campaign.show_source
        for criterion in self.criteria:
            scores = item.expected_range(criterion) or (None, None)
            for name, label, score in zip(_names(criterion), ("From", "to"), scores, strict=True):
                self.fields[name] = forms.IntegerField(
                    label=label, min_value=criterion.lowest, max_value=criterion.highest, initial=score
                )

    def ranges(self) -> list[tuple[Criterion, list[forms.BoundField]]]:
        return [(criterion, [self[name] for name in _names(criterion)]) for criterion in self.criteria]

    def clean(self) -> None:
        values, expected = self.cleaned_data, {}
        for criterion in self.criteria:
            start, end = _names(criterion)
            if start in values and end in values:
                expected[str(criterion.pk)] = [values[start], values[end]]
                if values[start] > values[end]:
                    self.add_error(end, "Give the lower score first.")
        if self.errors:
            return
        for name in ("source", "translation", "explanation"):
            setattr(self.item, name, values[name])
        self.item.references = [line for line in lines(values["references"]) if line]
        self.item.expected = expected


def _names(criterion: Criterion) -> tuple[str, str]:
    return f"from_{criterion.pk}", f"to_{criterion.pk}"
