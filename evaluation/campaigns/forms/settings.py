"""Forms for a campaign that exists."""

from datetime import datetime
from typing import Any

from django import forms
from django.utils import timezone

from evaluation.campaigns.criteria import parse_scale
from evaluation.campaigns.forms.base import TidyText, errors_into, lines, text_box
from evaluation.campaigns.settings import FIXED_SETTINGS, OPEN_SETTINGS, has_answers
from evaluation.models import Campaign, Criterion
from evaluation.models.campaigns import MAX_POINTS
from evaluation.stats.measures import LABELS as METRICS

MAX_INSTRUCTIONS_LENGTH = 10_000
MAX_DESCRIPTION_LENGTH = 200
LABELS = {
    "show_source": "Show the source",
    "show_references": "Show the references",
    "fluency_first": "Ask for fluency first",
    "ask_errors": "Offer error tags",
    "ask_correction": "Offer a box for a corrected translation",
}
HELP = {
    "instructions": "Raters read them before they start, and can open them on any item.",
    "fluency_first": "On the translation alone. The rest is then revealed for adequacy.",
}


class SettingsForm(forms.ModelForm):  # type: ignore[type-arg]
    instructions = forms.CharField(
        help_text=HELP["instructions"], widget=text_box(5), max_length=MAX_INSTRUCTIONS_LENGTH, required=False
    )

    class Meta:
        model = Campaign
        fields = [*OPEN_SETTINGS[:-1], *FIXED_SETTINGS]
        labels = LABELS
        help_texts = HELP
        field_classes = {"name": TidyText}

    def __init__(self, data: Any, campaign: Campaign) -> None:
        # Its own copy: the page's heading must not show a name that was refused.
        super().__init__(data, instance=Campaign.objects.get(pk=campaign.pk), label_suffix="")
        self.fixed = has_answers(campaign)
        for name in FIXED_SETTINGS:
            self.fields[name].disabled = self.fixed


class DeadlineForm(forms.Form):
    deadline = forms.DateTimeField(
        required=False, widget=forms.DateTimeInput({"type": "datetime-local"}, format="%Y-%m-%dT%H:%M")
    )

    def __init__(self, data: Any, campaign: Campaign) -> None:
        super().__init__(data, initial={"deadline": campaign.deadline}, label_suffix="")
        now = f"{timezone.localtime():%H:%M %Z}"
        self.fields["deadline"].help_text = f"By the server's clock, which says {now}. Empty for none."

    def clean_deadline(self) -> datetime | None:
        deadline: datetime | None = self.cleaned_data["deadline"]
        if deadline and deadline.year >= 9999:
            raise forms.ValidationError("That is too far off. Leave it empty for no deadline.")
        if deadline and deadline <= timezone.now():
            raise forms.ValidationError("That time has passed. To stop now, close the campaign.")
        return deadline


class CriterionForm(forms.Form):
    name = TidyText(max_length=60)
    question = TidyText(max_length=300, required=False, help_text="Shown beside the name.")
    scale = forms.CharField(
        help_text=f"Such as 1-5. With more than {MAX_POINTS} points, as in 0-100, it is a slider."
    )
    descriptions = forms.CharField(
        help_text="One line for each point, lowest first, or two lines for the two ends.",
        widget=text_box(6),
        required=False,
        strip=False,
    )
    asked_first = forms.BooleanField(
        label="Ask it on the translation alone",
        help_text="Applies where the campaign asks for fluency first.",
        required=False,
    )

    def __init__(self, data: Any, criterion: Criterion) -> None:
        self.criterion = criterion
        texts = [text for _, text in criterion.points]
        initial = {
            "name": criterion.name,
            "question": criterion.question,
            "scale": f"{criterion.lowest}-{criterion.highest}",
            "descriptions": "\n".join(texts if any(texts[1:-1]) else [texts[0], texts[-1]]).strip(),
            "asked_first": criterion.asked_first,
        }
        super().__init__(data, initial=initial, label_suffix="")
        self.fixed = criterion.pk is not None and has_answers(criterion.campaign)
        for name in ("name", "scale", "asked_first"):
            self.fields[name].disabled = self.fixed

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        if self.fixed:
            return self.criterion.name
        if name.lower() in METRICS:
            raise forms.ValidationError("That is the name of an automatic score. Choose another.")
        return name.lower()

    def clean(self) -> None:
        values, criterion = self.cleaned_data, self.criterion
        if "scale" in values:
            with errors_into(self, "scale"):
                criterion.lowest, criterion.highest = parse_scale(values["scale"])
        if self.errors:
            return
        texts = lines(values["descriptions"].strip())
        points = len(criterion.points)
        if len(texts) not in (0, 2, points):
            wanted = "two, for its ends" if points == 2 else f"{points}, or two for its ends"
            self.add_error("descriptions", f"There are {len(texts)} lines, and this scale takes {wanted}.")
        elif any(len(text) > MAX_DESCRIPTION_LENGTH for text in texts):
            self.add_error("descriptions", f"A description can have {MAX_DESCRIPTION_LENGTH} characters.")
        criterion.descriptions = texts
        criterion.descriptions = [text for _, text in criterion.points]
        for name in ("name", "question", "asked_first"):
            setattr(criterion, name, values[name])
