"""Forms that ask for a change of raters or systems."""

from typing import Any

from django import forms

from evaluation.campaigns.changes import Change
from evaluation.campaigns.design import MAX_NAME_LENGTH, MAX_RATERS
from evaluation.campaigns.forms.base import TidyText
from evaluation.campaigns.forms.roster import RosterForm
from evaluation.campaigns.roster import MAX_DETAIL_LENGTH, Roster
from evaluation.campaigns.texts import system_descriptions
from evaluation.models import Campaign, Rater


def _places(label: str, help_text: str) -> forms.IntegerField:
    return forms.IntegerField(
        label=label, help_text=help_text, min_value=0, max_value=MAX_RATERS, required=False
    )


class AddRatersForm(RosterForm):
    places = _places("Free places", "For the join link.")

    def change(self) -> Change:
        return Change(self.roster, self.cleaned_data["places"] or 0)


class ReplaceForm(forms.Form):
    name = TidyText(
        label="The new rater's name",
        help_text="Empty makes a free place, for the next person who comes by the join link.",
        max_length=MAX_NAME_LENGTH,
        required=False,
    )

    def __init__(self, data: Any, rater: Rater) -> None:
        super().__init__(data, label_suffix="")
        self.rater = rater
        self.columns: list[str] = rater.campaign.roster_columns
        for number, column in enumerate(self.columns):
            self.fields[f"detail_{number}"] = TidyText(
                label=column, max_length=MAX_DETAIL_LENGTH, required=False
            )
        if rater.answered and not rater.excluded:
            label = f"Leave the answers of {rater} out of the report"
            self.fields["exclude"] = forms.BooleanField(label=label, required=False)

    def clean(self) -> None:
        if not self.cleaned_data.get("name") and not self.has_error("name") and any(self._details()):
            self.add_error("name", "Give the name that goes with these details.")

    def change(self) -> Change:
        name, exclude = self.cleaned_data["name"], self.cleaned_data.get("exclude", False)
        if not name:
            return Change(places=1, replace=self.rater.pk, exclude=exclude)
        return Change(Roster([name], self.columns, [self._details()]), replace=self.rater.pk, exclude=exclude)

    def _details(self) -> list[str]:
        return [self.cleaned_data.get(f"detail_{number}", "") for number in range(len(self.columns))]


class AddSystemForm(forms.Form):
    system = forms.ChoiceField()
    who = forms.ChoiceField(
        label="Who rates it",
        widget=forms.RadioSelect,
        initial="same",
        choices={
            "same": "Whoever has each sentence, even if they have finished. This compares systems best.",
            "unfinished": "Only those who have not finished, and any new places.",
        },
    )
    places = _places("New free places", "For the second choice.")

    def __init__(self, data: Any, campaign: Campaign) -> None:
        super().__init__(data, label_suffix="")
        entered = set(campaign.entries.values_list("name", flat=True))
        known = system_descriptions(campaign.corpus) if campaign.corpus else {}
        self.choices = [(name, name) for name in known if name not in entered]
        self.fields["system"] = forms.ChoiceField(choices=self.choices)

    def clean(self) -> None:
        if self.cleaned_data.get("places") and self.cleaned_data.get("who") == "same":
            self.add_error("places", "New places would get nothing, since the present raters rate it all.")

    def change(self) -> Change:
        values = self.cleaned_data
        return Change(
            system=values["system"], call_back=values["who"] == "same", places=values["places"] or 0
        )
