"""The form for a new campaign."""

import json
from typing import Any

from django import forms
from django.http import QueryDict

from evaluation.campaigns.design import MAX_CONTROLS, MAX_NAME_LENGTH, SEEDS, Design
from evaluation.campaigns.estimate import Estimate, estimate_work
from evaluation.campaigns.forms.base import TidyText
from evaluation.campaigns.forms.roster import RosterForm
from evaluation.campaigns.forms.settings import HELP, LABELS, guidelines
from evaluation.campaigns.texts import FIRST_SYSTEMS, current_runs, system_descriptions
from evaluation.models import Campaign
from translation import service
from translation.common.errors import UserError
from translation.corpus.models import Corpus, Split

PROTOCOLS = {
    "scales": "Adequacy and fluency as scores. Quick to learn, so it suits a class.",
    "esa": "Mark minor and major errors, then give 0 to 100. WMT ranks systems this way.",
    "mqm": "Mark each error and name its category. Slow, for trained raters, and it says what goes wrong.",
    "ranking": "Order up to five outputs. It tells close systems apart, but not how good they are.",
}
SCALES = {
    "": "The protocol's own",
    "1-5": "1 to 5",
    "1-3": "1 to 3",
    "1-4": "1 to 4",
    "1-7": "1 to 7",
    "0-10": "0 to 10",
    "0-100": "A slider from 0 to 100",
}


def _switch(name: str, initial: bool) -> forms.BooleanField:
    return forms.BooleanField(
        label=LABELS[name], help_text=HELP.get(name, ""), required=False, initial=initial
    )


class CampaignForm(RosterForm):
    name = TidyText(max_length=MAX_NAME_LENGTH, help_text="Raters see it.")
    corpus = forms.ModelChoiceField(
        Corpus.objects.all(), empty_label=None, help_text="The sentences to translate."
    )
    # The systems that the page listed. Another corpus may have others.
    listed = forms.CharField(widget=forms.HiddenInput, required=False)
    systems = forms.MultipleChoiceField(widget=forms.CheckboxSelectMultiple, required=False)
    corrected = forms.MultipleChoiceField(
        label="Systems followed by the corrector", widget=forms.CheckboxSelectMultiple, required=False
    )
    protocol = forms.ChoiceField(
        choices=Campaign.Protocol.choices, widget=forms.RadioSelect, initial=Design.protocol, required=False
    )
    by_document = forms.BooleanField(
        label="Whole documents",
        help_text="One rater gets a document in order, and so can judge pronouns and terms in context.",
        required=False,
    )
    side_by_side = forms.BooleanField(
        help_text="A sentence's outputs stand together, as they always do in a ranking.", required=False
    )
    paired = forms.BooleanField(
        label="One rater for all the systems of a sentence",
        help_text="A harsh or kind rater then cancels out of each comparison.",
        initial=True,
        required=False,
    )
    sample = forms.IntegerField(
        label="Sentences",
        help_text="How many to draw; empty for all.",
        min_value=1,
        required=False,
        widget=forms.NumberInput({"placeholder": "All"}),
    )
    raters = forms.IntegerField(
        help_text="Without a class list: so many free places.",
        min_value=1,
        initial=Design.raters,
        required=False,
    )
    per_item = forms.IntegerField(
        label="Raters per item", help_text="Two or more show how far raters agree.", min_value=1, initial=2
    )
    split = forms.ChoiceField(
        choices=[("", "The whole corpus"), *Split.choices],
        help_text="Learned systems have seen the train split, so it overstates their quality.",
        required=False,
    )
    scale = forms.ChoiceField(
        choices=SCALES,
        help_text="For scales (1 to 5) and ESA (0 to 100). Settings has other criteria.",
        required=False,
    )
    control_rate = forms.IntegerField(
        label="Hidden controls per 100 items",
        help_text="Repeats, degraded copies and references, to check raters' care. The checks need about 20 "
        "for each rater. One of a sentence's several references is kept back for them.",
        min_value=0,
        max_value=MAX_CONTROLS,
        initial=0,
        required=False,
    )
    merge_identical = forms.BooleanField(
        label="Merge identical outputs",
        help_text="They are rated once, and the score counts for each system.",
        required=False,
    )
    show_source = _switch("show_source", initial=True)
    show_references = _switch("show_references", initial=True)
    fluency_first = _switch("fluency_first", initial=False)
    instructions = guidelines(4)
    seed = forms.IntegerField(
        help_text="The same seed gives the same sample and the same plan.", min_value=0, max_value=SEEDS - 1
    )

    MORE = (
        *("split", "scale", "control_rate", "merge_identical", "show_source", "show_references"),
        *("fluency_first", "paired", "instructions", "corrected", "seed"),
    )

    def __init__(self, data: QueryDict, corpus: Corpus, files: Any = None) -> None:
        data = data.copy()
        runs = current_runs(corpus)
        uploaded = [name for name, run in runs.items() if run.uploaded]
        data.setdefault("corpus", str(corpus.pk))
        self.descriptions = system_descriptions(corpus)
        listed = json.dumps(list(self.descriptions))
        self.relisted = data.get("listed") != listed
        if self.relisted:
            data["listed"] = listed
            data.setlist("systems", uploaded or [name for name in FIRST_SYSTEMS if name in self.descriptions])
        super().__init__(data, files)
        corrected = [name + service.CORRECTOR_SUFFIX for name in self.descriptions if name not in uploaded]
        for name, choices in (("systems", self.descriptions), ("corrected", corrected)):
            field = self.fields[name]
            assert isinstance(field, forms.ChoiceField)
            field.choices = [(choice, choice) for choice in choices]

    @classmethod
    def first_values(cls) -> QueryDict:
        """A blank form is filled in with its defaults, so that it can show their estimate."""
        data = QueryDict(mutable=True)
        for name, field in cls.base_fields.items():
            if field.initial is not None:
                data[name] = str(field.initial)
        data["seed"] = str(Design().seed)
        return data

    def systems_described(self) -> list[tuple[Any, str]]:
        return list(zip(self["systems"], self.descriptions.values(), strict=True))

    def protocols_described(self) -> list[tuple[Any, str]]:
        return [(button, PROTOCOLS[button.data["value"]]) for button in self["protocol"]]

    def more(self) -> list[forms.BoundField]:
        return [self[name] for name in self.MORE]

    def more_is_used(self) -> bool:
        return any(
            field.errors or (field.name != "seed" and field.name in self.changed_data)
            for field in self.more()
        )

    def design(self) -> Design:
        values = self.cleaned_data
        if not self.descriptions:
            raise UserError("No system has translated this corpus. Import their outputs first.")
        if not values["systems"] and not values["corrected"]:
            raise UserError("Choose at least one system.")
        same = ("per_item", "scale", "split", "sample", "merge_identical", "show_source", "show_references")
        return Design(
            systems=values["systems"] + values["corrected"],
            raters=values["raters"] or 0,
            names=self.roster.names,
            detail_columns=self.roster.columns,
            details=self.roster.details,
            protocol=values["protocol"] or Design.protocol,
            **{name: values[name] for name in ("by_document", "side_by_side", "paired")},
            control_rate=values["control_rate"] or 0,
            **{name: values[name] for name in (*same, "fluency_first", "instructions", "seed")},
        )

    def estimate(self) -> Estimate:
        """The name plays no part, so the work can be shown before there is one."""
        for name, errors in self.errors.items():
            if name != "name":
                raise UserError(f"{self[name].label}: {errors[0]}")
        return estimate_work(self.cleaned_data["corpus"], self.design())


def chosen_corpus(pk: str | None) -> Corpus | None:
    """The one asked for, or else the one that was added last."""
    corpora = Corpus.objects.all()
    asked = corpora.filter(pk=pk).first() if pk and pk.isdecimal() and len(pk) < 19 else None
    return asked or corpora.order_by("pk").last()
