"""Forms for a campaign that exists."""

import re
from datetime import datetime
from typing import Any

from django import forms
from django.utils import timezone

from evaluation.campaigns.criteria import parse_scale
from evaluation.campaigns.forms.base import (
    TidyText,
    errors_into,
    filled_lines,
    lines,
    refuse_repeats,
    text_box,
)
from evaluation.campaigns.settings import FIXED_SETTINGS, OPEN_SETTINGS, has_begun
from evaluation.models import Campaign, Criterion
from evaluation.models.campaigns import MAX_POINTS
from evaluation.questions import Ranking, Spans
from evaluation.stats.measures import LABELS as METRICS
from translation.common.errors import UserError

MAX_INSTRUCTIONS_LENGTH = 10_000
MAX_DESCRIPTION_LENGTH = 200
MAX_ANCHORS = 12
MAX_TAGS = 30
MAX_TAG_LENGTH = 40
ANCHOR = re.compile(r"(-?\d{1,9})\s*[:=\s]\s*(.+)")
RESERVED_NAMES = {Spans.name, Ranking.name}
LABELS = {
    "show_source": "Show the source",
    "show_references": "Show the references",
    "fluency_first": "Ask for fluency first",
    "ask_errors": "Offer error tags",
    "ask_correction": "Offer a box for a corrected translation",
}
HELP = {
    "instructions": "In Markdown, with links, lists and examples. Raters read them before they start, and "
    "can open them on any item.",
    "fluency_first": "On the translation alone. The rest is then revealed for adequacy.",
}


def guidelines(rows: int) -> forms.CharField:
    return forms.CharField(
        label="Guidelines",
        help_text=HELP["instructions"],
        widget=text_box(rows),
        max_length=MAX_INSTRUCTIONS_LENGTH,
        required=False,
    )


class SettingsForm(forms.ModelForm):  # type: ignore[type-arg]
    instructions = guidelines(8)
    error_tags = forms.CharField(
        help_text="One a line. Answers keep a tag that you remove.", widget=text_box(5), required=False
    )

    class Meta:
        model = Campaign
        fields = [*OPEN_SETTINGS, *FIXED_SETTINGS]
        labels = LABELS
        help_texts = HELP
        field_classes = {"name": TidyText}

    def __init__(self, data: Any, campaign: Campaign) -> None:
        # Its own copy: the page's heading must not show a name that was refused.
        super().__init__(data, instance=Campaign.objects.get(pk=campaign.pk), label_suffix="")
        self.initial["error_tags"] = "\n".join(campaign.error_tags)
        self.fixed = has_begun(campaign)
        for name in FIXED_SETTINGS:
            self.fields[name].disabled = self.fixed
        if campaign.protocol != Campaign.Protocol.SCALES or campaign.has_screens:
            del self.fields["fluency_first"]

    def clean_error_tags(self) -> list[str]:
        tags = [" ".join(line.split()) for line in filled_lines(self.cleaned_data["error_tags"])]
        refuse_repeats(tags, MAX_TAGS, "tags")
        if any(len(tag) > MAX_TAG_LENGTH or re.search("[,;|]", tag) for tag in tags):
            raise forms.ValidationError(
                f"A tag can have {MAX_TAG_LENGTH} characters, and no comma, semicolon or bar: "
                "in a file those stand between tags."
            )
        return tags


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
    anchors = forms.CharField(
        help_text="For a slider: one a line, a score and then its description, as in 66 Most of the meaning.",
        widget=text_box(3),
        required=False,
    )
    lower_is_better = forms.BooleanField(
        help_text="As for a count of errors, or the effort that a fix would take.", required=False
    )
    asked_first = forms.BooleanField(
        label="Ask it on the translation alone",
        help_text="Applies where the campaign asks for fluency first.",
        required=False,
    )

    def __init__(self, data: Any, criterion: Criterion) -> None:
        self.criterion = criterion
        texts = [text for _, text in criterion.points]
        described = any(texts[1:-1]) and not criterion.is_slider
        initial = {
            "name": criterion.name,
            "question": criterion.question,
            "scale": f"{criterion.lowest}-{criterion.highest}",
            "descriptions": "\n".join(texts if described else [texts[0], texts[-1]]).strip(),
            "anchors": "\n".join(f"{score} {text}" for score, text in criterion.anchors),
            "lower_is_better": criterion.lower_is_better,
            "asked_first": criterion.asked_first,
        }
        super().__init__(data, initial=initial, label_suffix="")
        self.fixed = criterion.pk is not None and has_begun(criterion.campaign)
        for name in ("name", "scale", "asked_first"):
            self.fields[name].disabled = self.fixed

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        if self.fixed:
            return self.criterion.name
        if name.lower() in METRICS:
            raise forms.ValidationError("That is the name of an automatic score. Choose another.")
        if name.lower() in RESERVED_NAMES:
            raise forms.ValidationError("Reports use that name for a protocol's own score. Choose another.")
        return name.lower()

    def clean(self) -> None:
        values, criterion = self.cleaned_data, self.criterion
        if "scale" in values:
            with errors_into(self, "scale"):
                criterion.lowest, criterion.highest = parse_scale(values["scale"])
        if self.errors:
            return
        criterion.anchors = []
        texts = lines(values["descriptions"].strip())
        points = len(criterion.points)
        if len(texts) not in (0, 2, points):
            wanted = "two, for its ends" if points == 2 else f"{points}, or two for its ends"
            self.add_error("descriptions", f"There are {len(texts)} lines, and this scale takes {wanted}.")
        elif any(len(text) > MAX_DESCRIPTION_LENGTH for text in texts):
            self.add_error("descriptions", f"A description can have {MAX_DESCRIPTION_LENGTH} characters.")
        criterion.descriptions = texts
        criterion.descriptions = [text for _, text in criterion.points]
        with errors_into(self, "anchors"):
            _set_anchors(criterion, filled_lines(values["anchors"]))
        for name in ("name", "question", "lower_is_better", "asked_first"):
            setattr(criterion, name, values[name])


def _set_anchors(criterion: Criterion, given: list[str]) -> None:
    if given and not criterion.is_slider:
        raise UserError("Only a slider has anchors. Describe this scale's points above.")
    anchors: dict[int, str] = {}
    for line in given:
        found = ANCHOR.fullmatch(line)
        if not found or not criterion.lowest <= int(found[1]) <= criterion.highest:
            raise UserError(f"“{line[:60]}” needs a score on the scale, and then its description.")
        if int(found[1]) in anchors:
            raise UserError(f"The score {found[1]} has two anchors.")
        anchors[int(found[1])] = found[2]
    if len(anchors) > MAX_ANCHORS or any(len(text) > MAX_DESCRIPTION_LENGTH for text in anchors.values()):
        raise UserError(
            f"A slider can have {MAX_ANCHORS} anchors, of {MAX_DESCRIPTION_LENGTH} characters each."
        )
    for end, score in ((0, criterion.lowest), (-1, criterion.highest)):
        criterion.descriptions[end] = anchors.pop(score, criterion.descriptions[end])
    criterion.anchors = [[score, text] for score, text in sorted(anchors.items())]
